// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Engine/Update.h"

#include "Core/Engine/Schedule.h"
#include "Core/Region/GlobalRegions.h"
#include "Core/Region/InterfacePoints.h"

namespace fastcontour
{
namespace
{

/// Holds the state of one call of ContourBlocks, which makes one or more passes over the blocks.
class Update
{
public:
  Update(const Input& input, const std::vector<std::optional<Block>>& blocks, Options options,
    const CaseTables& tables, Ranks& ranks, Executor& executor, const OnSmallResult& onSmallResult)
    : Source(input)
    , Blocks(blocks)
    , Settings(std::move(options))
    , Tables(tables)
    , Exchange(ranks)
    , Threads(executor)
    , Listener(onSmallResult)
    , IsJoint(fastcontour::IsJoint(input, this->Settings, ranks))
    , InternalFacets(blocks.size())
    , BlockStatistics(blocks.size())
    , Outputs(blocks.size())
  {
    if (this->Settings.ShowSeeds)
    {
      this->Settings.Regions = {};
      this->Settings.Capping = false;
    }
    if (const Id step = this->Settings.Sampling.PreviewStep; step > 0)
    {
      this->Settings.Camera.reset();
      this->Settings.Regions.MinimumSize /= step * step; // as the regions' triangles are
    }
    if (this->Settings.Regions.Measures || (this->IsJoint && this->Settings.PicksRegions()))
    {
      this->Settings.GhostLevels = 0; // ghost cells would count twice
    }
  }

  Results Run(UpdateStatistics& statistics)
  {
    const RegionOptions& regions = this->Settings.Regions;
    regions.Check();
    if (this->IsJoint && this->Settings.Capping)
    {
      this->FindInternalFacets();
    }
    if (regions.IsOn() && (regions.Measures || !this->GrowsClosest()))
    {
      statistics.Regions = this->ContourWithRegions();
    }
    else
    {
      this->ForEach(1,
        [this](Id i, BlockContour& contour, Executor& threads)
        { this->Deliver(i, contour.Finish(this->Extract(i, contour)), threads); });
    }
    for (const UpdateStatistics& own : this->BlockStatistics)
    {
      statistics.VisitedCells += own.VisitedCells;
      statistics.Rays += own.Rays;
      statistics.ShearedBlocks += own.ShearedBlocks;
    }
    return std::move(this->Outputs);
  }

private:
  /// Returns whether the closest region is wanted, and can be found without the whole surface.
  bool GrowsClosest() const
  {
    return this->Settings.Regions.Choice == RegionChoice::Closest && !this->IsJoint &&
      !this->Settings.Capping && !this->Settings.HasLabels();
  }

  std::uint64_t JoinGroupOf(Id i) const
  {
    return fastcontour::JoinGroupOf(this->Source, i, this->Settings, this->IsJoint);
  }

  /// Makes one pass: calls `work(i, contour, executor)` for each block that is present. Progress
  /// advances by the fraction `share` of what is left.
  void ForEach(double share, const std::function<void(Id, BlockContour&, Executor&)>& work)
  {
    const double from =
      std::exchange(this->Progress, this->Progress + share * (1 - this->Progress));
    ForEachBlock(this->Blocks, from, this->Progress, this->Threads,
      [&](Id i, Executor& threads)
      {
        const PlainBuffers plain(this->Settings.PlainMemory);
        BlockContour contour(*this->Blocks[i], this->Settings, this->Tables,
          this->BlockStatistics[i], threads, this->IsJoint);
        work(i, contour, threads);
      });
  }

  /// Returns the surface of block `i`: its closest region if that can be grown, and else all of it.
  Surface Extract(Id i, BlockContour& contour)
  {
    return this->GrowsClosest() ? contour.ExtractClosest()
                                : contour.Extract(std::move(this->InternalFacets[i]));
  }

  /// Stores the result of block `i`, which was made on `threads`.
  void Deliver(Id i, Result result, const Executor& threads)
  {
    this->Outputs[i] = std::move(result);
    if (this->Listener && &threads != &this->Threads)
    {
      this->Listener(i, this->Outputs);
    }
  }

  /// Fills InternalFacets with the boundary facets that each block shares with another part.
  void FindInternalFacets()
  {
    std::vector<PartInterface> parts(this->Blocks.size());
    this->ForEach(0.2,
      [&](Id i, BlockContour& contour, Executor& threads)
      {
        const Block& block = *this->Blocks[i];
        parts[i] = { this->JoinGroupOf(i),
          block.Input.Points && block.Input.Points->Type == ScalarType::Float32,
          ListInterfaceFacets(block.Dataset, block.GetBoundary(threads), contour.GetSolid()) };
      });
    const InterfaceMatcher matches(std::move(parts), this->Exchange, this->Threads);
    for (const InterfacePoint& point : matches.Points)
    {
      if (const Id own = point.Part - matches.FirstOwnPart;
          own >= 0 && own < Size(this->InternalFacets))
      {
        this->InternalFacets[own].push_back(point.Item);
      }
    }
    for (std::vector<Id>& internalFacets : this->InternalFacets)
    {
      std::sort(internalFacets.begin(), internalFacets.end());
    }
  }

  /// Fills Outputs with the regions that the options choose, and returns how many those are.
  Id ContourWithRegions()
  {
    std::vector<SurfacePart> parts(this->Blocks.size());
    for (Id i = 0; i < Size(parts); ++i)
    {
      parts[i].JoinGroup = this->JoinGroupOf(i);
    }
    this->ForEach(0.5,
      [&](Id i, BlockContour& contour, Executor& /*threads*/)
      {
        parts[i].Geometry = this->Extract(i, contour);
        if (this->Settings.Regions.Measures && parts[i].Geometry.Cells[1].Count > 0)
        {
          parts[i].Normal = this->Blocks[i]->GetPlane().Normal;
        }
      });
    const ForEachPart forEachPart = [this](const std::function<void(Id, Executor&)>& work)
    {
      this->ForEach(
        0.3, [&](Id i, BlockContour& /*contour*/, Executor& threads) { work(i, threads); });
    };
    const Id count = ChooseRegions(
      parts, this->Settings.Regions, this->IsJoint, forEachPart, this->Exchange, this->Threads);
    this->ForEach(1,
      [&](Id i, BlockContour& contour, Executor& threads)
      { this->Deliver(i, contour.Finish(std::move(parts[i].Geometry)), threads); });
    for (Id i = 0; this->Settings.Regions.Measures && i < Size(parts); ++i)
    {
      Result& result = this->Outputs[i] ? *this->Outputs[i] : this->Outputs[i].emplace();
      result.Table = parts[i].Table;
      if (this->Source[i].Number < 0)
      {
        DropUnreadableTable(result);
      }
    }
    return count;
  }

  const Input& Source;
  const std::vector<std::optional<Block>>& Blocks;
  Options Settings;
  const CaseTables& Tables;
  Ranks& Exchange;
  Executor& Threads;
  const OnSmallResult& Listener;
  const bool IsJoint; // whether a surface may go on in another block, or on another rank
  double Progress = 0.6;

  ///@{
  /// Each of these has an element for each block.
  std::vector<std::vector<Id>> InternalFacets;
  std::vector<UpdateStatistics> BlockStatistics;
  Results Outputs;
  ///@}
};

} // namespace

Results ContourBlocks(const Input& input, const std::vector<std::optional<Block>>& blocks,
  const Options& options, const CaseTables& tables, UpdateStatistics& statistics, Ranks& ranks,
  Executor& executor, const OnSmallResult& onSmallResult)
{
  return Update(input, blocks, options, tables, ranks, executor, onSmallResult).Run(statistics);
}

} // namespace fastcontour
