// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Engine/Update.h"

#include "Core/Engine/Schedule.h"
#include "Core/Region/Census.h"
#include "Core/Region/Marks.h"

namespace fastcontour
{
namespace
{

class Update
{
public:
  Update(const Input& input, const std::vector<std::optional<Block>>& blocks, Options options,
    const CaseTables& tables, Ranks& ranks, Executor& executor)
    : Source(input)
    , Blocks(blocks)
    , Wanted(std::move(options))
    , Tables(tables)
    , Peers(ranks)
    , Loops(executor)
    , IsJoint(!ranks.IsAlone() || (this->Wanted.Regions.SpanBlocks && input.size() > 1))
    , Walls(blocks.size())
    , Efforts(blocks.size())
    , Results(blocks.size())
  {
    if (this->Wanted.ShowSeeds)
    {
      this->Wanted.Regions = {};
      this->Wanted.Capping = false;
    }
    if (this->Wanted.Regions.Measures || (this->IsJoint && this->Wanted.PicksRegions()))
    {
      this->Wanted.GhostLevels = 0; // they would count twice
    }
  }

  std::vector<std::optional<Result>> Run(Effort& effort)
  {
    const RegionOptions& regions = this->Wanted.Regions;
    if (regions.Choice == RegionChoice::Closest && !IsFinite(regions.Point))
    {
      throw InputError("ClosestPoint is not finite: set it to a point near the wanted region.");
    }
    if (this->IsJoint && this->Wanted.Capping)
    {
      this->FindWalls();
    }
    if (regions.IsOn() && (regions.Measures || !this->GrowsClosest()))
    {
      effort.Regions = this->ContourWithCensus();
    }
    else
    {
      this->ForEach(1,
        [this](Id i, BlockContour& contour, Executor& /*loops*/)
        { this->Results[i] = contour.Finish(this->Extract(i, contour)); });
    }
    for (const Effort& own : this->Efforts)
    {
      effort.VisitedCells += own.VisitedCells;
      effort.Rays += own.Rays;
      effort.ShearedBlocks += own.ShearedBlocks;
    }
    return std::move(this->Results);
  }

private:
  /// Whether the closest region can be found without the whole surface.
  bool GrowsClosest() const
  {
    return this->Wanted.Regions.Choice == RegionChoice::Closest && !this->IsJoint &&
      !this->Wanted.Capping;
  }

  std::uint64_t FamilyOf(Id i) const
  {
    return !this->IsJoint ? i : (this->Wanted.Regions.SpanBlocks ? 0 : this->Source[i].Family);
  }

  /// Progress goes that share of the rest of its way.
  void ForEach(double share, const std::function<void(Id, BlockContour&, Executor&)>& work)
  {
    const double from =
      std::exchange(this->Progress, this->Progress + share * (1 - this->Progress));
    ForEachBlock(this->Blocks, from, this->Progress, this->Loops,
      [&](Id i, Executor& loops)
      {
        const PlainBuffers plain(this->Wanted.PlainMemory);
        BlockContour contour(
          *this->Blocks[i], this->Wanted, this->Tables, this->Efforts[i], loops, this->IsJoint);
        work(i, contour, loops);
      });
  }

  Surface Extract(Id i, BlockContour& contour)
  {
    return this->GrowsClosest() ? contour.ExtractClosest()
                                : contour.Extract(std::move(this->Walls[i]));
  }

  void FindWalls()
  {
    std::vector<MarkedPart> parts(this->Blocks.size());
    this->ForEach(0.2,
      [&](Id i, BlockContour& contour, Executor& loops)
      {
        const Block& block = *this->Blocks[i];
        parts[i] = { this->FamilyOf(i),
          block.Source.Points && block.Source.Points->Type == ScalarType::Float32,
          MarkFacets(block.View, block.Edge(loops), contour.GetSolid()) };
      });
    const Twins twins(std::move(parts), this->Peers, this->Loops);
    for (const Mark& mark : twins.Marks)
    {
      if (const Id own = mark.Part - twins.FirstOwnPart; own >= 0 && own < Size(this->Walls))
      {
        this->Walls[own].push_back(mark.Item);
      }
    }
    for (std::vector<Id>& walls : this->Walls)
    {
      std::sort(walls.begin(), walls.end());
    }
  }

  /// Returns the number of regions.
  Id ContourWithCensus()
  {
    std::vector<SurfacePart> parts(this->Blocks.size());
    for (Id i = 0; i < Size(parts); ++i)
    {
      parts[i].Family = this->FamilyOf(i);
    }
    this->ForEach(0.5,
      [&](Id i, BlockContour& contour, Executor& /*loops*/)
      {
        parts[i].Geometry = this->Extract(i, contour);
        if (this->Wanted.Regions.Measures && parts[i].Geometry.Cells[1].Count > 0)
        {
          parts[i].Normal = this->Blocks[i]->Plane().Normal;
        }
      });
    const ForEachPart forEachPart = [this](const std::function<void(Id, Executor&)>& work) {
      this->ForEach(0.3, [&](Id i, BlockContour& /*contour*/, Executor& loops) { work(i, loops); });
    };
    const Id count = ChooseRegions(
      parts, this->Wanted.Regions, this->IsJoint, forEachPart, this->Peers, this->Loops);
    this->ForEach(1,
      [&](Id i, BlockContour& contour, Executor& /*loops*/)
      { this->Results[i] = contour.Finish(std::move(parts[i].Geometry)); });
    for (Id i = 0; this->Wanted.Regions.Measures && i < Size(parts); ++i)
    {
      Result& result = this->Results[i] ? *this->Results[i] : this->Results[i].emplace();
      // VTK sends an empty dataset to another rank as text, in which it cannot read NaN.
      const std::vector<double>& volumes = parts[i].Table->Volumes;
      const bool isUnreadable = this->Source[i].Number < 0 && result.Geometry.PointCount == 0 &&
        std::any_of(
          volumes.begin(), volumes.end(), [](double volume) { return std::isnan(volume); });
      result.Table = isUnreadable ? nullptr : parts[i].Table;
    }
    return count;
  }

  const Input& Source;
  const std::vector<std::optional<Block>>& Blocks;
  Options Wanted;
  const CaseTables& Tables;
  Ranks& Peers;
  Executor& Loops;
  const bool IsJoint; // whether a surface may go on in another block, or on another rank
  double Progress = 0.6;

  ///@{
  /// For each block.
  std::vector<std::vector<Id>> Walls;
  std::vector<Effort> Efforts;
  std::vector<std::optional<Result>> Results;
  ///@}
};

} // namespace

std::vector<std::optional<Result>> ContourBlocks(const Input& input,
  const std::vector<std::optional<Block>>& blocks, const Options& options, const CaseTables& tables,
  Effort& effort, Ranks& ranks, Executor& executor)
{
  return Update(input, blocks, options, tables, ranks, executor).Run(effort);
}

} // namespace fastcontour
