// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Engine_h
#define fastcontour_Engine_h

#include "Core/Engine/Cache.h"
#include "Core/Engine/FirstUpdates.h"
#include "Core/Engine/RefinedInput.h"
#include "Core/Engine/Spectrum.h"

/**
 * @file
 * Declares the engine, which is the way into Core for every host, and the answers to its queries.
 */

namespace fastcontour
{

/// How many cells an isovalue cuts, and how many lie wholly below it.
struct CellsAtValue
{
  Id Active = 0;
  Id Below = 0;
};

/// A tile of a 3D lattice in which a camera may see some of the surface at one isovalue.
struct VisibleTile
{
  double Value;
  Index3 Tile; // counted in tiles, from the start of the lattice
  Id Cells;    // how many of its cells may show; 0 if that is not known
};

/**
 * The engine stands behind every filter and the NumPy interface. Each call takes a description of
 * the input and the options. Between calls it keeps the indices, and no pointer into the input.
 *
 * Its calls may throw InputError, Aborted and std::bad_alloc, and it stays usable after each.
 */
class Engine
{
public:
  /// Makes an engine that cuts cells by `tables`, which must outlive it.
  explicit Engine(const CaseTables& tables)
    : Tables(tables)
  {
  }

  /// Returns the surface of each block, or nothing for a block that has nothing to contour. With
  /// `onEarly`, the results of some small blocks go to that instead.
  Results Contour(const Input& input, const Options& options, Executor& executor,
    const OnEarlyResult& onEarly = nullptr);

  /// Returns the labels that Contour would take on this rank alone. The options must have labels.
  std::vector<Label> ListLabels(const Input& input, const Options& options, Executor& executor);

  /// Checks the input, and returns its blocks ready to be read. It builds no index, and takes
  /// the blocks of an AMR dataset one by one.
  std::vector<std::optional<Block>> Open(
    const Input& input, const Options& options, Executor& executor);

  /// Does as Open does, and also loads or builds each block's whole index.
  std::vector<std::optional<Block>> OpenIndexed(
    const Input& input, const Options& options, Executor& executor);

  /// Saves the indices to `path`, whatever file the options name. Returns why it could not, or "".
  std::string Save(
    const Input& input, const Options& options, const std::string& path, Executor& executor);

  /// Counts cells at one isovalue, over the blocks that have the array. It builds no surface.
  CellsAtValue CountCells(
    const Input& input, const Options& options, double value, Executor& executor);

  /// Tabulates Options::Spectrum. Every rank of the options' Processes must call it.
  Spectrum Tabulate(const Input& input, Options options, Executor& executor);

  /// Returns about how many cells of this rank are cut by each isovalue of Options::Spectrum, which
  /// must have a range. It reads only a sample of the cells, however many there are.
  std::vector<double> EstimateSpectrum(
    const Input& input, const Options& options, Executor& executor);

  /// Returns the ids of the seed cells, in ascending order. Cells are numbered consecutively
  /// through the blocks that have the array.
  std::vector<Id> SeedCells(const Input& input, const Options& options, Executor& executor);

  /// Returns the tiles that the options' camera may see, those with most visible cells first.
  /// Throws InputError unless every block suits TileCountsOf.
  std::vector<VisibleTile> FindVisibleTiles(
    const Input& input, const Options& options, Executor& executor);

  /// Returns, for each cell of each block, the one of `ranks` ranks that DistributeCells gives it,
  /// or -1 for a ghost cell. A cell that has no value stays on this rank, which is `self`.
  std::vector<std::vector<int>> Distribute(
    const Input& input, const Options& options, int ranks, int self, Executor& executor);

  /// Frees the indices, and all else that is kept between calls.
  void Clear();

  /// Returns the bytes that Clear would free, not counting spare output memory.
  std::size_t MemorySize() const { return this->Cached.MemorySize() + this->Refined.MemorySize(); }

  const CaseTables& GetTables() const { return this->Tables; }

  /// The engine calls this with a message about trouble that it can work round.
  std::function<void(const std::string&)> Warn = [](const std::string&) {};

  EngineStatistics Statistics;

private:
  /// Does the work of Contour for options that need no draft, or are those of an isosurface's
  /// draft.
  Results ContourDirectly(const Input& input, const Options& options, const OnEarlyResult& onEarly,
    Ranks& ranks, Executor& executor);

  /// Returns the drafts of the labels that the options choose, and sets `labels` to those.
  Results ContourLabels(const Input& input, Options options, std::vector<Label>& labels,
    Ranks& ranks, Executor& executor);

  /// Does the work of Contour for options that need a draft.
  Results ContourByDraft(
    const Input& input, const Options& options, Ranks& ranks, Executor& executor);

  /// Returns the stand-ins for a refined grid, for a call that needs no other rank.
  std::optional<StandIns> StandInsForQuery(
    const Input& input, const Options& options, Executor& executor);

  /// Checks the input, and attaches each block to the cache. With `isContouring`, a large mesh may
  /// get only the cells that the options' isovalues cross.
  std::vector<std::optional<Block>> OpenBlocks(
    const Input& input, const Options& options, bool isContouring, Executor& executor);

  /// Calls OpenBlocks, gives each block its index, and saves that if the options name a file.
  std::vector<std::optional<Block>> IndexBlocks(
    const Input& input, const Options& options, bool isContouring, Executor& executor);

  const CaseTables& Tables;
  Cache Cached;
  FirstUpdates NewMeshes;
  RefinedInput Refined;
};

} // namespace fastcontour

#endif
