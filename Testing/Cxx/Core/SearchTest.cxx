// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Grid/Bricks.h"
#include "Core/Grid/Lattice/Tiles.h"
#include "Core/Search/ActiveList.h"
#include "Core/Search/CellCounts.h"
#include "Core/Search/SpanIndex.h"
#include "Fixtures.h"

#include <gtest/gtest.h>

namespace fastcontour::test
{
namespace
{

constexpr std::array<SearchStructure, 3> Structures{ SearchStructure::Bins, SearchStructure::KdTree,
  SearchStructure::IntervalTree };

std::vector<Span> RandomSpans(Id count, unsigned levels)
{
  std::mt19937 random(count + levels);
  std::vector<Span> spans;
  for (Id i = 0; i < count; ++i)
  {
    const auto min = static_cast<double>(random() % levels);
    const auto length = static_cast<double>(1 + random() % (1 + random() % levels));
    spans.push_back({ { min, min + length }, i });
  }
  return spans;
}

std::vector<Id> BruteForce(const std::vector<Span>& spans, double value)
{
  std::vector<Id> items;
  for (const Span& span : spans)
  {
    if (span.Min < value && span.Max >= value)
    {
      items.push_back(span.Item);
    }
  }
  return items;
}

TEST(Search, EveryStructureFindsWhatBruteForceFinds)
{
  BackwardThreads executor;
  for (const Id count : { 0, 1, 2, 7, 300, 70000 })
  {
    for (const unsigned levels : { 1U, 4U, 1000U })
    {
      const std::vector<Span> spans = RandomSpans(count, levels);
      for (const SearchStructure structure : Structures)
      {
        const auto search = BuildSearch(structure, spans, executor);
        for (const double value : { -1.0, 0.0, 0.5, 1.0, 2.0, 3.5, 250.0, 999.5, 1500.0, 3e9 })
        {
          std::vector<Id> items;
          search->Find(value, items);
          std::sort(items.begin(), items.end());
          ASSERT_EQ(items, BruteForce(spans, value)) << count << " spans at " << value;
        }
      }
    }
  }
}

TEST(Search, NeighbourhoodSearchFollowsSmallAndLargeSteps)
{
  Executor serial;
  const std::vector<Span> spans = RandomSpans(3000, 200);
  const KdTree tree(spans, serial);
  ActiveList active;
  std::mt19937 random(1);
  double value = 100;
  for (int step = 0; step < 300; ++step)
  {
    value += (static_cast<double>(random() % 9) - 4) * (step % 20 == 0 ? 20 : 0.5);
    ASSERT_EQ(active.MoveTo(tree, value), BruteForce(spans, value)) << "step " << step;
  }
}

TEST(Search, BricksOfAnySizeHoldEveryCrossedCell)
{
  Executor serial;
  const RandomLattice<float> data(1, { 33, 18, 5 }, 400, true);
  const Tiles tiles(data.Dataset);
  for (const int edge : { 0, 1, 2, 7, 16, 100 })
  {
    const Selection selection = SpanIndex(
      Bricks(data.Dataset, edge).CuttableSpans(serial), SearchStructure::Bins, edge, serial)
                                  .Select(data.Dataset, 3, serial);
    Id crossed = 0;
    data.Cells().ForEach(
      [&](const Index3& c)
      {
        if (data.RangeOf(c).IsCutBy(3))
        {
          ++crossed;
          const auto group = std::find(selection.Groups.begin(), selection.Groups.end(),
            Flatten({ c[0] / 15, c[1] / 15, c[2] / 15 }, tiles.Counts));
          ASSERT_NE(group, selection.Groups.end());
          const GroupBits* mask = selection.Mask(group - selection.Groups.begin());
          EXPECT_TRUE(!mask || TestBit(*mask, PlaceOf(c[0] % 15, c[1] % 15, c[2] % 15)));
        }
      });
    EXPECT_GT(crossed, 0);
    EXPECT_TRUE(edge == 1 ? selection.VisitedCells == crossed : selection.VisitedCells >= crossed);
  }
}

TEST(Search, CountsAreExact)
{
  BackwardThreads executor;
  const RandomLattice<double> data(2, { 90, 80, 90 }, 1000, true);
  const CellCounts counts(data.Dataset, executor);
  for (const double value : { 0.0, 20.0, 700.5, 999.0 })
  {
    Id active = 0;
    Id below = 0;
    data.Cells().ForEach(
      [&](const Index3& cell)
      {
        const Interval range = data.RangeOf(cell);
        active += range.IsCutBy(value);
        below += !range.IsEmpty() && range.Max < value;
      });
    EXPECT_EQ(counts.Active(value), active);
    EXPECT_EQ(counts.Below(value), below);
  }
}

} // namespace
} // namespace fastcontour::test
