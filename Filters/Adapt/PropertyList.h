// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_PropertyList_h
#define fastcontour_PropertyList_h

#include "Core/Engine/Properties.h"

#include <vtkIndent.h>

#include <sstream>

/**
 * @file
 * Helps a filter list its properties once, for both PrintSelf and Configure.
 */

namespace fastcontour
{

/// One entry of PropertyValues, from a filter's getter.
#define FASTCONTOUR_INTEGER(filter, name)                                                          \
  {                                                                                                \
#name, fastcontour::Id                                                                         \
    {                                                                                              \
      (filter)->Get##name()                                                                        \
    }                                                                                              \
  }

/// The same for a property of `count` numbers.
#define FASTCONTOUR_NUMBERS(filter, name, count)                                                   \
  {                                                                                                \
#name, std::vector < double>((filter)->Get##name(), (filter)->Get##name() + (count))           \
  }

inline void PrintProperties(std::ostream& os, vtkIndent indent, const PropertyValues& values)
{
  std::ostringstream blanks;
  blanks << indent;
  PrintProperties(os, blanks.str(), values);
}

} // namespace fastcontour

#endif
