// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Concatenate_h
#define fastcontour_Concatenate_h

#include "Core/Surface/Surface.h"

namespace fastcontour
{

/// Returns one surface with the points and primitives of all the given ones, in order. No points
/// are merged. There must be at least one surface, and all must have the same arrays and no caps.
Surface ConcatenateSurfaces(const std::vector<Surface>& surfaces);

} // namespace fastcontour

#endif
