// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_PencilSite_h
#define fastcontour_PencilSite_h

#include "Core/Surface/Tables/LayerSlots.h"

/**
 * @file
 * Defines how the lattice kernel names sites: the edges and ties where a surface may have a point.
 *
 * The kernel's unit of work is a pencil: one row of tiles along x. A pencil has up to 16 layers of
 * samples along z, and each layer has up to 16 rows along y.
 */

namespace fastcontour
{

/// A longer row of tiles is cut into several pencils, so that a slot (see LayerSlots.h) fits in 16
/// bits.
constexpr int MostTilesInPencil = 33;
static_assert(TileEdge * MostTilesInPencil < SlotPitch);

/// Names an edge of a pencil, or a sample that is a tie. From the highest bits down it holds the
/// layer, the kind (see Site), the row, and x. So ascending sites go through memory layer by layer.
using PencilSite = std::uint32_t;

constexpr int RowShift = 10;
constexpr int KindShift = 14;
constexpr int LayerShift = 16;

///@{
/// For each axis, these give the bits of a site that hold its index along that axis.
constexpr std::array<int, 3> AxisShifts{ 0, RowShift, LayerShift };
constexpr std::array<PencilSite, 3> AxisMasks{ 1023, 15, 15 };
///@}

/// Returns the site of the given kind whose lower end is at `index` within the pencil.
constexpr PencilSite SiteAt(const Index3& index, Id kind)
{
  return static_cast<PencilSite>(
    index[0] + (index[1] << RowShift) + (kind << KindShift) + (index[2] << LayerShift));
}

/// Converts a tile's site to the site of a pencil that starts where the tile does.
inline PencilSite InPencil(Site site)
{
  return SiteAt(IndexAt({}, site), site >> 12);
}

/// Returns the axis that a site's edge runs along, or TieKind.
constexpr int KindOf(PencilSite site)
{
  return static_cast<int>((site >> KindShift) & 3);
}

/// Returns the index of a site's lower end along one axis, counted from the pencil's first sample.
constexpr int IndexAlong(int axis, PencilSite site)
{
  return static_cast<int>((site >> AxisShifts[axis]) & AxisMasks[axis]);
}

/// Returns the lattice index of a site's lower end, in the pencil that starts at `origin`.
inline Index3 SampleOf(const Index3& origin, PencilSite site)
{
  return { origin[0] + IndexAlong(0, site), origin[1] + IndexAlong(1, site),
    origin[2] + IndexAlong(2, site) };
}

/// Returns the samples at a site's two ends, as sites of kind 0. They are the same for a tie.
inline std::array<PencilSite, 2> EndsOf(PencilSite site)
{
  constexpr std::array<PencilSite, 4> steps{ 1, 1 << RowShift, 1 << LayerShift, 0 };
  const PencilSite from = site & ~(3U << KindShift);
  return { from, from + steps[KindOf(site)] };
}

/// Finds the ids of the samples at the ends of sites, by one look-up each.
class SiteSamples
{
public:
  explicit SiteSamples(const Lattice& lattice)
    : Steps{ lattice.Steps()[0], lattice.Steps()[1], lattice.Steps()[2], 0 }
  {
    for (PencilSite row = 0; row < this->RowStarts.size(); ++row)
    {
      const PencilSite first = row << RowShift;
      this->RowStarts[row] = IndexAlong(1, first) * this->Steps[1] +
        IndexAlong(2, first) * this->Steps[2] - first * this->Steps[0];
    }
  }

  /// Returns the id of the site's lower end, less that of the pencil's first sample.
  Id From(PencilSite site) const
  {
    return this->RowStarts[site >> RowShift] + site * this->Steps[0];
  }

  /// Returns the id of the site's upper end, less that of its lower end.
  Id Step(PencilSite site) const { return this->Steps[KindOf(site)]; }

private:
  std::array<Id, 4> Steps;
  std::array<Id, 16 << (LayerShift - RowShift)> RowStarts;
};

} // namespace fastcontour

#endif
