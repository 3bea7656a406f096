// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Engine/Completion.h"

#include "Core/Region/GlobalRegions.h"

#include <atomic>

namespace fastcontour
{
namespace
{

void ForEachResult(const std::vector<ResultPart>& parts, const Options& options, Executor& executor,
  const std::function<void(Id, Executor&)>& work)
{
  std::vector<Id> sizes(parts.size());
  std::transform(parts.begin(), parts.end(), sizes.begin(),
    [](const ResultPart& part) { return part.Output.Geometry.PointCount; });
  ForEachBySize(sizes, executor,
    [&](Id i, Executor& threads)
    {
      const PlainBuffers plain(options.PlainMemory);
      work(i, threads);
    });
}

/// Returns a surface's RegionIds as doubles, or a null buffer if it has none.
Buffer RegionsAsValues(const Surface& surface)
{
  Buffer values = surface.RegionIds ? Buffer::Of<double>(surface.PointCount) : Buffer();
  std::copy_n(surface.RegionIds.As<Id>(), values ? surface.PointCount : 0, values.As<double>());
  return values;
}

/// Numbers and measures the regions of the final surfaces, and returns how many there are. Each
/// label counts as one region.
Id NumberRegions(const std::vector<ResultPart>& parts, bool isJoint, const Options& options,
  const std::vector<Label>& labels, Ranks& ranks, Executor& executor)
{
  // Parts meet where their Values agree. Caps spoil the isovalues, so the draft's regions stand in.
  std::vector<SurfacePart> surfaces(parts.size());
  std::vector<Buffer> values(parts.size());
  for (Id i = 0; i < Size(parts); ++i)
  {
    Result& result = parts[i].Output;
    surfaces[i] = { parts[i].JoinGroup, std::move(result.Geometry), result.PlaneNormal, nullptr };
    if (Surface& surface = surfaces[i].Geometry; !options.HasLabels())
    {
      values[i] = std::exchange(surface.Values, RegionsAsValues(surface));
    }
    surfaces[i].Geometry.RegionIds = Buffer();
  }
  RegionOptions wanted;
  wanted.Label = options.Regions.Label;
  wanted.Measures = options.Regions.Measures;
  wanted.Labels = options.HasLabels() ? &labels : nullptr;
  const ForEachPart forEachPart = [&](const std::function<void(Id, Executor&)>& work)
  { ForEachResult(parts, options, executor, work); };
  const Id count = ChooseRegions(surfaces, wanted, isJoint, forEachPart, ranks, executor);
  for (Id i = 0; i < Size(parts); ++i)
  {
    Result& result = parts[i].Output;
    result.Geometry = std::move(surfaces[i].Geometry);
    result.Table = surfaces[i].Table;
    if (!options.HasLabels())
    {
      result.Geometry.Values = std::move(values[i]);
    }
    if (parts[i].Source.Number < 0)
    {
      DropUnreadableTable(result);
    }
  }
  return count;
}

/// Writes the label of each primitive, as a T. Returns whether all is in the order of the labels.
template <typename T>
bool WriteLabels(
  const Surface& surface, const std::vector<Label>& labels, T* out, Executor& executor)
{
  const double* places = surface.Values.As<double>();
  std::atomic<bool> isSorted{ true };
  executor.ForRanges(surface.PointCount, 4 * LightGrain,
    [&](Id begin, Id end)
    {
      if (!std::is_sorted(places + std::max<Id>(begin - 1, 0), places + end))
      {
        isSorted = false;
      }
    });
  for (Id kind = 0; kind < 3; out += surface.Cells[kind++].Count)
  {
    const IdArray ids{ surface.Cells[kind].Connectivity.As<void>(), surface.WideIds };
    executor.ForRanges(surface.Cells[kind].Count, 2 * LightGrain,
      [&, out](Id begin, Id end)
      {
        double last = places[ids[(kind + 1) * std::max<Id>(begin - 1, 0)]];
        bool ascends = true;
        for (Id cell = begin; cell < end; ++cell)
        {
          const double place = places[ids[(kind + 1) * cell]];
          ascends &= place >= std::exchange(last, place);
          out[cell] = static_cast<T>(labels[static_cast<Id>(place)]);
        }
        if (!ascends)
        {
          isSorted = false;
        }
      });
  }
  return isSorted;
}

/// Puts a result in the order of its labels, and gives it Labels in place of Values.
void AddLabels(const ResultPart& part, const std::vector<Label>& labels, Executor& executor)
{
  Result& result = part.Output;
  const auto& cells = result.Geometry.Cells;
  const ScalarType type = *result.Scalars->Type;
  result.Labels = Buffer((cells[0].Count + cells[1].Count + cells[2].Count) * SizeOf(type));
  const auto write = [&]
  {
    return Field{ nullptr, type }.Dispatch(
      [&](auto samples)
      {
        return WriteLabels(
          result.Geometry, labels, result.Labels.As<ValueOf<decltype(samples)>>(), executor);
      });
  };
  if (!write())
  {
    SortByLabel(part, executor);
    write();
  }
  result.Geometry.Values = Buffer();
}

} // namespace

Options DraftOptions(Options options, bool isJoint)
{
  if (options.IsDraft)
  {
    return options;
  }
  RegionOptions& regions = options.Regions;
  if (regions.Measures || options.Finishes())
  {
    options.Points = Precision::Double;
  }
  options.KeepsSolidOnLeft = regions.Measures || options.Finishes();
  options.Normals &= !options.Finishes();
  options.GhostLevels = options.Finishes() || regions.IsOn() ? 0 : options.GhostLevels;
  options.IsDraft = options.Triangles = true;
  options.Offsets = regions.Measures = false;
  regions.Label = isJoint && options.Finishes();
  options.Finishing = {};
  if (options.HasLabels())
  {
    options.Scalars = regions.ChoosesForEachValue = true;
    options.Gradients = false;
  }
  return options;
}

void CompleteDrafts(const std::vector<ResultPart>& parts, bool isJoint, const Options& options,
  const std::vector<Label>& labels, UpdateStatistics& statistics, Ranks& ranks, Executor& executor)
{
  if (options.Finishes())
  {
    ProgressRange progress(executor, ShareOfDraft(options), 0.9);
    FinishResults(parts, isJoint ? PartsAre::Joint : PartsAre::Whole, options, ranks, progress);
  }
  executor.BeginStage(1);
  const RegionOptions& regions = options.Regions;
  statistics.Regions =
    regions.IsOn() ? NumberRegions(parts, isJoint, options, labels, ranks, executor) : -1;
  ForEachResult(parts, options, executor,
    [&](Id i, Executor& threads)
    {
      Result& result = parts[i].Output;
      if (!result.Scalars)
      {
        return;
      }
      Surface& surface = result.Geometry;
      result.ShowsRegions = regions.Label;
      surface.RegionIds =
        regions.Label || regions.Measures ? std::move(surface.RegionIds) : Buffer();
      if (surface.Options.DoublePoints && !options.WantsDoubles(parts[i].Source))
      {
        NarrowPoints(surface, threads);
      }
      if (options.HasLabels())
      {
        AddLabels(parts[i], labels, threads);
      }
      if (options.Offsets)
      {
        AddOffsets(surface, threads);
      }
    });
  for (const ResultPart& part : parts)
  {
    statistics.ReductionError =
      std::max(statistics.ReductionError, part.Output.ReductionError.value_or(0));
  }
}

} // namespace fastcontour
