// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_CellCut_h
#define fastcontour_CellCut_h

#include "Core/Surface/TileScan.h"
#include "Core/View/Scene.h"

namespace fastcontour
{

/// The triangles of one cell of a lattice at a time, for rays.
class CellCut
{
public:
  /// `cases` is the voxel's, from MakeMeshCases.
  CellCut(const Lattice& lattice, const CaseTable& cases)
    : Grid(lattice)
    , Cases(cases)
  {
  }

  /**
   * Cuts a crossed cell, in the scene's coordinates. Neighbouring cells get the same bits for a
   * point that they share, so their triangles leave no gap.
   */
  void Cut(const Scene& scene, const Index3& cell, double value)
  {
    const auto cornerAt = [&](int c) {
      return scene.At({ cell[0] + (c & 1), cell[1] + ((c >> 1) & 1), cell[2] + (c >> 2) });
    };
    const std::array<Id, 8> corners = this->Grid.Corners(cell);
    this->Grid.Values.Dispatch(
      [&](auto samples)
      {
        for (int c = 0; c < 8; ++c)
        {
          this->Values[c] = RoundDown(samples[corners[c]]);
        }
      });
    unsigned inside = 0;
    for (int c = 0; c < 8; ++c)
    {
      inside |= (this->Values[c] >= value) << c;
    }
    this->Found = &this->Cases[this->Cases.Digits(inside)];
    std::uint64_t edges = 0; // a bit for each that is crossed
    for (const int edge : this->Found->Sites)
    {
      edges |= std::uint64_t{ 1 } << edge;
    }
    edges &= ~std::uint64_t{ 1 }; // the padding of Sites
    ForEachBit(edges,
      [&](int edge)
      {
        const double from = this->Values[edge >> 3];
        const double t = (value - from) / (this->Values[edge & 7] - from);
        this->Points[edge] = Lerp(cornerAt(edge >> 3), cornerAt(edge & 7), t);
      });
  }

  /// The tile's site for an edge, given the cell's place.
  static Site SiteOf(int edge, int place)
  {
    return static_cast<Site>(place + TileSite({ edge >> 3, edge & 7 }));
  }

  int TriangleCount() const { return this->Found->Primitives; }
  int EdgeOf(int triangle, int corner) const { return this->Found->Sites[3 * triangle + corner]; }

  std::array<Vec3, 64> Points; // by edge

private:
  const Lattice& Grid;
  const CaseTable& Cases;
  const Case* Found = nullptr;
  std::array<double, 8> Values{};
};

} // namespace fastcontour

#endif
