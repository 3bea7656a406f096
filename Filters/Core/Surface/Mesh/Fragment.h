// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Fragment_h
#define fastcontour_Fragment_h

#include "Core/Base/Arena.h"
#include "Core/Base/Bits.h"
#include "Core/Surface/Tables/CaseTable.h"

/**
 * @file
 * Defines the fragment, which is the surface within one cluster before it is stitched to its
 * neighbours, and the builder that gathers one.
 */

namespace fastcontour
{

/// Holds the surface among at most 256 points of a mesh, so that a byte names each of those.
struct Fragment
{
  /// For each point of the surface: 256 * the inside end of its edge + the outside end.
  Range<std::uint16_t> Edges;
  Range<std::uint16_t> Connectivity; // each primitive's points, as positions in Edges
  Range<std::uint16_t> Places;       // the place of each primitive's cell
};

/// Gives the id of the mesh's point that each byte of a fragment names, and its flags, which mean
/// the same as in Clusters.
struct FragmentPoints
{
  const std::uint32_t* Ids;
  const std::uint8_t* Shared;
  const std::uint8_t* OnBorder;
  const std::uint8_t* Exposed;
};

/// Gathers primitives, and finds their shared points in a table indexed by an edge's two ends.
class FragmentBuilder
{
public:
  /// The most entries that a fragment's Connectivity may have.
  static constexpr int MostIds = 15 * 1024;

  /// Says how much has been gathered. Callers keep it, so that it can stay in registers.
  struct Counts
  {
    int Points = 0;
    Id Primitives = 0;
  };

  /**
   * Adds a primitive of the cell at `place`, with its points on `edges`, coded as in Fragment.
   * `reverse` is 1 to reverse a triangle or a segment, and otherwise 0. A primitive that names a
   * point twice is left out.
   */
  template <int PrimitiveSize>
  void Add(const std::array<int, 3>& edges, int reverse, int place, Counts& counts)
  {
    if ((PrimitiveSize > 1 && edges[0] == edges[1]) ||
      (PrimitiveSize > 2 && (edges[1] == edges[2] || edges[2] == edges[0])))
    {
      return;
    }
    const auto order = PrimitiveSize == 2 ? std::array{ reverse, 1 - reverse, 0 }
                                          : std::array{ 0, 1 + reverse, 2 - reverse };
    for (int k = 0; k < PrimitiveSize; ++k)
    {
      // Whether the point is new cannot be predicted, so this has no branch.
      const int known = this->PointOnEdge[edges[k]];
      const bool isNew = known == 0;
      this->Edges[counts.Points] = static_cast<std::uint16_t>(edges[k]);
      counts.Points += isNew;
      const int number = known | Choose(isNew, counts.Points, 0);
      this->PointOnEdge[edges[k]] = static_cast<std::uint16_t>(number);
      this->Connectivity[PrimitiveSize * counts.Primitives + order[k]] =
        static_cast<std::uint16_t>(number - 1);
    }
    this->Places[counts.Primitives++] = static_cast<std::uint16_t>(place);
  }

  /// Adds all the primitives of a case from CaseTables::ForMeshes. `corners` holds the bytes that
  /// name the cell's points. The other arguments are as for Add.
  template <int PrimitiveSize>
  void AddCase(
    const Case& found, const std::uint8_t* corners, int reverse, int place, Counts& counts)
  {
    for (int p = 0; p < found.Primitives; ++p)
    {
      std::array<int, 3> edges{};
      for (int k = 0; k < PrimitiveSize; ++k)
      {
        const int site = found.Sites[PrimitiveSize * p + k];
        edges[k] = corners[site >> 8] << 8 | corners[site & 255];
      }
      this->Add<PrimitiveSize>(edges, reverse, place, counts);
    }
  }

  /// Returns what has been gathered, copied into `memory`, and readies the builder for the next.
  Fragment Finish(int primitiveSize, Counts counts, Arena::Share& memory)
  {
    for (int p = 0; p < counts.Points; ++p)
    {
      this->PointOnEdge[this->Edges[p]] = 0;
    }
    return { memory.Copy(this->Edges.data(), counts.Points),
      memory.Copy(this->Connectivity.data(), primitiveSize * counts.Primitives),
      memory.Copy(this->Places.data(), counts.Primitives) };
  }

private:
  /// One more than the number of the point on each edge. All zero between fragments.
  std::array<std::uint16_t, 65536> PointOnEdge{};
  std::array<std::uint16_t, MostIds> Edges, Connectivity, Places;
};

} // namespace fastcontour

#endif
