// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Grid/Mesh/Mesh.h"

namespace fastcontour
{
namespace
{

/// Reads the values of some points (see RoundDown), with NaN for those hidden or not finite.
void ReadValues(const Mesh& mesh, const std::uint32_t* points, Id count, double* values)
{
  mesh.Values.Dispatch(
    [&](auto samples)
    {
      for (Id i = 0; i < count; ++i)
      {
        const auto sample = samples[points[i]];
        values[i] =
          IsFiniteSample(sample) && !mesh.HiddenPoints[points[i]] ? RoundDown(sample) : NAN;
      }
    });
}

/// Returns the range of `valueAt(i)` for i below `count`, or an empty one if any value is NaN.
template <typename ValueAt>
Interval RangeOf(Id count, ValueAt&& valueAt)
{
  Interval range;
  bool missing = false;
  for (Id i = 0; i < count; ++i)
  {
    range.Grow(valueAt(i));
    missing |= std::isnan(valueAt(i));
  }
  return missing ? Interval{} : range;
}

} // namespace

bool Mesh::HasCellsOf(int dimension) const
{
  const std::vector<Cluster>& all = this->Topology->All;
  return (this->General && this->General->HasCellsOf(dimension)) ||
    std::any_of(all.begin(), all.end(),
      [&](const Cluster& cluster)
      { return cluster.Kind != Shape::General && DimensionOf(cluster.Kind) == dimension; });
}

Vec3 Mesh::Position(Id point, std::vector<Term>& terms) const
{
  if (point < this->Values.Count)
  {
    return this->Points[point];
  }
  terms.clear();
  this->General->AppendTerms(point, *this->Topology, this->Weights, terms);
  // Measured from one of the nodes, so that map coordinates lose nothing, and a flat face stays
  // flat.
  const Vec3 origin = this->Points[terms.front().Node];
  Vec3 offset;
  for (const Term& term : terms)
  {
    offset += term.Weight * (this->Points[term.Node] - origin);
  }
  return origin + offset;
}

void Mesh::ReadPoints(Range<const std::uint32_t> points, double* values) const
{
  ReadValues(*this, points.First, Size(points), values);
}

void Mesh::ReadPoints(const Cluster& cluster, double* values) const
{
  ReadValues(*this, this->Topology->Points.data() + cluster.FirstPoint, cluster.PointCount, values);
}

void Mesh::CellRanges(const Cluster& cluster, std::vector<Interval>& ranges) const
{
  const Clusters& clusters = *this->Topology;
  ranges.resize(cluster.CellCount);
  if (cluster.Kind == Shape::General)
  {
    const Id* ends = &clusters.GeneralEnds[cluster.FirstCorner];
    std::vector<double> values(ends[cluster.CellCount] - ends[0]);
    ReadValues(*this, &clusters.GeneralPoints[ends[0]], Size(values), values.data());
    for (int cell = 0; cell < cluster.CellCount; ++cell)
    {
      ranges[cell] = RangeOf(
        ends[cell + 1] - ends[cell], [&](Id i) { return values[ends[cell] - ends[0] + i]; });
    }
  }
  else
  {
    std::array<double, Cluster::MaxPoints> values;
    this->ReadPoints(cluster, values.data());
    const int count = CornerCount(cluster.Kind);
    const std::uint8_t* corners = &clusters.Corners[cluster.FirstCorner];
    for (int cell = 0; cell < cluster.CellCount; ++cell, corners += count)
    {
      ranges[cell] = RangeOf(count, [&](Id c) { return values[corners[c]]; });
    }
  }
  for (int cell = 0; this->HiddenCells && cell < cluster.CellCount; ++cell)
  {
    ranges[cell] = this->HiddenCells[this->CellId(cluster, cell)] ? Interval{} : ranges[cell];
  }
}

Interval Mesh::ClusterRange(const Cluster& cluster) const
{
  Interval whole;
  if (cluster.Kind == Shape::General)
  {
    std::vector<Interval> ranges;
    this->CellRanges(cluster, ranges);
    for (const Interval& range : ranges)
    {
      whole.Grow(range);
    }
    return whole;
  }
  std::array<double, Cluster::MaxPoints> values;
  this->ReadPoints(cluster, values.data());
  for (int p = 0; p < cluster.PointCount; ++p)
  {
    whole.Grow(values[p]); // NaN compares false, and so changes nothing
  }
  return whole;
}

} // namespace fastcontour
