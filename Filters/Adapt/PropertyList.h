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

/// Makes the entry of PropertyValues for a flag, an integer or a choice, from the filter's getter.
#define FASTCONTOUR_INTEGER(filter, name)                                                          \
  {                                                                                                \
#name, fastcontour::Id                                                                         \
    {                                                                                              \
      (filter)->Get##name()                                                                        \
    }                                                                                              \
  }

/// Makes the entry of PropertyValues for a double, from the filter's getter.
#define FASTCONTOUR_DOUBLE(filter, name)                                                           \
  {                                                                                                \
#name, (filter)->Get##name()                                                                   \
  }

/// Makes the entry of PropertyValues for a vector of `count` numbers, from the filter's getter.
#define FASTCONTOUR_NUMBERS(filter, name, count)                                                   \
  {                                                                                                \
#name, std::vector < double>((filter)->Get##name(), (filter)->Get##name() + (count))           \
  }

/// Prints the properties at VTK's indent, for PrintSelf.
inline void PrintProperties(std::ostream& os, vtkIndent indent, const PropertyValues& values)
{
  std::ostringstream blanks;
  blanks << indent;
  PrintProperties(os, blanks.str(), values);
}

} // namespace fastcontour

#endif
