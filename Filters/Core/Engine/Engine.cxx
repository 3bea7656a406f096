// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Engine/Engine.h"

#include "Core/Engine/Checks.h"
#include "Core/Engine/Completion.h"
#include "Core/Engine/LabelChoice.h"
#include "Core/Engine/Methods.h"
#include "Core/Engine/Sampling.h"
#include "Core/Engine/SavedIndex.h"
#include "Core/Engine/Schedule.h"
#include "Core/Engine/Update.h"
#include "Core/Grid/Bricks.h"
#include "Core/Search/LabelIndex.h"
#include "Core/Search/Redistribution.h"
#include "Core/Search/SpectrumEstimate.h"
#include "Core/Seed/Seeds.h"

#include <chrono>

namespace fastcontour
{
namespace
{

/// Returns the labels to contour in some blocks, which must have a LabelIndex.
std::vector<Label> ChooseLabelsOf(
  const std::vector<std::optional<Block>>& blocks, const Options& options, Ranks& ranks)
{
  std::vector<Label> present;
  ScalarType type{};
  for (const std::optional<Block>& block : blocks)
  {
    if (block && TakesAllLabels(options))
    {
      const auto& own = static_cast<const LabelIndex&>(*block->Cached->Selector).GetLabels();
      present.insert(present.end(), own.begin(), own.end());
    }
    type = block && type != ScalarType::UInt64 ? *block->Scalars.Type : type;
  }
  return ChooseLabels(options, std::move(present), type, ranks);
}

} // namespace

Results Engine::Contour(
  const Input& input, const Options& options, Executor& executor, const OnEarlyResult& onEarly)
{
  this->Statistics.LastUpdate = {};
  Results results;
  Ranks ranks(options.NeedsOtherRanks() ? options.Processes : Communicator());
  ranks.Together(
    [&]
    {
      results = options.NeedsDraft()
        ? this->ContourByDraft(input, options, ranks, executor)
        : this->ContourDirectly(
            input, options, options.Regions.Measures ? nullptr : onEarly, ranks, executor);
    });
  return results;
}

Results Engine::ContourDirectly(const Input& input, const Options& options,
  const OnEarlyResult& onEarly, Ranks& ranks, Executor& executor)
{
  const std::optional<StandIns> standIns = options.OnlyTile
    ? std::nullopt
    : this->Refined.Open(input, options, false, ranks, executor, this->Warn);
  const Input& plain = standIns ? standIns->Blocks : input;
  const Options& settings = standIns ? standIns->Settings : options;
  const std::vector<std::optional<Block>> blocks = options.OnlyTile
    ? this->Open(plain, settings, executor)
    : this->IndexBlocks(plain, settings, true, executor);
  const auto contour = [&](const OnSmallResult& onSmallResult)
  {
    return ContourBlocks(plain, blocks, settings, this->Tables, this->Statistics.LastUpdate, ranks,
      executor, onSmallResult);
  };
  const OnSmallResult handOver = [&](Id i, Results& soFar)
  { onEarly(i, *std::exchange(soFar[i], std::nullopt)); };
  return standIns
    ? this->Refined.Contour(input, options, *standIns, blocks, contour, onEarly, executor)
    : contour(onEarly ? handOver : nullptr);
}

Results Engine::ContourLabels(
  const Input& input, Options options, std::vector<Label>& labels, Ranks& ranks, Executor& executor)
{
  std::vector<std::optional<Block>> blocks = this->IndexBlocks(input, options, true, executor);
  labels = ChooseLabelsOf(blocks, options, ranks);
  options.Values.resize(labels.size());
  std::iota(options.Values.begin(), options.Values.end(), 0);
  for (std::optional<Block>& block : blocks)
  {
    if (block)
    {
      std::get<Lattice>(block->Dataset).Labels = labels.data();
    }
  }
  return ContourBlocks(
    input, blocks, options, this->Tables, this->Statistics.LastUpdate, ranks, executor, nullptr);
}

Results Engine::ContourByDraft(
  const Input& input, const Options& options, Ranks& ranks, Executor& executor)
{
  const bool isJoint = IsJoint(input, options, ranks);
  const Options draft = DraftOptions(options, isJoint);
  ProgressRange progress(executor, 0, ShareOfDraft(options));
  std::vector<Label> labels;
  Results results = options.HasLabels()
    ? this->ContourLabels(input, draft, labels, ranks, progress)
    : this->ContourDirectly(input, draft, nullptr, ranks, progress);
  std::vector<ResultPart> parts;
  for (Id i = 0; i < Size(input); ++i)
  {
    parts.push_back({ results[i] ? *results[i] : results[i].emplace(), input[i],
      JoinGroupOf(input, i, options, isJoint) });
  }
  CompleteDrafts(parts, isJoint, options, labels, this->Statistics.LastUpdate, ranks, executor);
  return results;
}

std::vector<Label> Engine::ListLabels(
  const Input& input, const Options& options, Executor& executor)
{
  Ranks alone{ Communicator() };
  return ChooseLabelsOf(this->OpenIndexed(input, options, executor), options, alone);
}

Spectrum Engine::Tabulate(const Input& input, Options options, Executor& executor)
{
  options.Capping = options.Regions.Measures;
  Spectrum spectrum;
  Ranks ranks(options.Processes);
  ranks.Together(
    [&]
    {
      const std::optional<StandIns> standIns =
        this->Refined.Open(input, options, false, ranks, executor, this->Warn);
      const Input& plain = standIns ? standIns->Blocks : input;
      const Options& settings = standIns ? standIns->Settings : options;
      executor.BeginStage(0.2);
      spectrum =
        fastcontour::Tabulate(options.Capping ? this->OpenIndexed(plain, settings, executor)
                                              : this->Open(plain, settings, executor),
          settings, this->Tables, ranks, executor);
    });
  return spectrum;
}

std::optional<StandIns> Engine::StandInsForQuery(
  const Input& input, const Options& options, Executor& executor)
{
  Ranks alone{ Communicator() };
  return this->Refined.Open(input, options, true, alone, executor, this->Warn);
}

std::vector<std::optional<Block>> Engine::Open(
  const Input& input, const Options& options, Executor& executor)
{
  return this->OpenBlocks(input, options, false, executor);
}

std::vector<std::optional<Block>> Engine::OpenIndexed(
  const Input& input, const Options& options, Executor& executor)
{
  return this->IndexBlocks(input, options, false, executor);
}

std::vector<std::optional<Block>> Engine::OpenBlocks(
  const Input& input, const Options& options, bool isContouring, Executor& executor)
{
  this->Cached.BeginUpdate();
  this->NewMeshes.BeginUpdate();
  const std::vector<const Array*> scalars = ChooseArrays(input, options.ContourBy);
  const auto hashes = std::make_shared<Hashes>(executor);
  std::vector<std::optional<Block>> blocks(input.size());
  for (Id i = 0; i < Size(input); ++i)
  {
    const BlockInput& source = input[i];
    if (options.HasLabels() && scalars[i])
    {
      CheckLabelArray(source, *scalars[i]);
    }
    if (source.Trees)
    {
      throw InputError("Hyper tree grids can only be contoured or tabulated.");
    }
    Grid dataset = scalars[i] && source.Lattice ? Grid(CheckLattice(source)) : Grid(Mesh());
    if (!scalars[i] || (source.Lattice && source.PointCount == 1))
    {
      continue;
    }
    Block& block = blocks[i].emplace(Block{ source, *scalars[i],
      source.StandIn ? source.StandIn->Component : options.ContourBy.Component, std::move(dataset),
      {}, {}, {}, {}, {}, {}, {} });
    if (auto* mesh = std::get_if<Mesh>(&block.Dataset))
    {
      mesh->StaysClosed = options.Capping;
      mesh->IsSeam = source.StandIn && source.StandIn->IsSeam;
    }
    if (!options.Index.File.Base.empty())
    {
      block.Saved = std::make_shared<SavedIndex>(block, options.Index.File, hashes);
    }
    if (isContouring)
    {
      this->NewMeshes.UseCrossedCellsIfNew(block, options, executor);
    }
    this->Cached.Attach(block, *hashes);
    this->NewMeshes.Record(block, *hashes);
    this->Statistics.TopologyBuilds += block.HasNewTopology;
    if (!Subsample(block, options.Sampling))
    {
      blocks[i].reset();
    }
    else if (options.HasLabels())
    {
      std::get<Lattice>(block.Dataset).HoldsLabels = true;
    }
  }
  this->Cached.EndUpdate();
  this->NewMeshes.EndUpdate();
  return blocks;
}

std::vector<std::optional<Block>> Engine::IndexBlocks(
  const Input& input, const Options& options, bool isContouring, Executor& executor)
{
  const auto start = std::chrono::steady_clock::now();
  executor.BeginStage(0.2);
  std::vector<std::optional<Block>> blocks =
    this->OpenBlocks(input, options, isContouring, executor);
  std::atomic<bool> worked{ false };
  ForEachBlock(blocks, 0.2, 0.6, executor,
    [&](Id i, Executor& threads)
    {
      const Block& block = *blocks[i];
      if (RequireIndex(block, options.Index, this->Statistics, threads))
      {
        worked = true;
      }
      if (const std::string warning = block.Saved ? block.Saved->Save() : ""; !warning.empty())
      {
        this->Warn(warning);
      }
    });
  if (worked)
  {
    this->Statistics.IndexSeconds =
      std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  }
  return blocks;
}

void Engine::Clear()
{
  this->Cached.Clear();
  this->NewMeshes.Clear();
  this->Refined = RefinedInput();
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

CellsAtValue Engine::CountCells(
  const Input& input, const Options& options, double value, Executor& executor)
{
  executor.BeginStage(1);
  CellsAtValue total;
  const std::optional<StandIns> standIns = this->StandInsForQuery(input, options, executor);
  for (const std::optional<Block>& block : this->Open(
         standIns ? standIns->Blocks : input, standIns ? standIns->Settings : options, executor))
  {
    if (block)
    {
      total.Active += block->Counts(executor).Active(value);
      total.Below += block->Counts(executor).Below(value);
    }
  }
  return total;
}

std::vector<double> Engine::EstimateSpectrum(
  const Input& input, const Options& options, Executor& executor)
{
  constexpr double cellsToRead = 1e6;
  executor.BeginStage(1);
  const std::optional<StandIns> standIns = this->StandInsForQuery(input, options, executor);
  const std::vector<std::optional<Block>> blocks = this->Open(
    standIns ? standIns->Blocks : input, standIns ? standIns->Settings : options, executor);
  double cells = 0;
  for (const std::optional<Block>& block : blocks)
  {
    cells += block ? static_cast<double>(CellCount(block->Dataset)) : 0;
  }
  const auto [first, last] = options.Spectrum.Range;
  SpectrumEstimate estimate({ first, last }, options.Spectrum.Rows);
  for (const std::optional<Block>& block : blocks)
  {
    if (block)
    {
      estimate.Add(block->OwnCells(), cellsToRead / cells);
    }
  }
  return estimate.ActiveCells();
}

std::vector<VisibleTile> Engine::FindVisibleTiles(
  const Input& input, const Options& options, Executor& executor)
{
  std::vector<VisibleTile> tiles;
  UpdateStatistics unreported;
  for (const std::optional<Block>& block : this->OpenIndexed(input, options, executor))
  {
    if (!block)
    {
      continue;
    }
    const Index3 counts = TileCountsOf(block->Dataset);
    for (const Cut& cut :
      BlockContour(*block, options, this->Tables, unreported, executor).Select().Cuts)
    {
      for (Id i = 0; i < Size(cut.Cells.Groups); ++i)
      {
        Id cells = 0;
        for (int word = 0; cut.Cells.Mask(i) && word < GroupPlaces / 64; ++word)
        {
          cells += CountBits(WordOf(*cut.Cells.Mask(i), word));
        }
        tiles.push_back({ cut.Value, Unflatten(cut.Cells.Groups[i], counts), cells });
      }
    }
  }
  std::stable_sort(tiles.begin(), tiles.end(),
    [](const VisibleTile& a, const VisibleTile& b) { return a.Cells > b.Cells; });
  return tiles;
}

std::vector<Id> Engine::SeedCells(const Input& input, const Options& options, Executor& executor)
{
  const std::optional<StandIns> standIns = this->StandInsForQuery(input, options, executor);
  const std::vector<std::optional<Block>> blocks = this->OpenIndexed(
    standIns ? standIns->Blocks : input, standIns ? standIns->Settings : options, executor);
  std::vector<Id> firsts{ 0 }; // the number of the first cell of each block of the input
  for (Id i = 0; i < Size(input); ++i)
  {
    const bool counts = standIns ? standIns->Scalars[i] != nullptr : blocks[i].has_value();
    firsts.push_back(firsts.back() + (counts ? input[i].CellCount : 0));
  }
  std::vector<Id> cells;
  for (Id i = 0; i < Size(blocks); ++i)
  {
    for (const Id slot : blocks[i] ? blocks[i]->Cached->Selector->SeedSlots() : std::vector<Id>())
    {
      const auto [block, cell] =
        this->Refined.SourceOf(i, blocks[i]->InputCell(LocateSlot(blocks[i]->Dataset, slot).Cell));
      cells.push_back(firsts[block] + cell);
    }
  }
  std::sort(cells.begin(), cells.end());
  cells.erase(std::unique(cells.begin(), cells.end()), cells.end());
  return cells;
}

std::vector<std::vector<int>> Engine::Distribute(
  const Input& input, const Options& options, int ranks, int self, Executor& executor)
{
  executor.BeginStage(0.5);
  const std::vector<std::optional<Block>> blocks = this->Open(input, options, executor);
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
    const Hidden ghosts{ GhostFlagsOf(input[i], true), GhostCellBit };
    for (Id cell = 0; ghosts && cell < Size(rankOfCell); ++cell)
    {
      rankOfCell[cell] = ghosts[cell] ? -1 : rankOfCell[cell];
    }
  }
  return destinations;
}

} // namespace fastcontour
