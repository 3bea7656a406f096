// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Search/Redistribution.h"

#include "Core/Base/Sort.h"
#include "Core/Grid/Bricks.h"
#include "Core/Search/SpanBins.h"

namespace fastcontour
{

void DistributeCells(
  const Grid& grid, int brickEdge, int ranks, int first, int* rankOfCell, Executor& executor)
{
  const Bricks bricks(grid, brickEdge);
  std::vector<std::vector<Span>> parts(bricks.BatchCount());
  executor.For(Size(parts), [&](Id batch) { bricks.ReadBatch(batch, parts[batch]); });
  const std::vector<Span> spans = Concatenate(std::move(parts));

  // A brick's sort key holds its column, its row, and then its position in `spans`.
  constexpr int binBits = 10;
  constexpr int positionBits = 64 - 2 * binBits;
  const std::vector<double> dividers = DividingPoints(spans, 1 << binBits);
  std::vector<std::uint64_t> order(spans.size());
  executor.ForEach(Size(spans), LightGrain,
    [&](Id i)
    {
      const std::uint64_t element =
        BinOf(dividers, spans[i].Min) << binBits | BinOf(dividers, spans[i].Max);
      order[i] = element << positionBits | i;
    });
  SortNumbers(order);

  executor.ForEach(Size(order), LightGrain,
    [&](Id turn)
    {
      const Id brick = spans[order[turn] & ((std::uint64_t{ 1 } << positionBits) - 1)].Item;
      bricks.ForEachCell(
        brick, [&](Id cell) { rankOfCell[cell] = static_cast<int>((first + turn) % ranks); });
    });
}

} // namespace fastcontour
