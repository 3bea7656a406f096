// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Seam_h
#define fastcontour_Seam_h

#include "Core/Base/Vec3.h"
#include "Core/Grid/Refined/DualCells.h"

#include <functional>

/**
 * @file
 * Defines Seam, the mesh of the cells of a refined grid that no lattice holds, and its builder.
 */

namespace fastcontour
{

/// Says where a point of a seam takes its values from.
struct Probe
{
  Id Cell;                 // of the block
  std::int32_t Block;      // among the blocks of all ranks
  std::array<float, 3> At; // where it lies in that cell, from 0 to 1 along each axis
};

/// A mesh of right-handed voxels, pixels or lines, many of which have collapsed edges.
struct Seam
{
  std::vector<double> Points;        // xyz
  std::vector<Probe> Probes;         // one for each point
  std::vector<std::int32_t> Corners; // 2, 4 or 8 for each cell
  std::vector<Id> Owners;            // for each cell, a cell of the seam's block that it overlaps
};

/// Builds a Seam from points that have whole numbers as their coordinates.
class SeamBuilder
{
public:
  using Cell = std::array<std::int32_t, 8>;

  /// With `isMirrored`, the whole numbers' axes are left-handed in the world.
  SeamBuilder(int dimension, bool isMirrored)
    : Dimension(dimension)
    , IsMirrored(isMirrored)
  {
  }

  /// Adds a point that FindPoint will not be asked for, and returns its id.
  std::int32_t AddPoint(const Index3& position, const Probe& probe);

  /// Returns the id of the point at `position` that has this tag. If it is new, `makeProbe()` says
  /// where its values are.
  template <typename MakeProbe>
  std::int32_t FindPoint(const Index3& position, std::uint64_t tag, MakeProbe&& makeProbe)
  {
    Entry& entry = this->Find(position, tag);
    if (entry.Point < 0)
    {
      entry.Point = this->AddPoint(position, makeProbe());
    }
    return entry.Point;
  }

  /// Adds a cell, unless it is flattened.
  void AddCell(const Cell& corners, Id owner);

  const Index3& PositionOf(std::int32_t point) const { return this->Positions[point]; }
  Probe ProbeOf(std::int32_t point) const { return this->Built.Probes[point]; }

  /// Returns the seam, with each point at `toWorld` of its position.
  Seam Finish(const std::function<Vec3(const Index3&)>& toWorld);

private:
  struct Entry
  {
    std::uint64_t Hash = 0;
    std::int32_t Point = -1;
  };

  /// Returns the entry of a point, which is new if its Point is negative.
  Entry& Find(const Index3& position, std::uint64_t tag);

  /// Returns the entry that has `hash`, or the free one that is to have it.
  Entry& SlotFor(std::uint64_t hash);

  int Dimension;
  bool IsMirrored;
  Seam Built;
  std::vector<Index3> Positions;
  std::vector<Entry> Table = std::vector<Entry>(1024); // open addressing; at most half full
  Id Entries = 0;
};

} // namespace fastcontour

#endif
