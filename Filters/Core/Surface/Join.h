// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Join_h
#define fastcontour_Join_h

#include "Core/Surface/Surface.h"

namespace fastcontour
{

/// One after another. They carry the same, and have no caps.
Surface Join(const std::vector<Surface>& parts);

} // namespace fastcontour

#endif
