// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Engine/Chunks/ChunkLabels.h"

#include "Core/Engine/Chunks/ChunkPass.h"
#include "Core/Engine/LabelChoice.h"

namespace fastcontour
{

ChunkLabels FindChunkLabels(ChunkStore& store, const ChunkPlanner& planner, const Options& options,
  const CaseTables& tables, std::array<double, 2> progress, Ranks& ranks, Executor& executor)
{
  ChunkLabels labels;
  const std::vector<ChunkJob> jobs = planner.ForListingLabels(labels);
  const Communicator processes = ranks.IsAlone() ? Communicator() : options.Processes;
  const auto startOf = [&](Id rank) { return jobs.data() + Size(jobs) * rank / processes.Count; };
  const Range<const ChunkJob> own{ startOf(processes.Self), startOf(processes.Self + 1) };
  std::vector<std::array<Id, 2>> found; // a chunk, and one of its labels
  ChunkPass(store, planner.Level, ChunkGoal::Labels, own, options, tables, progress)
    .ForEach(executor,
      [&](ChunkAnswers& answers)
      {
        for (Id i = 0; i < Size(answers.All); ++i)
        {
          for (const Label label : answers.All[i].Labels)
          {
            found.push_back({ own[answers.FirstJob + i].Chunk, label });
          }
        }
      });
  for (const auto [chunk, label] : ranks.Share(std::move(found)).All)
  {
    labels[chunk].push_back(label);
  }
  return labels;
}

std::vector<Label> ChooseChunkLabels(
  const Options& options, const ChunkLabels& held, ScalarType type)
{
  Ranks alone({}); // every rank knows all chunks
  return ChooseLabels(
    options, TakesAllLabels(options) ? Concatenate(held) : std::vector<Label>(), type, alone);
}

} // namespace fastcontour
