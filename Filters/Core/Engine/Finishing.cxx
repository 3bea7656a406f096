// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Engine/Finishing.h"

#include "Core/Region/InterfacePoints.h"
#include "Core/Surface/Finish/EditedNormals.h"
#include "Core/Surface/Finish/Manifold.h"
#include "Core/Surface/Finish/Separation.h"
#include "Core/Surface/Finish/Simplification.h"
#include "Core/Surface/Finish/Smoothing.h"

#include <cstring>

namespace fastcontour
{
namespace
{

/// Leaves in a column, if it exists, the items that `sources` lists, less `first`.
void GatherColumn(
  const ResultColumn& column, const std::vector<SmallId>& sources, Id first, Executor& executor)
{
  if (*column.Values)
  {
    Buffer gathered(Size(sources) * column.ItemBytes);
    executor.ForEach(Size(sources), LightGrain,
      [&, bytes = column.ItemBytes, from = column.Values->As<char>(), to = gathered.As<char>()](
        Id i) { std::memcpy(to + i * bytes, from + (sources[i] - first) * bytes, bytes); });
    *column.Values = std::move(gathered);
  }
}

/// Gives a result the primitives of its edited form, and rearranges all arrays but Points to suit.
void Rearrange(const ResultPart& part, const EditedSurface& edited, Executor& executor)
{
  Surface& surface = part.Output.Geometry;
  const std::vector<ResultColumn> onPoints = ColumnsOf(part.Output, part.Source, false);
  std::for_each(onPoints.begin() + 1, onPoints.end(),
    [&](const ResultColumn& column) { GatherColumn(column, edited.PointSources, 0, executor); });
  part.Output.Mixed.Rearrange(edited.PointSources);
  const std::vector<SmallId> cellSources =
    Concatenate<SmallId>({ edited.CellSources.begin(), edited.CellSources.end() });
  for (const ResultColumn& column : ColumnsOf(part.Output, part.Source, true))
  {
    GatherColumn(column, cellSources, 0, executor);
  }
  surface.PointCount = Size(edited.Points);
  surface.Points = Buffer(surface.PointCount * onPoints.front().ItemBytes);
  surface.CapSamples.clear();
  for (Id kind = 0, first = 0; kind < 3; ++kind)
  {
    Primitives& cells = surface.Cells[kind];
    GatherColumn({ &cells.SourceCells, sizeof(Id) }, edited.CellSources[kind], first, executor);
    first += std::exchange(cells.Count, Size(edited.CellSources[kind]));
    cells.Caps = 0;
    cells.Offsets = Buffer();
    const std::vector<SmallId>& corners = edited.Corners[kind];
    cells.Connectivity = surface.AllocateIds(Size(corners));
    surface.WithIdType(
      [&](auto zero)
      {
        executor.ForEach(Size(corners), 4 * LightGrain,
          [&, ids = cells.Connectivity.As<decltype(zero)>()](Id i)
          { ids[i] = static_cast<decltype(zero)>(corners[i]); });
      });
  }
}

/// Makes a result that of its edited form.
void TakeEdits(const ResultPart& part, const EditedSurface& edited, Executor& executor)
{
  if (edited.IsRearranged)
  {
    Rearrange(part, edited, executor);
  }
  executor.ForEach(Size(edited.Points), LightGrain,
    [&](Id point) { part.Output.Geometry.SetPoint(point, edited.Points[point]); });
}

/// Holds the state of one call of FinishResults, whose steps are its public methods.
class Finisher
{
public:
  Finisher(const std::vector<ResultPart>& parts, PartsAre kind, const Options& options,
    Ranks& ranks, Executor& executor)
    : Parts(parts)
    , Settings(options)
    , Threads(executor)
    , Common{ ranks, {}, {} }
  {
    this->Edited.reserve(parts.size());
    for (const ResultPart& part : parts)
    {
      const Surface& surface = part.Output.Geometry;
      EditedSurface& edited = this->Edited.emplace_back(surface, executor);
      edited.CapMarks = part.Output.CapMarks.As<std::uint8_t>();
      edited.Labels = options.HasLabels() ? surface.Values.As<double>() : nullptr;
      edited.RimNormals = kind == PartsAre::Pieces ? surface.Normals.As<float>() : nullptr;
      edited.JoinGroup = part.JoinGroup;
    }
  }

  /// Finds the points that the parts share.
  void MatchParts()
  {
    std::vector<PartInterface> interfaces(this->Parts.size());
    this->ForEach(
      [&](Id i, Executor& /*threads*/)
      {
        const Surface& surface = this->Parts[i].Output.Geometry;
        interfaces[i] = { this->Parts[i].JoinGroup, !surface.Options.DoublePoints,
          ListRimPoints(surface) };
      });
    InterfaceMatcher matches(std::move(interfaces), this->Common.Exchange, this->Threads);
    std::vector<Id> order(matches.Points.size()); // by part, and so by rank
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(),
      [&](Id a, Id b) { return matches.Points[a].Part < matches.Points[b].Part; });
    for (const Id m : order)
    {
      this->Common.Sets.push_back(matches.Firsts[m]);
      const InterfacePoint& point = matches.Points[m];
      if (const Id own = point.Part - matches.FirstOwnPart; own >= 0 && own < Size(this->Parts))
      {
        this->Common.Own.push_back({ own, point.Item, matches.Firsts[m] });
      }
    }
  }

  void Smooth()
  {
    std::vector<Buffer> found(this->Parts.size());
    std::vector<const Id*> regions(this->Parts.size());
    this->ForEach(
      [&](Id i, Executor& threads)
      {
        const Surface& surface = this->Parts[i].Output.Geometry;
        if (!surface.RegionIds)
        {
          found[i] = Buffer::Of<Id>(surface.PointCount);
          FindRegions(surface, threads)
            .ForEachPoint([ids = found[i].As<Id>()](Id point, Id region) { ids[point] = region; });
        }
        regions[i] = (surface.RegionIds ? surface.RegionIds : found[i]).As<Id>();
      });
    fastcontour::Smooth(this->Edited, regions, this->Settings.Finishing.SmoothingIterations,
      this->Common, this->Threads);
  }

  void Simplify()
  {
    this->ForEach(
      [this](Id i, Executor& threads)
      {
        this->Parts[i].Output.ReductionError =
          fastcontour::Simplify(this->Edited[i], this->Settings.Finishing.TargetReduction, threads);
      });
  }

  void MakeManifold()
  {
    this->ForEach(
      [this](Id i, Executor& threads)
      {
        fastcontour::MakeManifold(this->Edited[i], threads);
        SeparatePoints(
          this->Edited[i], this->Settings.WantsDoubles(this->Parts[i].Source), threads);
      });
  }

  /// Puts the edited surfaces, with their normals, into the results.
  void Deliver()
  {
    std::vector<Buffer> normals(this->Parts.size());
    if (this->Settings.Normals)
    {
      this->FollowSharedPoints();
      normals =
        FindEditedNormals(this->Edited, this->Common, this->Settings.PlainMemory, this->Threads);
    }
    this->ForEach(
      [&](Id i, Executor& threads)
      {
        const PlainBuffers plain(this->Settings.PlainMemory);
        Surface& surface = this->Parts[i].Output.Geometry;
        surface.Normals = Buffer();
        TakeEdits(this->Parts[i], this->Edited[i], threads);
        surface.Normals = std::move(normals[i]);
      });
  }

private:
  void ForEach(const std::function<void(Id, Executor&)>& work)
  {
    ForEachSurface(this->Edited, this->Threads, work);
  }

  /// Gives the shared points the ids that they have after the edits, or -1 if they are gone.
  void FollowSharedPoints()
  {
    std::vector<Id> newIds;
    Id known = -1; // the part that those are for
    for (SharedPoints::Copy& copy : this->Common.Own)
    {
      if (std::exchange(known, copy.Part) != copy.Part)
      {
        const std::vector<SmallId>& sources = this->Edited[copy.Part].PointSources;
        newIds.assign(this->Parts[copy.Part].Output.Geometry.PointCount, -1);
        for (Id point = Size(sources) - 1; point >= 0; --point)
        {
          newIds[sources[point]] = point;
        }
      }
      copy.Point = newIds[copy.Point];
    }
  }

  const std::vector<ResultPart>& Parts;
  const Options& Settings;
  Executor& Threads;
  std::vector<EditedSurface> Edited; // for each of Parts
  SharedPoints Common;
};

} // namespace

void FinishResults(const std::vector<ResultPart>& parts, PartsAre kind, const Options& options,
  Ranks& ranks, Executor& executor)
{
  const FinishingOptions& wanted = options.Finishing;
  executor.BeginStage(0.05);
  Finisher finisher(parts, kind, options, ranks, executor);
  if (kind == PartsAre::Joint)
  {
    finisher.MatchParts();
  }
  if (wanted.SmoothingIterations > 0)
  {
    executor.BeginStage(wanted.TargetReduction > 0 ? 0.3 : 0.8);
    finisher.Smooth();
  }
  if (wanted.TargetReduction > 0)
  {
    executor.BeginStage(0.9);
    finisher.Simplify();
  }
  executor.BeginStage(1);
  if (wanted.Manifold)
  {
    finisher.MakeManifold();
  }
  finisher.Deliver();
}

void SortByLabel(const ResultPart& part, Executor& executor)
{
  EditedSurface edited(part.Output.Geometry, executor);
  edited.Labels = part.Output.Geometry.Values.As<double>();
  edited.SortByLabel();
  TakeEdits(part, edited, executor);
}

} // namespace fastcontour
