// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Region/GlobalRegions.h"

#include "Core/Base/DisjointSets.h"
#include "Core/Region/InterfacePoints.h"
#include "Core/Region/RegionSummary.h"

#include <map>
#include <optional>

namespace fastcontour
{
namespace
{

/**
 * Holds the state of one call of ChooseRegions, whose steps are its public methods.
 *
 * A local region is a region of one part's surface. Local regions are numbered consecutively
 * through all parts of all ranks, and every rank has a summary of each.
 */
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
    , OwnParts(parts.size())
  {
  }

  /// Finds the local regions of this rank's parts, and exchanges their summaries with all ranks.
  void FindLocalRegions()
  {
    std::vector<std::vector<RegionSummary>> summaries(this->Parts.size());
    this->ForEach(
      [&](Id i, Executor& threads)
      {
        const Regions& regions =
          this->OwnParts[i].LocalRegions.emplace(FindRegions(this->Parts[i].Geometry, threads));
        summaries[i] = SummarizeRegions(
          this->Parts[i].Geometry, regions, this->Parts[i].JoinGroup, this->Settings, threads);
      });
    for (Id i = 0, next = 0; i < Size(summaries); ++i)
    {
      this->OwnParts[i].First = std::exchange(next, next + Size(summaries[i]));
    }
    Shared<RegionSummary> shared = this->Exchange.Share(Concatenate(std::move(summaries)));
    for (PartRegions& ownPart : this->OwnParts)
    {
      ownPart.First += shared.FirstOwn;
    }
    this->Summaries = std::move(shared.All);
    this->Roots.resize(this->Summaries.size());
    std::iota(this->Roots.begin(), this->Roots.end(), 0);
  }

  /// Joins the local regions that have matching interface points, and merges their summaries into
  /// that of their root.
  void JoinLocalRegions()
  {
    std::vector<PartInterface> interfaces(this->Parts.size());
    this->ForEach(
      [&](Id i, Executor& /*threads*/)
      {
        const Surface& surface = this->Parts[i].Geometry;
        interfaces[i] = { this->Parts[i].JoinGroup, !surface.Options.DoublePoints,
          ListInterfacePoints(surface, *this->OwnParts[i].LocalRegions, this->OwnParts[i].First) };
      });
    const InterfaceMatcher matches(std::move(interfaces), this->Exchange, this->Threads);
    DisjointSets<Id> sets(Size(this->Summaries));
    for (Id m = 0; m < Size(matches.Points); ++m)
    {
      const InterfacePoint& point = matches.Points[m];
      sets.Join(point.Region, matches.Points[matches.Firsts[m]].Region);
      if (const Id own = point.Part - matches.FirstOwnPart; own >= 0 && own < Size(this->Parts))
      {
        this->OwnParts[own].InterfaceNames.emplace_back(point.Item, HashNumber(~matches.Firsts[m]));
      }
    }
    for (Id localRegion = 0; localRegion < Size(this->Summaries); ++localRegion)
    {
      if ((this->Roots[localRegion] = sets.Find(localRegion)) != localRegion)
      {
        this->Summaries[this->Roots[localRegion]].Merge(this->Summaries[localRegion]);
      }
    }
  }

  /// Makes one region of all those in a join group that have the same value.
  void JoinByValue()
  {
    std::map<std::pair<std::uint64_t, double>, Id> firsts;
    for (Id localRegion = 0; localRegion < Size(this->Summaries); ++localRegion)
    {
      const RegionSummary& summary = this->Summaries[localRegion];
      const Id first =
        firsts.try_emplace({ summary.JoinGroup, summary.Value }, localRegion).first->second;
      if (std::exchange(this->Roots[localRegion], first) == localRegion && first != localRegion)
      {
        this->Summaries[first].Merge(summary);
      }
    }
  }

  /// Orders the regions of each join group, and numbers those that the options keep. Returns how
  /// many are kept.
  Id Choose()
  {
    this->Ranking = RankRegions(this->Summaries, this->Roots, this->Settings);
    return Size(this->Ranking.Chosen);
  }

  /// Sums each region over all its parts, and gives each part the Table of its join group.
  void Measure()
  {
    std::vector<std::vector<Sums>> own(this->Parts.size());
    this->ForEach(
      [&](Id i, Executor& threads)
      {
        own[i] = SumRegions(this->Parts[i].Geometry, *this->OwnParts[i].LocalRegions,
          this->FrameOf(i, threads), threads);
      });
    std::vector<Sums> sums = this->Exchange.Share(Concatenate(std::move(own))).All;
    for (Id localRegion = 0; localRegion < Size(sums); ++localRegion)
    {
      if (this->Roots[localRegion] != localRegion)
      {
        sums[this->Roots[localRegion]].Merge(sums[localRegion]);
      }
    }
    std::map<std::uint64_t, std::shared_ptr<Measures>> tables;
    for (SurfacePart& part : this->Parts)
    {
      part.Table = tables.try_emplace(part.JoinGroup, std::make_shared<Measures>()).first->second;
    }
    for (const Id root : this->Ranking.Chosen)
    {
      if (const auto table = tables.find(this->Summaries[root].JoinGroup); table != tables.end())
      {
        table->second->Append(sums[root], this->Summaries[root].Anchor);
        if (const std::vector<Label>* labels = this->Settings.Labels)
        {
          table->second->Labels.push_back((*labels)[static_cast<Id>(this->Summaries[root].Value)]);
        }
      }
    }
  }

  /// Removes from each part's surface the regions that were not chosen, and labels the rest if the
  /// options ask for that.
  void Keep()
  {
    this->ForEach(
      [&](Id i, Executor& threads)
      {
        const PartRegions& ownPart = this->OwnParts[i];
        std::vector<Id> numbers(ownPart.LocalRegions->Sizes.size());
        std::transform(this->Roots.begin() + ownPart.First,
          this->Roots.begin() + ownPart.First + Size(numbers), numbers.begin(),
          [this](Id root) { return this->Ranking.Numbers[root]; });
        Surface& surface = this->Parts[i].Geometry;
        surface = KeepRegions(std::move(surface), *ownPart.LocalRegions, numbers,
          this->Settings.Label || this->Settings.Measures, threads);
      });
  }

private:
  /// The local regions of one of this rank's parts.
  struct PartRegions
  {
    std::optional<Regions> LocalRegions;
    Id First = 0; // the number of the first, among the local regions of all ranks

    /// Each point that another part has too, with the name (see HashPointIds) that all parts give
    /// it.
    std::vector<std::pair<Id, std::uint64_t>> InterfaceNames;
  };

  /// Returns the frame in which a part's local regions are summed. All parts agree on the origin of
  /// a region and on the names of the points that they share, so their sums can be added.
  Frame FrameOf(Id part, Executor& threads) const
  {
    const PartRegions& ownPart = this->OwnParts[part];
    Frame frame{ {}, this->Parts[part].Normal,
      HashPointIds(this->Parts[part].Geometry.PointCount, HashNumber(ownPart.First), threads) };
    for (Id localRegion = ownPart.First;
         localRegion < ownPart.First + Size(ownPart.LocalRegions->Sizes); ++localRegion)
    {
      frame.Origins.push_back(this->Summaries[this->Roots[localRegion]].Anchor);
    }
    for (const auto& [point, name] : ownPart.InterfaceNames)
    {
      frame.PointHashes.As<std::uint64_t>()[point] = name;
    }
    return frame;
  }

  std::vector<SurfacePart>& Parts;
  const RegionOptions& Settings;
  const ForEachPart& ForEach;
  Ranks& Exchange;
  Executor& Threads;
  std::vector<PartRegions> OwnParts; // for each of Parts

  ///@{
  /// Each of these has an element for each local region. The first local region of a region is its
  /// root, and stands for the whole.
  std::vector<RegionSummary> Summaries;
  std::vector<Id> Roots;
  ///@}
  RegionRanking Ranking;
};

} // namespace

Id ChooseRegions(std::vector<SurfacePart>& parts, const RegionOptions& options, bool isJoint,
  const ForEachPart& forEachPart, Ranks& ranks, Executor& executor)
{
  GlobalRegions regions(parts, options, forEachPart, ranks, executor);
  regions.FindLocalRegions();
  if (isJoint)
  {
    regions.JoinLocalRegions();
  }
  if (options.Labels)
  {
    regions.JoinByValue();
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
