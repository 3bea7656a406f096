// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Search/CrossedCellIndex.h"

#include "Core/Base/Sort.h"
#include "Core/Grid/Bricks.h"
#include "Core/Grid/Mesh/CellOrder.h"

#include <atomic>

namespace fastcontour
{
namespace
{

/// More isovalues than this would cross most of the cells.
constexpr Id MostValues = 8;

/// Returns a byte for each sample, its band: how many of the isovalues it is at or above. A cell is
/// crossed if its points are not all in one band.
Buffer FindBands(const Field& samples, const std::vector<double>& values, Executor& executor)
{
  Buffer bands(samples.Count);
  executor.ForRanges(samples.Count, LightGrain,
    [&](Id begin, Id end)
    {
      std::vector<double> read(end - begin);
      samples.Read(begin, end - begin, read.data());
      std::uint8_t* own = bands.As<std::uint8_t>() + begin;
      std::fill_n(own, end - begin, 0);
      for (const double value : values)
      {
        std::transform(read.begin(), read.end(), own, own,
          [value](double sample, std::uint8_t band) { return band + (sample >= value); });
      }
    });
  return bands;
}

/// Fills `entries` with an entry (see OrderCells) for each crossed cell in [begin, end). Returns
/// false as soon as it meets a general or malformed cell.
template <typename PointId>
bool ListCrossedCells(const CellList cells, Id begin, Id end, const std::uint8_t* bands,
  std::vector<std::uint64_t>& entries)
{
  const auto* ids = static_cast<const PointId*>(cells.Connectivity.Data);
  const Buffer scratch = Buffer::Of<std::uint64_t>(end - begin);
  auto* next = scratch.As<std::uint64_t>();
  for (Id cell = begin, last = cells.Start(begin); cell < end; ++cell)
  {
    const Id first = std::exchange(last, cells.Start(cell + 1));
    const Shape shape = cells.ShapeOf(cell);
    if (first < 0 || last > cells.Connectivity.Count || shape >= Shape::General ||
      last != first + CornerCount(shape))
    {
      return false;
    }
    unsigned any = 0;
    unsigned all = ~0U;
    const auto readBands = [&](auto count) // a constant count unrolls the loop
    {
      for (const PointId point : Range<const PointId>{ ids + first, ids + first + count })
      {
        if (static_cast<std::uint64_t>(point) >= static_cast<std::uint64_t>(cells.PointCount))
        {
          return false;
        }
        any |= bands[point];
        all &= bands[point];
      }
      return true;
    };
    Prefetch(ids + first + 256);
    const Id count = last - first;
    if (!(count == 8     ? readBands(std::integral_constant<Id, 8>())
            : count == 4 ? readBands(std::integral_constant<Id, 4>())
                         : readBands(count)))
    {
      return false;
    }
    *next = static_cast<std::uint64_t>(shape) << 60 | cell;
    next += any != all;
  }
  entries.assign(scratch.As<std::uint64_t>(), next);
  return true;
}

} // namespace

std::optional<Clusters> CrossedCellIndex::ClusterCrossedCells(
  const CellList& cells, const Field& samples, std::vector<double> values, Executor& executor)
{
  CheckMeshSize(std::max(cells.Count, cells.PointCount));
  values.erase(std::remove_if(values.begin(), values.end(), [](double v) { return std::isnan(v); }),
    values.end());
  if (values.empty() || Size(values) > MostValues)
  {
    return {};
  }
  const Buffer bands = FindBands(samples, values, executor);
  std::vector<std::vector<std::uint64_t>> parts(CeilDiv(cells.Count, LightGrain));
  std::atomic<Id> crossed{ 0 };
  const auto list =
    cells.Connectivity.Wide ? ListCrossedCells<std::int64_t> : ListCrossedCells<std::int32_t>;
  executor.ForRanges(cells.Count, LightGrain,
    [&](Id begin, Id end)
    {
      std::vector<std::uint64_t>& part = parts[begin / LightGrain];
      if (crossed <= cells.Count / 2)
      {
        crossed +=
          list(cells, begin, end, bands.As<std::uint8_t>(), part) ? Size(part) : cells.Count;
      }
    });
  if (crossed > cells.Count / 2)
  {
    return {};
  }
  std::vector<std::uint64_t> entries = Concatenate(std::move(parts));
  if (!std::is_sorted(entries.begin(), entries.end())) // there are several shapes
  {
    SortNumbers(entries);
  }
  return Clusters::Build(
    cells, { entries.data(), entries.data() + entries.size() }, bands.As<std::uint8_t>(), executor);
}

CrossedCellIndex::CrossedCellIndex(const Grid& grid, Executor& executor)
  : Spans(Bricks(grid, 0).CuttableSpans(executor))
{
}

Selection CrossedCellIndex::Select(const Grid& grid, double value, Executor& /*executor*/)
{
  std::vector<Id> bricks;
  for (const Span& span : this->Spans)
  {
    if (span.IsCutBy(value))
    {
      bricks.push_back(span.Item);
    }
  }
  return Bricks(grid, 0).Select(bricks);
}

void CrossedCellIndex::Save(
  const Grid& /*grid*/, RecordWriter& /*writer*/, Executor& /*executor*/) const
{
  throw std::logic_error("An index of some isovalues alone must not be saved.");
}

} // namespace fastcontour
