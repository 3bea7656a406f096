// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_ChunkJob_h
#define fastcontour_ChunkJob_h

#include "Core/Engine/BlockContour.h"
#include "Core/Engine/Chunks/ChunkGrid.h"
#include "Core/Region/RegionSummary.h"

/**
 * @file
 * Defines the work that is done on one chunk, and what that gives. A job needs nothing but its
 * chunks, so it may run on any thread or in another process; both are therefore also messages.
 */

namespace fastcontour
{

/// What a pass over the chunks is for.
enum class ChunkGoal
{
  Surface,
  Regions, // summaries of each chunk's regions, from which the whole's are chosen
  Solid,   // the area and the volume of the capped surface
  Counts,  // how many cells each isovalue cuts; the isovalues must ascend
  Labels   // which labels each chunk holds
};

/// The work on one chunk at one isovalue, or for ChunkGoal::Counts at all of them.
struct ChunkJob
{
  Id Chunk = 0;
  Id Cut = 0; // the isovalue's position in Options::Values, or the label's among those chosen
  Neighbours Needs = 0; // the same for all jobs of one chunk
  unsigned Boxes = 0;   // for counts, a bit for each of ChunkGrid::CellBoxesOf that is to be read
  bool HasCaps = false; // whether the solid may meet the volume's boundary or a hole here

  ///@{
  /// Once regions are chosen, these have an element for each region of the chunk's surface.
  std::vector<Id> RegionNumbers;   // in the whole; -1 for one that is left out
  std::vector<Vec3> RegionOrigins; // to measure about; empty without measures
  ///@}

  Label LabelId = 0;    // the label to contour, if the options have labels
  bool IsDraft = false; // whether DraftOptions apply, which a worker cannot tell from its options
};

/// A point of a chunk's surface that lies on a face of its cells, where another chunk may have it.
struct BorderPoint
{
  std::uint64_t Site;  // 4 * its edge's first sample in the level + its axis, or + 3 at a sample
  std::int32_t Item;   // the point's id; or for ChunkGoal::Regions, its region's
  std::uint32_t Faces; // bit 2a for the lower face along axis a, and bit 2a + 1 for the upper
};

/// Counts the cells that each of some ascending isovalues cuts, and those wholly below it.
struct CellTally
{
  /// Adds `cells` cells that each have that range.
  void Add(const std::vector<double>& values, const Interval& range, Id cells);
  void Merge(const CellTally& other);

  ///@{
  /// For each isovalue, how many cells have that end below it and not below the one before.
  std::vector<Id> Mins;
  std::vector<Id> Maxs;
  ///@}
  Interval Extent; // of all the cells
};

/// What a job gives. Which fields are set depends on the goal.
struct ChunkAnswer
{
  Result Output;                   // with triangles' offsets only if they are merged to polygons
  std::vector<BorderPoint> Border; // in ascending order of point
  std::vector<RegionSummary> Regions;
  std::vector<Sums> Totals; // of each region; for ChunkGoal::Solid, one with an area and a volume
  CellTally Counts;
  std::vector<Label> Labels;
  Id VisitedCells = 0;
};

/// Returns the number of point ids in a surface's primitives of one kind.
Id ConnectivityLength(const Surface& surface, int kind);

///@{
/// Writes a job or an answer as a message, and reads it again. The reader trusts the writer, but
/// throws InputError if a message is cut short.
Message PackJob(const ChunkJob& job);
ChunkJob UnpackJob(const Message& message);
Message PackAnswer(ChunkAnswer answer, const BlockInput& whole);
ChunkAnswer UnpackAnswer(const Message& message, const BlockInput& whole);
///@}

} // namespace fastcontour

#endif
