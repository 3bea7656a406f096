// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Engine_h
#define fastcontour_Engine_h

#include "Core/Engine/Cache.h"
#include "Core/Engine/Spectrum.h"

#include <atomic>

namespace fastcontour
{

/**
 * What stands behind every filter: it takes a description of the input and the options, and gives
 * surfaces. Between calls it keeps the indices, and no pointer into the input.
 *
 * Its calls throw InputError, Aborted and std::bad_alloc, and it works on after each.
 */
class Engine
{
public:
  /// The tables must outlive it.
  explicit Engine(const CaseTables& tables)
    : Tables(tables)
  {
  }

  /// For each block, its surface; none if it has nothing to give.
  std::vector<std::optional<Result>> Contour(
    const Input& input, const Options& options, Executor& executor);

  /// The blocks, with their whole indices loaded or built.
  std::vector<std::optional<Block>> OpenIndexed(
    const Input& input, const Options& options, Executor& executor);

  /// Saves the indices, whatever the options' own path. Returns why it could not, or nothing.
  std::string Save(
    const Input& input, const Options& options, const std::string& path, Executor& executor);

  /// For the blocks that have the array. They last until the next call.
  std::vector<const CellCounts*> Counts(
    const Input& input, const Options& options, Executor& executor);

  /// Every one of the options' peers must call it.
  Spectrum Tabulate(
    const Input& input, Options options, const SpectrumOptions& rows, Executor& executor);

  /// In ascending order. The ids count on through the blocks that have the array.
  std::vector<Id> SeedCells(const Input& input, const Options& options, Executor& executor);

  /// For each cell of each block, the rank that DistributeCells gives it; -1 for a ghost.
  std::vector<std::vector<int>> Distribute(
    const Input& input, const Options& options, int ranks, int self, Executor& executor);

  const CaseTables& Tables;
  Cache Cached;
  std::function<void(const std::string&)> Warn = [](const std::string&) {};

  std::atomic<Id> IndexBuilds{ 0 };
  Id IndexLoads = 0;
  double IndexSeconds = 0; // in the last call that built or loaded one
  UpdateStatistics LastEffort;

private:
  std::vector<std::optional<Block>> OpenAndIndex(
    const Input& input, const Options& options, Executor& executor, bool mayGlance);

  /// Returns whether it had to be loaded or built.
  bool RequireIndex(const Block& block, const IndexOptions& options, Executor& executor);
};

} // namespace fastcontour

#endif
