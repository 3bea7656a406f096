// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Region/RegionTable.h"

#include <map>
#include <tuple>

namespace fastcontour
{
namespace
{

/// What the other ranks are told of one block.
struct TableOffer
{
  std::uint64_t JoinGroup;
  Id Block;
  Id HasCells;
  Id HasTable;
};

struct RegionRow
{
  double Volume;
  double Area;
  std::array<double, 3> Centroid;
  Id IsClosed;
  Id RegionId;
  Id Block;
  Id HasLabel;
  Label LabelId;
};

void CheckColumns(const Measures& table)
{
  const std::size_t rows = table.Volumes.size();
  if (table.Areas.size() != rows || table.Closed.size() != rows ||
    table.Centroids.size() != 3 * rows)
  {
    throw InputError(
      "The field arrays RegionVolume, RegionArea, RegionCentroid and RegionClosed do "
      "not match: use the output of a contour filter with ComputeMeasures on.");
  }
}

/// Returns the rows of those tables in `blocks` that no block before them has, on any rank.
std::vector<RegionRow> RowsToSend(const std::vector<BlockMeasures>& blocks, Ranks& ranks)
{
  std::vector<TableOffer> own;
  for (const BlockMeasures& block : blocks)
  {
    if (block.Table)
    {
      CheckColumns(*block.Table);
    }
    own.push_back({ block.JoinGroup, block.Block, block.HasCells, block.Table.has_value() });
  }
  const Shared<TableOffer> offers = ranks.Share(std::move(own));
  const bool hasWhole = std::any_of(offers.All.begin(), offers.All.end(),
    [](const TableOffer& offer) { return offer.HasTable && offer.Block < 0; });
  std::map<std::uint64_t, Id> chosen; // the first offer of each join group
  for (Id i = 0; i < Size(offers.All); ++i)
  {
    if (offers.All[i].HasTable && (!hasWhole || offers.All[i].Block < 0))
    {
      chosen.emplace(offers.All[i].JoinGroup, i);
    }
  }

  // Only the first rank that has some surface says so, and the others stop.
  const auto surface = std::find_if(
    offers.All.begin(), offers.All.end(), [](const TableOffer& offer) { return offer.HasCells; });
  if (const Id i = surface - offers.All.begin() - offers.FirstOwn;
      chosen.empty() && i >= 0 && i < Size(blocks))
  {
    throw InputError("The input has no measures: turn on ComputeMeasures in the contour filter.");
  }

  std::vector<RegionRow> rows;
  for (const auto& [group, offer] : chosen)
  {
    if (const Id i = offer - offers.FirstOwn; i >= 0 && i < Size(blocks))
    {
      const Measures& table = *blocks[i].Table;
      for (Id region = 0; region < Size(table.Volumes); ++region)
      {
        const double* centroid = &table.Centroids[3 * region];
        const bool hasLabel = region < Size(table.Labels);
        rows.push_back({ table.Volumes[region], table.Areas[region],
          { centroid[0], centroid[1], centroid[2] }, table.Closed[region], region, blocks[i].Block,
          hasLabel, hasLabel ? table.Labels[region] : 0 });
      }
    }
  }
  return rows;
}

/// Returns what rows are sorted by, in rising order.
auto SortKey(const RegionRow& row)
{
  const auto falling = [](double value) { return std::isnan(value) ? HUGE_VAL : -value; };
  return std::tuple(falling(row.Volume), falling(row.Area), row.Block, row.RegionId);
}

} // namespace

RegionTable ListRegions(const std::vector<BlockMeasures>& blocks, const Communicator& processes)
{
  std::vector<RegionRow> rows;
  Ranks ranks(processes);
  ranks.Together([&] { rows = ranks.Share(RowsToSend(blocks, ranks)).All; });
  std::sort(rows.begin(), rows.end(),
    [](const RegionRow& a, const RegionRow& b) { return SortKey(a) < SortKey(b); });

  const bool hasLabels =
    std::all_of(rows.begin(), rows.end(), [](const RegionRow& row) { return row.HasLabel != 0; });
  RegionTable list;
  for (Id i = 0; processes.Self == 0 && i < Size(rows); ++i)
  {
    const RegionRow& row = rows[i];
    list.Table.Volumes.push_back(row.Volume);
    list.Table.Areas.push_back(row.Area);
    list.Table.Centroids.insert(
      list.Table.Centroids.end(), row.Centroid.begin(), row.Centroid.end());
    list.Table.Closed.push_back(static_cast<std::uint8_t>(row.IsClosed));
    list.Table.Labels.resize(hasLabels ? i + 1 : 0, row.LabelId);
    list.RegionIds.push_back(row.RegionId);
    list.Blocks.push_back(row.Block);
  }
  return list;
}

} // namespace fastcontour
