// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Grid/Mesh/Clusters.h"

#include "Core/Grid/Mesh/CellOrder.h"
#include "Core/Grid/Mesh/LocalPoints.h"

namespace fastcontour
{
namespace
{

constexpr Id CellsPerTask = Id{ 1 } << 16;
constexpr int GeneralCellsPerCluster = 64;

/// A run of the sorted cells, of one linear shape, and the clusters that one task packs them into.
struct PackingTask
{
  Shape Kind;
  Id FirstCell;
  Id EndCell;
  Id FirstCorner;
  std::vector<Cluster> All;
  std::vector<std::uint32_t> Points;
};

/// Divides the entries into tasks, at each change of shape and at each multiple of `grain`.
std::vector<PackingTask> ListPackingTasks(Range<const std::uint64_t> entries, Id grain)
{
  std::vector<PackingTask> tasks;
  for (Id first = 0, corner = 0; first < Size(entries); first = tasks.back().EndCell)
  {
    const Shape shape = ShapeOfEntry(entries[first]);
    const Id limit = std::min(Size(entries), (first / grain + 1) * grain);
    const Id end = std::partition_point(&entries[first], entries.begin() + limit,
                     [&](std::uint64_t entry) { return ShapeOfEntry(entry) == shape; }) -
      entries.begin();
    tasks.push_back({ shape, first, end, corner, {}, {} });
    corner += (end - first) * CornerCount(shape);
  }
  return tasks;
}

/// Packs the task's cells into clusters, each as full as it can be. Their CellIds and Corners go
/// straight into `clusters`; their points stay in the task until Join.
template <typename PointId>
void Pack(const CellList cells, const std::uint64_t* entries, PackingTask& task, Clusters& clusters)
{
  constexpr Id batch = 512;
  const int count = CornerCount(task.Kind);
  const auto* ids = static_cast<const PointId*>(cells.Connectivity.Data);
  std::uint32_t* cellIds = clusters.CellIds.data();
  std::uint8_t* corners = clusters.Corners.data() + task.FirstCorner;
  LocalPoints local;
  std::array<std::uint32_t, Cluster::MaxPoints + 1> points;
  Cluster cluster{ task.Kind, 0, 0, task.FirstCell, 0, task.FirstCorner };
  const auto finish = [&]
  {
    task.All.push_back(cluster);
    task.Points.insert(task.Points.end(), points.begin(), points.begin() + cluster.PointCount);
    cluster = { task.Kind, 0, 0, cluster.FirstCell + cluster.CellCount, Size(task.Points),
      cluster.FirstCorner + Id{ cluster.CellCount } * count };
    local.Clear();
  };
  for (Id begin = task.FirstCell; begin < task.EndCell; begin += batch)
  {
    // Gather first: these loads miss the cache, and overlap only in loops without branches.
    const Id size = std::min(batch, task.EndCell - begin);
    std::array<Id, batch> starts;
    for (Id i = 0; i < size; ++i)
    {
      starts[i] = cells.Start(cellIds[begin + i] = static_cast<std::uint32_t>(entries[begin + i]));
      Prefetch(ids + starts[i]);
    }
    for (Id i = 0; i < size; ++i)
    {
      if (cluster.CellCount == Cluster::MaxCells || cluster.PointCount + count > Cluster::MaxPoints)
      {
        finish();
      }
      int known = cluster.PointCount;
      for (int c = 0; c < count; ++c)
      {
        const int number = local.Number(points[known] = ids[starts[i] + c], known);
        known += number == known;
        *corners++ = static_cast<std::uint8_t>(number);
      }
      cluster.PointCount = known;
      ++cluster.CellCount;
    }
  }
  finish();
}

/// Concatenates the tasks' clusters and points into `clusters`.
void Join(const std::vector<PackingTask>& tasks, Clusters& clusters, Executor& executor)
{
  std::vector<Id> starts{ 0 };
  for (const PackingTask& task : tasks)
  {
    for (Cluster cluster : task.All)
    {
      cluster.FirstPoint += starts.back();
      clusters.All.push_back(cluster);
    }
    starts.push_back(starts.back() + Size(task.Points));
  }
  ResizeLarge(clusters.Points, starts.back());
  executor.For(Size(tasks),
    [&](Id p)
    { std::copy(tasks[p].Points.begin(), tasks[p].Points.end(), &clusters.Points[starts[p]]); });
}

/// Appends clusters for the general cells, which are those from `first` on in CellIds.
void AddGeneralCells(const CellList& cells, Id first, Clusters& clusters)
{
  for (Id i = first; i < Size(clusters.CellIds); ++i)
  {
    if ((i - first) % GeneralCellsPerCluster == 0)
    {
      clusters.All.push_back({ Shape::General, 0, 0, i, 0, i - first });
    }
    ++clusters.All.back().CellCount;
    const Id cell = clusters.CellIds[i];
    for (Id c = cells.Start(cell); c < cells.Start(cell + 1); ++c)
    {
      clusters.GeneralPoints.push_back(static_cast<std::uint32_t>(cells.Connectivity[c]));
    }
    clusters.GeneralEnds.push_back(Size(clusters.GeneralPoints));
  }
  clusters.All.shrink_to_fit();
  clusters.GeneralPoints.shrink_to_fit();
  clusters.GeneralEnds.shrink_to_fit();
}

} // namespace

Clusters Clusters::Build(const CellList& cells, const Coordinates& points, Executor& executor)
{
  Buffer memory;
  return Build(cells, OrderCells(cells, points, memory, executor), nullptr, executor);
}

Clusters Clusters::Build(const CellList& cells, Range<const std::uint64_t> entries,
  const std::uint8_t* bands, Executor& executor)
{
  const Id linear = std::partition_point(entries.begin(), entries.end(),
                      [](std::uint64_t entry) { return ShapeOfEntry(entry) < Shape::General; }) -
    entries.begin();
  std::vector<PackingTask> tasks = ListPackingTasks(
    { entries.begin(), entries.begin() + linear }, bands ? CellsPerTask / 8 : CellsPerTask);

  Clusters clusters;
  ResizeLarge(clusters.CellIds, Size(entries));
  ResizeLarge(clusters.Corners,
    tasks.empty() ? 0
                  : tasks.back().FirstCorner +
        (tasks.back().EndCell - tasks.back().FirstCell) * CornerCount(tasks.back().Kind));
  const auto pack = cells.Connectivity.Wide ? Pack<std::int64_t> : Pack<std::int32_t>;
  executor.For(Size(tasks), [&](Id p) { pack(cells, entries.begin(), tasks[p], clusters); });
  std::copy(entries.begin() + linear, entries.end(), clusters.CellIds.begin() + linear);
  Join(tasks, clusters, executor);
  AddGeneralCells(cells, linear, clusters);
  clusters.MarkBorders(cells.PointCount, executor, bands);
  return clusters;
}

} // namespace fastcontour
