// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_ChunkedSurface_h
#define fastcontour_ChunkedSurface_h

#include "Core/Engine/Chunks/ChunkPass.h"
#include "Core/Engine/Chunks/ChunkPlanner.h"
#include "Core/Engine/Chunks/ChunkRegions.h"
#include "Core/Engine/Chunks/SurfaceFile.h"

namespace fastcontour
{

/// Says which share of a surface is wanted: one of some pieces, which lie on ranks or are streamed.
struct ChunkShare
{
  Id Piece = 0;
  Id Pieces = 1;

  /// Returns the first of `count` items that belong to this piece, and their end.
  std::array<Id, 2> Of(Id count) const
  {
    return { count * this->Piece / this->Pieces, count * (this->Piece + 1) / this->Pieces };
  }
};

/// One surface of a chunked volume, which is made a batch of chunks at a time.
class ChunkedSurface
{
public:
  /**
   * Takes the planner's `jobs`. If the options pick regions, it makes a pass to choose those. With
   * several `ranks`, each has one piece, and all must do so. Progress starts at `progress`. The
   * store, the planner and the tables must outlive this object.
   */
  ChunkedSurface(ChunkStore& store, const ChunkPlanner& planner, std::vector<ChunkJob> jobs,
    Options options, const CaseTables& tables, const ChunkShare& share, double progress,
    Ranks& ranks, Executor& executor);

  /// Returns the jobs of this share of the surface.
  Range<const ChunkJob> Jobs() const;

  /// Returns the surfaces of the next jobs, or none after the last.
  ChunkAnswers Next(Executor& executor);

  /// Makes a pass for the measures alone, so that they are known before the first surface is.
  void MeasureFirst(Executor& executor);

  /// Returns the measures, or null unless the options ask for them. It needs MeasureFirst or all
  /// the surfaces. Every rank must call it.
  std::shared_ptr<const Measures> Measure(Ranks& ranks) const;

  /// Returns the surface of all the jobs, with their shared points merged.
  Result Join(Executor& executor);

  /// Writes that surface to a file, and completes it. Returns the number of triangles.
  Id Write(SurfaceFile& file, Executor& executor);

  const ChunkLevel& Level;
  const Options Settings;

private:
  /// Makes the pass that finds the regions, and leaves the jobs that keep any.
  void ChooseRegions(Ranks& ranks, Executor& executor);

  /// Starts a pass that takes the fraction `share` of the progress that is left.
  void BeginPass(ChunkGoal goal, double share);

  /// Calls `use` for each batch of surfaces, with the ids of their points in the whole.
  void ForEachNumbered(Executor& executor,
    const std::function<void(ChunkAnswers&, const std::vector<Renumbering>&)>& use);

  ChunkStore& Store;
  const CaseTables& Tables;
  const ChunkShare Share;
  double Progress;
  std::vector<ChunkJob> AllJobs;
  std::optional<ChunkRegions> Regions;
  std::optional<ChunkPass> Pass;
  bool IsMeasured = false; // whether Regions has had the sums of all jobs
};

} // namespace fastcontour

#endif
