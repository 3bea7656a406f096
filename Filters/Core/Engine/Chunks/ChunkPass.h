// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_ChunkPass_h
#define fastcontour_ChunkPass_h

#include "Core/Engine/Chunks/ChunkStore.h"

#include <unordered_map>

namespace fastcontour
{

/// The answers to some consecutive jobs of a pass.
struct ChunkAnswers
{
  Id FirstJob = 0;
  std::vector<ChunkAnswer> All; // empty once the pass is over
};

/**
 * Runs a list of jobs in batches, and hands their answers over in order.
 *
 * One parallel loop does the jobs of a batch and reads the chunks of the next, so the cache changes
 * only between loops and needs no lock. A source that is not thread-safe is read before the loop.
 */
class ChunkPass
{
public:
  /// Progress moves from `progress[0]` to `progress[1]`. All that is passed by reference must
  /// outlive the pass.
  ChunkPass(ChunkStore& store, const ChunkLevel& level, ChunkGoal goal, Range<const ChunkJob> jobs,
    const Options& options, const CaseTables& tables, std::array<double, 2> progress);

  /// Runs the next jobs. After an exception the store is sound, but the pass must not be used.
  ChunkAnswers Next(Executor& executor);

  /// Runs all the jobs that are left, and calls `use` for each batch.
  void ForEach(Executor& executor, const std::function<void(ChunkAnswers&)>& use);

private:
  /// Some consecutive jobs, with the chunks that they need.
  struct Batch
  {
    Id Begin = 0;
    Id End = 0;
    std::map<Id, std::shared_ptr<PaddedChunk>> Chunks; // null until they are read
    Id ChunkBytes = 0;
    std::vector<std::optional<ChunkAnswer>> Answers;
  };

  /// Makes `batch` the jobs from `begin` on, as many as keep its chunks within `room` bytes. With
  /// `isUrgent` it takes the first, whatever that needs.
  void PlanBatch(Id begin, Id room, bool isUrgent, Id threads, Batch& batch);

  /// Reads the chunks that a batch lacks, and meanwhile calls `work` for each of `count` tasks.
  void ReadWhile(Batch& batch, Id count, const std::function<void(Id)>& work, Executor& executor);

  /// Reads and checks some chunks that follow one another along x.
  void ReadRow(Range<PaddedChunk* const> chunks, Id chunksPerRead) const;

  /// Does a job of the current batch, and returns the bytes of its answer.
  Id RunJob(Id job, Executor& executor);

  ChunkAnswers NextHere(Executor& executor);
  ChunkAnswers NextOnWorkers();

  ChunkStore& Store;
  const ChunkLevel& Level;
  const ChunkGoal Goal;
  const Range<const ChunkJob> Jobs;
  const Options& Settings;
  const CaseTables& Tables;
  const std::array<double, 2> Progress;

  std::unordered_map<Id, Id> LastJobs; // for each chunk that is needed, the last job that does
  Id Done = 0;                         // how many answers have been handed over
  Id LargestAnswer = 0;                // in bytes, from the workers
  Batch Current, Ahead;
};

} // namespace fastcontour

#endif
