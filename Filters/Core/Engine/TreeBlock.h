// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_TreeBlock_h
#define fastcontour_TreeBlock_h

#include "Core/Base/Ranks.h"
#include "Core/Engine/SeamArrays.h"
#include "Core/Grid/Refined/Forest.h"

namespace fastcontour
{

/// Keeps the mesh that stands in for a hyper tree grid: the dual grid of its leaves. That lasts for
/// as long as the trees and their mask stay the same.
class TreeBlock
{
public:
  /**
   * Brings all up to date. `scalars` is null for a grid that has nothing to contour. Every rank
   * must call it, each with its own trees of the same grid.
   */
  void Update(const BlockInput& source, const Array* scalars, int component, bool reachesBoundary,
    Ranks& ranks, Executor& executor);

  std::size_t MemorySize() const
  {
    return this->Mesh ? MemorySizeOf(*this->Mesh, this->StandIn) : 0;
  }

  std::shared_ptr<const Seam> Mesh;

  /// Its point arrays are the contoured one, and then those of Carried.
  BlockInput StandIn;
  std::vector<Id> Carried; // positions among the grid's cell arrays

private:
  std::uint64_t Layout = 0; // a hash of all that Mesh follows from
};

} // namespace fastcontour

#endif
