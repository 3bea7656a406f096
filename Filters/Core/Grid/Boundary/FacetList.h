// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_FacetList_h
#define fastcontour_FacetList_h

#include "Core/Grid/Mesh/Mesh.h"

/**
 * @file
 * Lists the facets of a mesh's cells by their point ids, wound so that they face out of their
 * cells.
 */

namespace fastcontour
{

/**
 * Returns the corners in order round each facet of a right-handed linear cell, as a digit each. A
 * face runs anticlockwise from outside, and an edge has the cell on its left. The facets of a pixel
 * or a voxel are in the order -x, +x, -y, +y, -z, +z.
 */
const std::vector<std::string>& FacetCornersOf(Shape shape);

/// A list of faces of 3D cells and edges of 2D cells, wound as in FacetCornersOf.
struct FacetList
{
  /// Replaces the list with the facets of all the cluster's cells that are not missing. A general
  /// cell that is split gives the facets of its sub-cells.
  void Read(const Mesh& mesh, const Cluster& cluster);

  /// Appends a facet of `cell`. With `isReversed`, its points are stored in reverse order.
  void Add(Range<const std::uint32_t> points, Id cell, bool isReversed = false);

  Id Count() const { return Size(this->Cells); }

  /// Returns the point ids in order round a facet.
  Range<const std::uint32_t> operator[](Id facet) const
  {
    return { this->Points.data() + this->Starts[facet],
      this->Points.data() + this->Starts[facet + 1] };
  }

  std::size_t MemorySize() const { return Bytes(this->Starts, this->Points, this->Cells); }

  std::vector<Id> Starts{ 0 }; // where each facet starts in Points, and the last ends
  std::vector<std::uint32_t> Points;
  std::vector<std::uint32_t> Cells; // each facet's cell, in the host's numbering
};

} // namespace fastcontour

#endif
