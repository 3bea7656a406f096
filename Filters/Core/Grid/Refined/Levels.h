// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Levels_h
#define fastcontour_Levels_h

#include "Core/Base/BoxTree.h"
#include "Core/Base/IndexBox.h"

#include <optional>

/**
 * @file
 * Places the blocks of an AMR dataset on one lattice of whole numbers, whose unit is half of the
 * finest cell. Levels, and what covers what, follow from the blocks' own geometry.
 */

namespace fastcontour
{

/// The geometry of one block as its image gives it. Axes that have no cells come last.
struct BlockShape
{
  Id Number; // its flat index, for messages
  Id Dimension;
  Index3 Cells;
  IndexBox Own; // its cells without their layers of ghosts
  Vec3 Corner;  // the position of its first point
  Basis Steps;  // the edges of a cell
};

/// A block on the common lattice.
struct PlacedBlock
{
  int Level = 0;
  Index3 Cells{};
  Index3 Corner{};        // in units
  Index3 Step{};          // the size of a cell, in units
  IndexBox Own{};         // in units, without ghosts
  std::vector<Id> Covers; // the blocks that overlap it and outrank it
  std::vector<Id> Finer;  // the blocks of finer levels that overlap it or touch it

  /// Returns the position of the point that has those indices.
  Index3 PointAt(const Index3& index) const
  {
    return { this->Corner[0] + index[0] * this->Step[0], this->Corner[1] + index[1] * this->Step[1],
      this->Corner[2] + index[2] * this->Step[2] };
  }

  /// Returns the position of the centre of the cell that has those indices.
  Index3 CentreOf(const Index3& cell) const
  {
    const Index3 low = this->PointAt(cell);
    return { low[0] + this->Step[0] / 2, low[1] + this->Step[1] / 2, low[2] + this->Step[2] / 2 };
  }

  /// Returns the indices of the cell that holds a unit of the block.
  Index3 CellAt(const Index3& unit) const
  {
    return { (unit[0] - this->Corner[0]) / this->Step[0],
      (unit[1] - this->Corner[1]) / this->Step[1], (unit[2] - this->Corner[2]) / this->Step[2] };
  }

  /// Returns the indices of the own cells that overlap a box of units.
  IndexBox CellsIn(const IndexBox& units) const;
};

/// Returns the least box that holds `box`, and whose faces are at multiples of `step`.
IndexBox RoundedOutwards(const IndexBox& box, const Index3& step);

/// The blocks of all ranks, with a way to find the one whose cell counts at each place.
class Levels
{
public:
  /// Throws InputError unless the blocks' cells nest. There must be at least one block.
  explicit Levels(const std::vector<BlockShape>& shapes);

  /// Returns whether the cells of block `a` count where they overlap those of `b`.
  bool Outranks(Id a, Id b) const
  {
    return std::pair(this->Blocks[a].Level, b) > std::pair(this->Blocks[b].Level, a);
  }

  /// Returns the block whose cell counts at a unit, or -1 outside the domain. `guess` is a block
  /// to try first, or -1.
  Id BlockAt(const Index3& unit, Id guess) const;

  /// Returns the unit that touches a position from one of its octants.
  Index3 UnitBeside(const Index3& position, int octant) const
  {
    Index3 unit{};
    for (int a = 0; a < this->Dimension; ++a)
    {
      unit[a] = position[a] - 1 + (octant >> a & 1);
    }
    return unit;
  }

  Vec3 ToWorld(const Index3& position) const;

  bool IsMirrored() const { return this->Dimension == 3 && Determinant(this->Unit) < 0; }

  int Dimension;
  Vec3 Origin;
  Basis Unit;                // zero along an axis that has no cells
  std::vector<Index3> Steps; // the size of each level's cells, from the coarsest
  std::vector<PlacedBlock> Blocks;

private:
  /// Sets Origin, Unit and Steps, and each block's Level.
  void FindLevels(const std::vector<BlockShape>& shapes);

  /// Sets where a block lies. Throws InputError if that is off the lattice of its level.
  void Place(const BlockShape& shape, PlacedBlock& block) const;

  /// Takes from a block the layers that reach only partly into a coarser cell. Those are ghosts
  /// that no flags mark.
  void StripPartialLayers(Id block);

  /// Throws InputError if finer blocks hide only a part of one of the block's cells.
  void CheckCovers(Id block, const std::vector<BlockShape>& shapes) const;

  /// Returns the other blocks that overlap or touch a block.
  std::vector<Id> Neighbours(Id block) const;

  std::optional<BoxTree> Boxes;
};

} // namespace fastcontour

#endif
