// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Region/GlobalRegions.h"

#include "Core/Base/DisjointSets.h"
#include "Core/Region/InterfacePoints.h"
#include "Core/Region/ReduceByRegion.h"

#include <map>
#include <optional>
#include <tuple>

namespace fastcontour
{
namespace
{

/// What every rank learns of a region, or of as much of it as one part holds.
struct Entry
{
  std::uint64_t JoinGroup = 0;
  Id Size = 0;
  double Value = 0; // its isovalue, if the surface has Values
  Vec3 Anchor;      // its last point by AlongSkew, which does not depend on how the input was split
  double Along = -HUGE_VAL;
  double Distance = HUGE_VAL; // from the options' point, squared

  void Merge(const Entry& other)
  {
    this->Size += other.Size;
    this->Value = other.Value;
    this->Anchor = other.Along > this->Along ? other.Anchor : this->Anchor;
    this->Along = std::max(this->Along, other.Along);
    this->Distance = std::min(this->Distance, other.Distance);
  }
};

/// A piece is a region of one part. They are numbered on through all parts of all ranks.
class GlobalRegions
{
public:
  GlobalRegions(std::vector<SurfacePart>& parts, const RegionOptions& options,
    const ForEachPart& forEachPart, Ranks& ranks, Executor& executor)
    : Parts(parts)
    , Settings(options)
    , ForEach(forEachPart)
    , Exchange(ranks)
    , Threads(executor)
    , Locals(parts.size())
  {
  }

  void FindPieces()
  {
    std::vector<std::vector<Entry>> entries(this->Parts.size());
    this->ForEach(
      [&](Id i, Executor& threads)
      {
        const Regions& regions =
          this->Locals[i].Pieces.emplace(FindRegions(this->Parts[i].Geometry, threads));
        entries[i] = this->Describe(this->Parts[i], regions, threads);
      });
    for (Id i = 0, next = 0; i < Size(entries); ++i)
    {
      this->Locals[i].First = std::exchange(next, next + Size(entries[i]));
    }
    Shared<Entry> shared = this->Exchange.Share(Concatenate(std::move(entries)));
    for (Local& local : this->Locals)
    {
      local.First += shared.FirstOwn;
    }
    this->Entries = std::move(shared.All);
    this->Roots.resize(this->Entries.size());
    std::iota(this->Roots.begin(), this->Roots.end(), 0);
  }

  void JoinPieces()
  {
    std::vector<PartInterface> marked(this->Parts.size());
    this->ForEach(
      [&](Id i, Executor& /*loops*/)
      {
        const Surface& surface = this->Parts[i].Geometry;
        marked[i] = { this->Parts[i].JoinGroup, !surface.Options.DoublePoints,
          ListInterfacePoints(surface, *this->Locals[i].Pieces, this->Locals[i].First) };
      });
    const InterfaceMatcher matches(std::move(marked), this->Exchange, this->Threads);
    DisjointSets<Id> sets(Size(this->Entries));
    for (Id m = 0; m < Size(matches.Points); ++m)
    {
      const InterfacePoint& point = matches.Points[m];
      sets.Join(point.Region, matches.Points[matches.Firsts[m]].Region);
      if (const Id own = point.Part - matches.FirstOwnPart; own >= 0 && own < Size(this->Parts))
      {
        this->Locals[own].SeamNames.emplace_back(point.Item, Scatter(~matches.Firsts[m]));
      }
    }
    for (Id piece = 0; piece < Size(this->Entries); ++piece)
    {
      if ((this->Roots[piece] = sets.Find(piece)) != piece)
      {
        this->Entries[this->Roots[piece]].Merge(this->Entries[piece]);
      }
    }
  }

  /// Returns how many regions are kept.
  Id Choose()
  {
    std::vector<Id> order;
    for (Id piece = 0; piece < Size(this->Entries); ++piece)
    {
      if (this->Roots[piece] == piece && this->Entries[piece].Size >= this->Settings.MinimumSize)
      {
        order.push_back(piece);
      }
    }
    const auto key = [this](Id piece)
    {
      const Entry& entry = this->Entries[piece];
      return std::tuple(entry.JoinGroup,
        this->Settings.Choice == RegionChoice::Closest ? entry.Distance : 0, -entry.Size,
        entry.Along, entry.Value, piece);
    };
    std::sort(order.begin(), order.end(), [&](Id a, Id b) { return key(a) < key(b); });
    this->Numbers.assign(this->Entries.size(), -1);
    for (Id i = 0, number = 0; i < Size(order); ++i, ++number)
    {
      number = i > 0 && this->Entries[order[i]].JoinGroup == this->Entries[order[i - 1]].JoinGroup
        ? number
        : 0;
      if (number == 0 || this->Settings.Choice == RegionChoice::All)
      {
        this->Numbers[order[i]] = number;
        this->Chosen.push_back(order[i]);
      }
    }
    return Size(this->Chosen);
  }

  void Measure()
  {
    std::vector<std::vector<Sums>> own(this->Parts.size());
    this->ForEach(
      [&](Id i, Executor& threads)
      {
        own[i] = SumRegions(
          this->Parts[i].Geometry, *this->Locals[i].Pieces, this->FrameOf(i, threads), threads);
      });
    std::vector<Sums> sums = this->Exchange.Share(Concatenate(std::move(own))).All;
    for (Id piece = 0; piece < Size(sums); ++piece)
    {
      if (this->Roots[piece] != piece)
      {
        sums[this->Roots[piece]].Merge(sums[piece]);
      }
    }
    std::map<std::uint64_t, std::shared_ptr<Measures>> tables;
    for (SurfacePart& part : this->Parts)
    {
      part.Table = tables.try_emplace(part.JoinGroup, std::make_shared<Measures>()).first->second;
    }
    for (const Id root : this->Chosen)
    {
      if (const auto table = tables.find(this->Entries[root].JoinGroup); table != tables.end())
      {
        table->second->Append(sums[root], this->Entries[root].Anchor);
      }
    }
  }

  void Keep()
  {
    this->ForEach(
      [&](Id i, Executor& threads)
      {
        const Local& local = this->Locals[i];
        std::vector<Id> numbers(local.Pieces->Sizes.size());
        std::transform(this->Roots.begin() + local.First,
          this->Roots.begin() + local.First + Size(numbers), numbers.begin(),
          [this](Id root) { return this->Numbers[root]; });
        Surface& surface = this->Parts[i].Geometry;
        surface = KeepRegions(std::move(surface), *local.Pieces, numbers,
          this->Settings.Label || this->Settings.Measures, threads);
      });
  }

private:
  struct Local
  {
    std::optional<Regions> Pieces;
    Id First = 0;
    std::vector<std::pair<Id, std::uint64_t>> SeamNames; // points, and what all parts call them
  };

  std::vector<Entry> Describe(
    const SurfacePart& part, const Regions& regions, Executor& threads) const
  {
    std::vector<Entry> entries(regions.Sizes.size());
    const double* values = part.Geometry.Values.As<double>();
    const auto describe = [&, target = this->Settings.Point](const RegionRun& run)
    {
      Id anchor = run.Begin;
      double along = -HUGE_VAL;
      for (Id point = run.Begin; point < run.End; ++point)
      {
        const double here = AlongSkew(part.Geometry.Point(point));
        anchor = here > along ? point : anchor;
        along = std::max(along, here);
      }
      double distance = HUGE_VAL;
      for (Id point = run.Begin; this->Settings.Choice == RegionChoice::Closest && point < run.End;
           ++point)
      {
        const Vec3 offset = part.Geometry.Point(point) - target;
        distance = std::min(distance, Dot(offset, offset));
      }
      return Entry{ 0, 0, values ? values[run.Begin] : 0, part.Geometry.Point(anchor), along,
        distance };
    };
    ReduceByRegion(regions.Points, describe, entries, threads);
    for (Id i = 0; i < Size(entries); ++i)
    {
      entries[i].JoinGroup = part.JoinGroup;
      entries[i].Size = regions.Sizes[i];
    }
    return entries;
  }

  Frame FrameOf(Id part, Executor& threads) const
  {
    const Local& local = this->Locals[part];
    Frame frame{ {}, this->Parts[part].Normal,
      NamePoints(this->Parts[part].Geometry.PointCount, Scatter(local.First), threads) };
    for (Id piece = local.First; piece < local.First + Size(local.Pieces->Sizes); ++piece)
    {
      frame.Origins.push_back(this->Entries[this->Roots[piece]].Anchor);
    }
    for (const auto& [point, name] : local.SeamNames)
    {
      frame.Names.As<std::uint64_t>()[point] = name;
    }
    return frame;
  }

  std::vector<SurfacePart>& Parts;
  const RegionOptions& Settings;
  const ForEachPart& ForEach;
  Ranks& Exchange;
  Executor& Threads;
  std::vector<Local> Locals; // for each part

  ///@{
  /// For each piece. The first of a region is its root, and stands for it.
  std::vector<Entry> Entries;
  std::vector<Id> Roots;
  std::vector<Id> Numbers; // within its family; -1 if it is left out
  ///@}
  std::vector<Id> Chosen; // roots, by family and number
};

} // namespace

Id ChooseRegions(std::vector<SurfacePart>& parts, const RegionOptions& options, bool isJoint,
  const ForEachPart& forEachPart, Ranks& ranks, Executor& executor)
{
  GlobalRegions regions(parts, options, forEachPart, ranks, executor);
  regions.FindPieces();
  if (isJoint)
  {
    regions.JoinPieces();
  }
  const Id count = regions.Choose();
  if (options.Measures)
  {
    regions.Measure();
  }
  regions.Keep();
  return count;
}

} // namespace fastcontour
