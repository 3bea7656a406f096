// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Engine/Engine.h"

#include "Core/Engine/Checks.h"
#include "Core/Engine/Methods.h"
#include "Core/Engine/SavedIndex.h"
#include "Core/Engine/Schedule.h"
#include "Core/Engine/Update.h"
#include "Core/Grid/Bricks.h"
#include "Core/Search/Redistribution.h"
#include "Core/Seed/SeedIndex.h"

#include <chrono>

namespace fastcontour
{

std::vector<std::optional<Result>> Engine::Contour(
  const Input& input, const Options& options, Executor& executor)
{
  this->LastEffort = {};
  std::vector<std::optional<Result>> results;
  Ranks ranks(options.NeedsOtherRanks() ? options.Processes : Communicator());
  ranks.Together(
    [&]
    {
      results = ContourBlocks(input, this->OpenAndIndex(input, options, executor, true), options,
        this->Tables, this->LastEffort, ranks, executor);
    });
  return results;
}

Spectrum Engine::Tabulate(
  const Input& input, Options options, const SpectrumOptions& rows, Executor& executor)
{
  options.Capping = rows.Measures;
  Spectrum spectrum;
  Ranks ranks(options.Processes);
  ranks.Together(
    [&]
    {
      executor.BeginStage(0.2);
      spectrum = fastcontour::Tabulate(rows.Measures ? this->OpenIndexed(input, options, executor)
                                                     : this->Cached.Open(input, options, executor),
        rows, this->Tables, ranks, executor);
    });
  return spectrum;
}

std::vector<std::optional<Block>> Engine::OpenIndexed(
  const Input& input, const Options& options, Executor& executor)
{
  return this->OpenAndIndex(input, options, executor, false);
}

std::vector<std::optional<Block>> Engine::OpenAndIndex(
  const Input& input, const Options& options, Executor& executor, bool mayGlance)
{
  const auto start = std::chrono::steady_clock::now();
  executor.BeginStage(0.2);
  std::vector<std::optional<Block>> blocks = this->Cached.Open(input, options, executor, mayGlance);
  std::atomic<bool> worked{ false };
  ForEachBlock(blocks, 0.2, 0.6, executor,
    [&](Id i, Executor& threads)
    {
      if (this->RequireIndex(*blocks[i], options.Index, threads))
      {
        worked = true;
      }
    });
  if (worked)
  {
    this->IndexSeconds =
      std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  }
  return blocks;
}

bool Engine::RequireIndex(const Block& block, const IndexOptions& options, Executor& executor)
{
  auto& kept = *block.Cached;
  const std::string name = NameOf(options);
  const bool isMissing = !kept.Selector || kept.SelectorName != name;
  if (isMissing)
  {
    kept.Selector.reset();
    kept.SelectorName = name;
    kept.HasSeeds = options.HasSeeds();
    kept.SavedAs.clear();
    // The search for the closest region needs the range of each tile or cluster. Finding those
    // later would read all of a mapped volume from disk a second time.
    if (!options.SelectsWholeGroups() && !kept.Groups)
    {
      kept.Groups.emplace(Bricks(block.Dataset, 0).CuttableSpans(executor),
        SearchStructure::IntervalTree, 0, executor);
    }
    const auto read = [&](RecordReader& saved)
    { kept.Selector = MakeIndex(block, options, &saved, executor); };
    const bool loaded =
      block.Saved && block.Saved->Load(SectionKind::Index, kept.Fingerprint, read);
    if (!loaded)
    {
      kept.Selector = MakeIndex(block, options, nullptr, executor);
    }
    if (loaded)
    {
      ++this->IndexLoads;
    }
    else if (!std::exchange(kept.WasBegun, false))
    {
      ++this->IndexBuilds;
    }
  }
  if (const std::string warning = block.Saved ? block.Saved->Save() : ""; !warning.empty())
  {
    this->Warn(warning);
  }
  return isMissing;
}

std::string Engine::Save(
  const Input& input, const Options& options, const std::string& path, Executor& executor)
{
  for (const std::optional<Block>& block : this->OpenIndexed(input, options, executor))
  {
    if (block)
    {
      SavedIndex saved(*block, { path, {} }, std::make_shared<Hashes>(executor));
      const std::string usual = std::exchange(block->Cached->SavedAs, "");
      std::string warning = saved.Save();
      block->Cached->SavedAs = usual;
      if (saved.HasFailed())
      {
        return warning;
      }
    }
  }
  return {};
}

std::vector<const CellCounts*> Engine::Counts(
  const Input& input, const Options& options, Executor& executor)
{
  executor.BeginStage(1);
  std::vector<const CellCounts*> counts;
  for (const std::optional<Block>& block : this->Cached.Open(input, options, executor))
  {
    if (block)
    {
      counts.push_back(&block->Counts(executor));
    }
  }
  return counts;
}

std::vector<Id> Engine::SeedCells(const Input& input, const Options& options, Executor& executor)
{
  std::vector<Id> cells;
  Id first = 0;
  for (const std::optional<Block>& block : this->OpenIndexed(input, options, executor))
  {
    if (block)
    {
      for (const Id slot : dynamic_cast<SeedIndex&>(*block->Cached->Selector).SeedSlots())
      {
        cells.push_back(first + LocateSlot(block->Dataset, slot).Cell);
      }
      first += block->Input.CellCount;
    }
  }
  std::sort(cells.begin(), cells.end());
  return cells;
}

std::vector<std::vector<int>> Engine::Distribute(
  const Input& input, const Options& options, int ranks, int self, Executor& executor)
{
  executor.BeginStage(0.5);
  const std::vector<std::optional<Block>> blocks = this->Cached.Open(input, options, executor);
  std::vector<std::vector<int>> destinations;
  for (Id i = 0; i < Size(input); ++i)
  {
    CheckLengths(input[i]);
    // Cells with no value to balance stay where they are.
    std::vector<int>& rankOfCell = destinations.emplace_back(input[i].CellCount, self);
    if (blocks[i])
    {
      DistributeCells(blocks[i]->OwnCells(), options.Index.BrickEdge, ranks,
        static_cast<int>((self + i) % ranks), rankOfCell.data(), executor);
    }
    const Array* flags = FindGhosts(input[i], true);
    const Hidden ghosts{ flags ? static_cast<const std::uint8_t*>(flags->Data) : nullptr,
      GhostCellBit };
    for (Id cell = 0; ghosts && cell < Size(rankOfCell); ++cell)
    {
      rankOfCell[cell] = ghosts[cell] ? -1 : rankOfCell[cell];
    }
  }
  return destinations;
}

} // namespace fastcontour
