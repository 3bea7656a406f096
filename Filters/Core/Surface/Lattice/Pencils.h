// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Pencils_h
#define fastcontour_Pencils_h

#include "Core/Base/Executor.h"
#include "Core/Surface/Lattice/PencilSite.h"

/**
 * @file
 * Divides the selected tiles of a lattice into pencils, which are the lattice kernel's units of
 * work, and holds what each pass finds in them. A pencil is the selected tiles in one row along x.
 */

namespace fastcontour
{

/// Says which pencil writes the point at a shared site, and which of its points that is.
struct PointOwner
{
  /// The owner's position in Pencils::All, less that of the pencil that has this record.
  std::int32_t PencilOffset;

  /// The point's number among the owner's points. If it is negative, ~Number is the site's position
  /// in the owner's SharedSites, and the owner's own record there has the number.
  std::int32_t Number;
};

/**
 * Holds the selected tiles of one cut in one row of tiles, and what each pass has found in them.
 *
 * A pencil owns the sites that its cells use, except those on an upper face beyond which the
 * lattice goes on. Those are its shared sites, and each is owned by the last pencil that uses it.
 * That is usually the next pencil, but it is this one if no later pencil uses the site.
 */
struct Pencil
{
  const Cut* FromCut = nullptr;
  Id Position = 0;  // among all the pencils that the lattice could have, x fastest
  Id FirstTile = 0; // among the cut's groups
  Id TileCount = 0;
  Id TileAtOrigin = 0;           // the id of the tile at its start, which need not be selected
  IndexBox Extent{};             // in cells
  std::array<bool, 3> HasNext{}; // whether the lattice goes on beyond its upper face on each axis

  ///@{
  /// ScanPencil sets these. CellStarts and OwnedStarts are empty if no cell is crossed.
  Range<std::uint16_t> Places;      // each crossed cell's first slot in its layer
  Range<std::uint16_t> Cases;       // each crossed cell's number in CaseTable::Numbered
  Range<std::uint32_t> CellStarts;  // in Places and Cases, for each layer and then the end
  Range<PencilSite> Owned;          // the sites that are not shared, ascending
  Range<std::uint32_t> OwnedStarts; // in Owned, for each layer and kind and then the end
  Range<PencilSite> SharedSites;    // the sites on the upper faces, ascending
  Id Primitives = 0;
  ///@}

  ///@{
  /// FindPointOwners sets these.
  Range<PointOwner> Owners;      // for each of SharedSites
  Range<PencilSite> OwnedShared; // shared but owned by this pencil; their points follow Owned's
  ///@}

  /// Where the pencil's points and primitives start in the surface. They are set before the last
  /// pass.
  Id FirstPoint = 0;
  Id FirstPrimitive = 0;

  /// Returns the number of points that the pencil writes.
  Id PointCount() const { return Size(this->Owned) + Size(this->OwnedShared); }

  /// Returns the x of the first sample of the pencil's i-th selected tile, counted from its start.
  int StartOfTile(Id i) const
  {
    return static_cast<int>(
      TileEdge * (this->FromCut->Cells.Groups[this->FirstTile + i] - this->TileAtOrigin));
  }
};

/// Holds the pencils of some cuts: cut after cut, and in the order of memory within each cut.
class Pencils
{
public:
  /// Makes every pencil that has a selected tile. `cuts` must outlive this object.
  Pencils(const Lattice& lattice, const std::vector<Cut>& cuts);

  /// Returns a cut's pencil at `place` in the grid of pencils, or null if no tile there is
  /// selected.
  const Pencil* Find(const Cut& cut, const Index3& place) const;

  /// Returns a pencil's index along each axis in the grid of pencils.
  Index3 PlaceOf(const Pencil& pencil) const { return Unflatten(pencil.Position, this->Counts); }

  /// Returns the places of the pencils whose cells touch the edge that leaves `sample` along the
  /// axis `kind`, or touch the sample itself if that is TieKind.
  IndexBox Around(const Index3& sample, int kind) const;

  /**
   * Runs `work(pencils)` on all threads, for a few pencils at a time. All cuts of one pencil are
   * taken together, so that its samples come from memory once.
   */
  void ForEachTask(Executor& executor, const std::function<void(Range<Pencil* const>)>& work);

  std::vector<Pencil> All;

private:
  /// Appends the pencils of one cut to All.
  void Add(const Cut& cut, const Tiles& tiles);

  const Cut* FirstCut;
  Index3 Counts{};              // pencils along each axis
  Index3 Edges{};               // cells in a whole pencil, along each axis
  std::vector<Id> CutStarts;    // in All, for each cut and then the end
  std::vector<Pencil*> InTasks; // all pencils, in order of Position
  std::vector<Id> TaskStarts;   // in InTasks, for each task and then the end
};

} // namespace fastcontour

#endif
