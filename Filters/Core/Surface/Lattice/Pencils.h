// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Pencils_h
#define fastcontour_Pencils_h

#include "Core/Base/Executor.h"
#include "Core/Surface/Lattice/PencilSite.h"

namespace fastcontour
{

/// Which pencil writes the point at a site on the face between two.
struct PointOwner
{
  std::int32_t Later;  // its position among all pencils, less the borrower's
  std::int32_t Number; // among the lender's points; or if negative, ~ its position in SharedSites
};

/**
 * The selected tiles of one cut in one row of tiles, and what each pass has found in them.
 *
 * A pencil owns the sites that its cells use, but for those on its three upper faces. It borrows
 * those from the next pencils. If no later pencil uses such a site, it adopts the site.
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
  /// From ScanPencil. The starts are empty if no cell is crossed.
  Range<std::uint16_t> Places;     // of the crossed cells: the first slot of each, within its layer
  Range<std::uint16_t> Cases;      // of the same, as CaseTable::Numbered has them
  Range<std::uint32_t> CellStarts; // for each layer, and then the end
  Range<PencilSite> Owned;         // ascending
  Range<std::uint32_t> OwnedStarts; // for each layer and kind, and then the end
  Range<PencilSite> SharedSites;    // ascending
  Id Primitives = 0;
  ///@}

  ///@{
  /// From FindPointOwners.
  Range<PointOwner> Owners;      // for each of SharedSites
  Range<PencilSite> OwnedShared; // their points follow those of Owned
  ///@}

  Id FirstPoint = 0;
  Id FirstPrimitive = 0;

  Id PointCount() const { return Size(this->Owned) + Size(this->OwnedShared); }

  /// The x of the first sample of one of its selected tiles.
  int StartOfTile(Id i) const
  {
    return static_cast<int>(
      TileEdge * (this->FromCut->Cells.Groups[this->FirstTile + i] - this->TileAtOrigin));
  }
};

/// The pencils of some cuts: cut after cut, and in the order of memory within each.
class Pencils
{
public:
  Pencils(const Lattice& lattice, const std::vector<Cut>& cuts);

  /// The pencil of that cut at that place among the lattice's pencils; null if it has no tile.
  const Pencil* Find(const Cut& cut, const Index3& place) const;

  Index3 PlaceOf(const Pencil& pencil) const { return Unflatten(pencil.Position, this->Counts); }

  /// The places of the pencils whose cells touch that edge or, for TieKind, that sample.
  IndexBox Around(const Index3& sample, int kind) const;

  /**
   * Runs `work(pencils)` on all threads, for a few pencils at a time. All cuts of one pencil are
   * taken together, so that its samples come from memory once.
   */
  void ForEachTask(Executor& executor, const std::function<void(Range<Pencil* const>)>& work);

  std::vector<Pencil> All;

private:
  void Add(const Cut& cut, const Tiles& tiles);

  const Cut* FirstCut;
  Index3 Counts{}; // along each axis
  Index3 Edges{};  // cells in a whole pencil, along each axis
  std::vector<Id> CutStarts;
  std::vector<Pencil*> InTasks;
  std::vector<Id> TaskStarts;
};

} // namespace fastcontour

#endif
