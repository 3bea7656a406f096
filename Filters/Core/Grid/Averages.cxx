// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Grid/Averages.h"

namespace fastcontour
{
namespace
{

/// The running total and count of some values, whose quotient is their mean.
struct Sum
{
  /// Both are scaled down by this power of two, which loses nothing and prevents overflow.
  static constexpr double Scale = 0x1p-32;

  static Sum Of(double value) { return { value * Scale, Scale }; }

  void operator+=(const Sum& other)
  {
    this->Total += other.Total;
    this->Count += other.Count;
  }

  double Total = 0;
  double Count = 0;
};

/// Writes the mean of each sum to `means`, an array of `type`, from the index `first` on.
void StoreMeans(Range<const Sum> sums, ScalarType type, const Buffer& means, Id first)
{
  Field{ nullptr, type }.Dispatch(
    [&](auto samples)
    {
      using T = ValueOf<decltype(samples)>;
      std::transform(sums.begin(), sums.end(), means.As<T>() + first,
        [](const Sum& sum)
        {
          const double mean = sum.Count > 0 ? sum.Total / sum.Count : 0;
          return static_cast<T>(std::is_integral_v<T> ? std::round(mean) : mean);
        });
    });
}

/// Sets `sums`, for each of a linear cluster's points, to the sum over that cluster's cells at it.
void SumCluster(const Clusters& clusters, const Cluster& cluster, const Field& cells, Sum* sums)
{
  std::fill_n(sums, cluster.PointCount, Sum());
  const int count = CornerCount(cluster.Kind);
  for (Id place = 0; count > 0 && place < cluster.CellCount; ++place)
  {
    const Sum own = Sum::Of(cells.At(clusters.CellIds[cluster.FirstCell + place]));
    for (int c = 0; c < count; ++c)
    {
      sums[clusters.Corners[cluster.FirstCorner + place * count + c]] += own;
    }
  }
}

} // namespace

Buffer AverageToPoints(
  const Lattice& lattice, const Field& cells, const Hidden& hidden, Executor& executor)
{
  const Index3& size = lattice.Dimensions;
  const Index3 cellSize = lattice.CellDimensions();
  Buffer means(size[0] * size[1] * size[2] * SizeOf(cells.Type));
  executor.ForRanges(size[1] * size[2], CeilDiv(LightGrain, size[0]),
    [&](Id begin, Id end)
    {
      // The sums over the cells round a row of points, with an empty column before and after.
      std::vector<Sum> columns(size[0] + 1);
      std::vector<Sum> sums(size[0]);
      std::vector<double> values(cellSize[0]);
      for (Id row = begin; row < end; ++row)
      {
        const Id y = row % size[1];
        const Id z = row / size[1];
        std::fill(columns.begin(), columns.end(), Sum());
        IndexBox{ { 0, std::max<Id>(y - 1, 0), std::max<Id>(z - 1, 0) },
          { 1, std::min(y + 1, cellSize[1]), std::min(z + 1, cellSize[2]) } }
          .ForEach(
            [&](const Index3& start)
            {
              const Id first = Flatten(start, cellSize);
              cells.Read(first, cellSize[0], values.data());
              for (Id x = 0; x < cellSize[0]; ++x)
              {
                columns[x + 1] += hidden[first + x] ? Sum() : Sum::Of(values[x]);
              }
            });
        for (Id x = 0; x < size[0]; ++x)
        {
          sums[x] = columns[x];
          sums[x] += columns[x + 1];
        }
        StoreMeans({ sums.data(), sums.data() + size[0] }, cells.Type, means, row * size[0]);
      }
    });
  return means;
}

Buffer AverageToPoints(const Clusters& clusters, const CellList* list, Id pointCount,
  const Field& cells, Executor& executor)
{
  const Buffer partial = Buffer::Of<Sum>(Size(clusters.Points));
  executor.ForEach(Size(clusters.All), 64,
    [&](Id i) {
      SumCluster(clusters, clusters.All[i], cells, partial.As<Sum>() + clusters.All[i].FirstPoint);
    });
  std::vector<Sum> sums(pointCount);
  for (Id p = 0; p < Size(clusters.Points); ++p)
  {
    sums[clusters.Points[p]] += partial.As<Sum>()[p];
  }
  for (Id i = 0; i < clusters.GeneralCount(); ++i)
  {
    const Sum own = Sum::Of(cells.At(clusters.GeneralId(i)));
    for (const std::uint32_t point : clusters.NodesOf(i))
    {
      sums[point] += own;
    }
  }
  for (Id cell = 0; list && cell < list->Count; ++cell)
  {
    // The list may have been edited since it was checked.
    const Id end = list->ShapeOf(cell) == Shape::None
      ? std::min(list->Start(cell + 1), list->Connectivity.Count)
      : 0;
    for (Id i = std::max<Id>(list->Start(cell), 0); i < end; ++i)
    {
      sums[std::clamp<Id>(list->Connectivity[i], 0, pointCount - 1)] += Sum::Of(cells.At(cell));
    }
  }
  Buffer means(pointCount * SizeOf(MeanType(cells.Type)));
  executor.ForRanges(pointCount, LightGrain,
    [&](Id begin, Id end) {
      StoreMeans({ sums.data() + begin, sums.data() + end }, MeanType(cells.Type), means, begin);
    });
  return means;
}

} // namespace fastcontour
