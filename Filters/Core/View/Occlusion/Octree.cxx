// SPDX-License-Identifier: BSD-3-Clause
#include "Core/View/Occlusion/Octree.h"

#include "Core/Base/Sort.h"

namespace fastcontour
{

Octree::Octree(const Lattice& lattice, const std::vector<Span>& spans)
  : Cells(lattice.CellDimensions())
{
  const Tiles tiles(lattice);
  this->Levels.push_back({ tiles.Counts, std::vector<Interval>(tiles.Count()) });
  for (const Span& span : spans)
  {
    this->Levels[0].Ranges[span.Item] = span;
  }
  while (this->Levels.back().Ranges.size() > 1)
  {
    const Level& lower = this->Levels.back();
    const Index3 counts = CoverWithCubes(lower.Counts, 2);
    Level upper{ counts, std::vector<Interval>(counts[0] * counts[1] * counts[2]) };
    IndexBox{ {}, lower.Counts }.ForEach(
      [&](const Index3& at)
      {
        upper.Ranges[Flatten({ at[0] / 2, at[1] / 2, at[2] / 2 }, counts)].Grow(
          lower.Ranges[Flatten(at, lower.Counts)]);
      });
    this->Levels.push_back(std::move(upper));
  }
}

Selection Octree::Select(double value, const std::function<bool(const IndexBox&)>& wanted) const
{
  Selection selection;
  const std::function<bool(const Node&)> visit = [&](const Node& node)
  {
    if (!this->RangeOf(node).IsCutBy(value) || !wanted(this->CellsOf(node)))
    {
      return false;
    }
    if (node.Height > 0)
    {
      return this->AnyChild(
        node, [](int, Id) { return true; }, visit);
    }
    selection.Groups.push_back(this->TileOf(node));
    selection.VisitedCells += this->CellsOf(node).Volume();
    return false;
  };
  visit(this->Root());
  SortNumbers(selection.Groups);
  return selection;
}

std::size_t Octree::MemorySize() const
{
  std::size_t bytes = Bytes(this->Levels);
  for (const Level& level : this->Levels)
  {
    bytes += Bytes(level.Ranges);
  }
  return bytes;
}

std::vector<Span> Octree::Spans() const
{
  std::vector<Span> spans;
  const std::vector<Interval>& ranges = this->Levels[0].Ranges;
  for (Id tile = 0; tile < Size(ranges); ++tile)
  {
    if (ranges[tile].CanBeCut())
    {
      spans.push_back({ ranges[tile], tile });
    }
  }
  return spans;
}

} // namespace fastcontour
