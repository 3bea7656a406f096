// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_FacetList_h
#define fastcontour_FacetList_h

#include "Core/Grid/Mesh/Mesh.h"

namespace fastcontour
{

/**
 * The corners round each facet of a right-handed linear cell, a digit each: anticlockwise from
 * outside, or for an edge with the cell on its left. A lattice's are in the order -x, +x, -y, ...
 */
const std::vector<std::string>& RoundFacetsOf(Shape shape);

/// Faces of solid cells and edges of flat ones, wound like RoundFacetsOf.
struct FacetList
{
  /// Those of the cluster's cells that are not missing; or of their pieces, if they are split.
  void Read(const Mesh& mesh, const Cluster& cluster);

  void Add(Range<const std::uint32_t> points, Id cell, bool isReversed = false);

  Id Count() const { return Size(this->Cells); }

  Range<const std::uint32_t> operator[](Id facet) const
  {
    return { this->Points.data() + this->Starts[facet],
      this->Points.data() + this->Starts[facet + 1] };
  }

  std::size_t MemorySize() const { return Bytes(this->Starts, this->Points, this->Cells); }

  std::vector<Id> Starts{ 0 };
  std::vector<std::uint32_t> Points;
  std::vector<std::uint32_t> Cells; // in the host's numbering
};

} // namespace fastcontour

#endif
