// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Subset_h
#define fastcontour_Subset_h

#include "Core/Surface/Surface.h"

namespace fastcontour
{

/// A byte for each vertex, segment and triangle of a surface.
using PrimitiveFlags = std::array<std::vector<std::uint8_t>, 3>;

/// The primitives whose flag is 1, and the points that they use, all in their old order.
Surface Subset(const Surface& surface, const PrimitiveFlags& keep, Executor& executor);

/// The same, for a caller who knows which points those are, and has flagged them with 1.
Surface Subset(const Surface& surface, const PrimitiveFlags& keep,
  const std::vector<std::uint8_t>& used, Executor& executor);

} // namespace fastcontour

#endif
