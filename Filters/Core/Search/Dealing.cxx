// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Search/Dealing.h"

#include "Core/Grid/Blocks.h"
#include "Core/Search/SpanLattice.h"
#include "Core/Sort.h"

namespace fastcontour
{

void DealCells(
  const Grid& grid, int blockEdge, int ranks, int first, int* rankOfCell, Executor& executor)
{
  const Blocks blocks(grid, blockEdge);
  std::vector<std::vector<Span>> parts(blocks.BatchCount());
  executor.For(Size(parts), [&](Id batch) { blocks.ReadBatch(batch, parts[batch]); });
  const std::vector<Span> spans = Concatenate(std::move(parts));

  // The column, the row, and then the block's position in `spans`.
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
      const Id block = spans[order[turn] & ((std::uint64_t{ 1 } << positionBits) - 1)].Item;
      blocks.ForEachCell(
        block, [&](Id cell) { rankOfCell[cell] = static_cast<int>((first + turn) % ranks); });
    });
}

} // namespace fastcontour
