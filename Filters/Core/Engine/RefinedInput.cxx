// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Engine/RefinedInput.h"

#include "Core/Base/Hash.h"
#include "Core/Engine/Checks.h"

namespace fastcontour
{
namespace
{

/// Returns a number that changes when the stand-ins may have to.
std::uint64_t StampOf(
  const Input& input, const std::vector<const Array*>& scalars, const Options& options)
{
  std::uint64_t stamp = options.ContourBy.Component;
  const auto add = [&](std::uint64_t number) { stamp = HashNumber(stamp) + number; };
  add(options.StitchesLevels() ? 2 : static_cast<int>(options.Capping));
  add(options.InterpolateIntegers ? 1 : 0);
  for (Id i = 0; i < Size(input); ++i)
  {
    const BlockInput& block = input[i];
    add(block.Stamp);
    add(block.Number);
    for (const std::vector<Array>* arrays : { &block.PointArrays, &block.CellArrays })
    {
      for (const Array& array : *arrays)
      {
        add(array.Stamp);
        add(&array == scalars[i] ? 1 : 0);
      }
    }
    add(block.Trees && block.Trees->Mask ? block.Trees->Mask->Stamp : 0);
    for (Id a = 0; block.Trees && a < Size(block.Trees->Roots.Ticks); ++a)
    {
      add(block.Trees->Roots.Ticks[a].Stamp);
    }
  }
  return stamp;
}

} // namespace

std::optional<StandIns> RefinedInput::Open(const Input& input, const Options& options, bool isQuery,
  Ranks& ranks, Executor& executor, const std::function<void(const std::string&)>& warn)
{
  if (!options.StitchesLevels() &&
    std::none_of(input.begin(), input.end(), [](const BlockInput& block) { return block.Trees; }))
  {
    *this = RefinedInput();
    return {};
  }
  // A rank cannot know whether others have trees inside a composite dataset.
  Ranks alone{ Communicator() };
  Ranks& partners = options.HasSeams() ? ranks : alone;

  std::vector<const Array*> scalars = ChooseArrays(input, options.ContourBy);
  const std::uint64_t stamp = StampOf(input, scalars, options);
  const bool isCurrent = stamp == this->Stamp && (isQuery || this->WasAlone == partners.IsAlone());
  const std::vector<Id> votes = partners.Share(std::vector<Id>{ isCurrent ? 1 : 0 }).All;
  if (std::count(votes.begin(), votes.end(), 0) > 0)
  {
    this->Stamp = 0;
    this->Update(input, options, scalars, partners, executor);
    this->Stamp = stamp;
    this->WasAlone = partners.IsAlone();
    if (options.StitchesLevels() && !this->Amr)
    {
      warn("The levels of the AMR dataset are not stitched, since not all its blocks are images. "
           "Turn StitchLevels off to be spared this warning.");
    }
  }
  if (this->Amr)
  {
    return StandIns{ this->Amr->StandIns(input, scalars, options.ContourBy.Component),
      OptionsForStandIns(options, input, scalars), scalars };
  }
  StandIns standIns{ input, options, std::move(scalars) };
  standIns.Settings.Regions.SpanBlocks = options.RegionsSpanBlocks();
  for (const auto& [position, trees] : this->Trees)
  {
    standIns.Blocks[position] = trees.StandIn;
  }
  return standIns;
}

void RefinedInput::Update(const Input& input, const Options& options,
  const std::vector<const Array*>& scalars, Ranks& ranks, Executor& executor)
{
  executor.BeginStage(0.1);
  const int component = options.ContourBy.Component;
  std::map<Id, TreeBlock> known = std::exchange(this->Trees, {});
  if (options.StitchesLevels())
  {
    if (!(this->Amr ? *this->Amr : this->Amr.emplace())
           .Update(input, scalars, options, ranks, executor))
    {
      this->Amr.reset();
    }
    return;
  }
  this->Amr.reset();
  for (Id i = 0; i < Size(input); ++i)
  {
    if (input[i].Trees)
    {
      (this->Trees[i] = std::move(known[i]))
        .Update(input[i], scalars[i], component, options.Capping, ranks, executor);
    }
  }
}

void RefinedInput::NameInputArrays(
  const Input& input, const StandIns& standIns, Results& results) const
{
  for (Id i = 0; i < Size(results); ++i)
  {
    if (!results[i] || !results[i]->Scalars)
    {
      continue;
    }
    results[i]->Scalars = standIns.Scalars[i];
    for (CarriedArray& array : results[i]->OnPoints)
    {
      array.Source = input[i].Trees ? this->Trees.at(i).Carried[array.Source - 1] : array.Source;
    }
    SortBySource(results[i]->OnPoints);
  }
}

Results RefinedInput::Contour(const Input& input, const Options& options, const StandIns& standIns,
  const std::vector<std::optional<Block>>& opened,
  const std::function<Results(const OnSmallResult&)>& contour, const OnEarlyResult& onEarly,
  Executor& executor) const
{
  if (!this->Amr)
  {
    Results results = contour(nullptr);
    this->NameInputArrays(input, standIns, results);
    return results;
  }
  Results joined(input.size());
  std::vector<std::uint8_t> isJoined(this->Amr->Own.size());
  const auto join = [&](Id own, Results& parts)
  {
    if (std::exchange(isJoined[own], 1) != 0)
    {
      return;
    }
    const AmrBlock& block = this->Amr->Own[own];
    Result result =
      JoinStandIns(*this->Amr, block, input[block.Position], standIns.Scalars[block.Position],
        { opened[2 * own], parts[2 * own] }, { opened[2 * own + 1], parts[2 * own + 1] }, options);
    onEarly ? onEarly(block.Position, std::move(result))
            : void(joined[block.Position] = std::move(result));
  };
  Results parts = contour(
    [&](Id standIn, Results& soFar)
    {
      if (standIn % 2 == 1 && (!opened[standIn - 1] || soFar[standIn - 1]))
      {
        join(standIn / 2, soFar);
      }
    });
  const auto table = !parts.empty() && parts.front() ? parts.front()->Table : nullptr;
  executor.BeginStage(1);
  executor.For(Size(this->Amr->Own), [&](Id own) { join(own, parts); });
  for (Id i = 0; table && i < Size(joined); ++i)
  {
    (joined[i] ? *joined[i] : joined[i].emplace()).Table = table;
  }
  return joined;
}

std::pair<Id, Id> RefinedInput::SourceOf(Id standIn, Id cell) const
{
  if (this->Amr)
  {
    const AmrBlock& block = this->Amr->Own[standIn / 2];
    return { block.Position,
      standIn % 2 == 0 ? this->Amr->CellUnder(block, cell) : block.Mesh->Owners[cell] };
  }
  const auto trees = this->Trees.find(standIn);
  return { standIn, trees == this->Trees.end() ? cell : trees->second.Mesh->Owners[cell] };
}

std::size_t RefinedInput::MemorySize() const
{
  std::size_t bytes = this->Amr ? this->Amr->MemorySize() : 0;
  for (const auto& [position, trees] : this->Trees)
  {
    bytes += trees.MemorySize();
  }
  return bytes;
}

} // namespace fastcontour
