// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_ChunkedVolume_h
#define fastcontour_ChunkedVolume_h

#include "Core/Engine/Chunks/ChunkLabels.h"
#include "Core/Engine/Chunks/ChunkedSurface.h"
#include "Core/Engine/Chunks/Overview.h"
#include "Core/Engine/Engine.h"

namespace fastcontour
{

/**
 * Contours a lattice that need not fit in memory. It reads each chunk once to index it, and from
 * then on only those that a question needs, which it keeps in a cache.
 *
 * It gives the surfaces that Engine gives for the whole lattice, in another order. Its calls may
 * throw what Engine's do, ChunkError among them, and it stays usable after each. Each call that
 * takes options first loads or builds the index, if there is none yet.
 */
class ChunkedVolume
{
public:
  /**
   * `memoryLimit` is the bytes of input to hold at once; 0 stands for a quarter of what is free. It
   * holds more only if one chunk with its seven neighbours takes more. With `wantsOverview`, a
   * PreviewStep is served from an Overview. `host` lends its tables, statistics and warnings, and
   * must outlive this object.
   */
  ChunkedVolume(ChunkSource source, Id memoryLimit, bool wantsOverview, Engine& host);

  /// Changes the limit. If it differs, the cache is emptied, and the index stays.
  void SetMemoryLimit(Id memoryLimit);

  /// Returns whether `source` has the same samples as this volume's, by all that is cheaply known.
  /// If so, the volume takes its origin and its axes, and keeps the index.
  bool Follow(const ChunkSource& source);

  /// Has other processes do all reading and contouring from now on.
  void SetWorkers(ChunkWorkers workers) { this->Store.Workers = std::move(workers); }

  /// Loads the index from the options' file if that matches, or else builds it and saves it there.
  /// With `isStale` it does not trust the file. Every rank of the options' Processes must call it.
  void RequireIndex(const Options& options, bool isStale, Executor& executor);

  /// Saves the index to `path`. Returns why it could not, or "".
  std::string Save(const std::string& path, Executor& executor) const;

  /// Returns a share of the surface, with its Table if it is measured. The options' Processes must
  /// be the ranks that have the other shares, if there are such, and then all must call it.
  /// Pieces that have no ranks cannot join regions, so then the first gets all of the surface.
  Result Contour(const Options& options, ChunkShare share, Executor& executor);

  /**
   * Does as Contour does, for a host that cannot be told that the data has changed. If a chunk
   * shows that a loaded index is stale, it warns, builds that again, and starts over.
   */
  Result ContourOrReindex(const Options& options, const ChunkShare& share, Executor& executor);

  /// Returns the labels that Contour would take. The options must have labels.
  std::vector<Label> ListLabels(const Options& options, Executor& executor);

  /// Plans an isosurface whose chunks the caller takes in turn. It must not outlive this object.
  /// Each chunk's surface is finished on its own, and must then not be measured.
  std::unique_ptr<ChunkedSurface> Begin(const Options& options, Executor& executor);

  /// Writes an isosurface to a SurfaceFile, and returns its number of triangles. It never holds all
  /// of it, unless it is to be smoothed or made manifold.
  Id Write(const Options& options, const std::string& path, Executor& executor);

  /// Counts cells at one isovalue. It reads the chunks that the isovalue cuts, and only with
  /// `wantsBelow` those that have holes; without that, Below may be short.
  CellsAtValue CountCells(
    const Options& options, double value, bool wantsBelow, Executor& executor);

  /// Tabulates Options::Spectrum, in one pass over the chunks that any row cuts, and one more for
  /// measures.
  Spectrum Tabulate(const Options& options, Executor& executor);

  /// Does as Engine::EstimateSpectrum does, from the overview if there is one. It returns no rows
  /// until the index has been built.
  std::vector<double> EstimateSpectrum(const Options& options, Executor& executor);

  /// Returns a range that holds all the values; it is empty until the index has been built.
  Interval ValueRange() const { return this->Values; }

  /// Returns the middle of that range, once there is an index. Every rank must call it.
  double MiddleValue(const Options& options, Executor& executor);

  /// Returns the least PreviewStep that needs no reading, or 1 if every preview is exact.
  Id LeastPreviewStep() const { return this->Preview ? this->Preview->Level.Step : 1; }

  /// Returns the bytes that the index takes, with the overview and without the cache.
  std::size_t MemorySize() const;

  const ChunkSource& GetSource() const { return this->Store.Source; }
  const ChunkIndex& GetIndex() const { return this->Store.Zones; }

private:
  /// Does the work of RequireIndex inside Ranks::Together. Returns how far progress has come.
  double RequireIndex(
    const Options& options, bool isStale, double progress, Ranks& ranks, Executor& executor);

  /// Warns if one job alone may take much more memory than the limit.
  void WarnOfLargeChunks() const;

  /// Loads or builds the index if need be, and returns the planner for the options' SampleStep.
  const ChunkPlanner& PlannerFor(const Options& options, Executor& executor);

  /// Returns the labels of the planner's chunks, which it finds on first use. That moves progress
  /// from `progress` on, and updates it.
  const ChunkLabels& LabelsFor(const ChunkPlanner& planner, const Options& options,
    double& progress, Ranks& ranks, Executor& executor);

  /// Returns a share of the surface for options that need no draft, or are a draft's. It sets
  /// `labels` to those that the options choose, if they have labels.
  Result Join(Options options, const ChunkShare& share, std::vector<Label>& labels, Ranks& ranks,
    Executor& executor);

  /// Returns the tally of all cells at the ascending `values`. See ChunkPlanner::ForCounts.
  CellTally Tally(Options options, std::vector<double> values, double holesBelow,
    std::array<double, 2> progress, Executor& executor);

  /// Adds the area and the volume at each of the spectrum's values.
  void MeasureSolids(Options options, Spectrum& spectrum, Executor& executor);

  /// Returns the options by which the overview is contoured in place of the whole.
  Options ForOverview(Options options) const;

  Engine& Host;
  ChunkStore Store;
  std::unique_ptr<Overview> Preview;
  Engine PreviewEngine;
  std::map<Id, ChunkPlanner> Planners; // by step
  std::map<Id, ChunkLabels> Labels;    // by step
  Interval Values;
  Id GivenLimit = -1;
  bool IsIndexed = false;
  bool WasLoaded = false;
  std::string SavedAs; // the file that the index was last loaded from or saved to
  BufferPoolLease Lease;
};

} // namespace fastcontour

#endif
