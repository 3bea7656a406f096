// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Surface/Mesh/ClusterScan.h"

#include "Core/Grid/Field/Isovalue.h"

namespace fastcontour
{

bool ClusterScanner::FindInsidePoints(const Mesh& mesh, const Cluster& cluster, double value)
{
  const std::uint32_t* points = &mesh.Topology->Points[cluster.FirstPoint];
  bool isPlain = false;
  mesh.Values.Dispatch(
    [&, count = cluster.PointCount, inside = this->Inside.data()](auto samples)
    {
      using Sample = ValueOf<decltype(samples)>;
      std::array<Sample, Cluster::MaxPoints> read; // so that the tests can be vectorised
      std::transform(points, points + count, read.begin(), [=](Id p) { return samples[p]; });
      const Isovalue<Sample> isovalue(value);
      int tiesOrNonFinite = 0;
      for (int p = 0; p < count; ++p)
      {
        inside[p] = isovalue.IsInside(read[p]);
        tiesOrNonFinite |= isovalue.IsTie(read[p]) | !IsFiniteSample(read[p]);
      }
      isPlain = isovalue.Divides && tiesOrNonFinite == 0;
    });
  return isPlain &&
    !(mesh.HiddenPoints &&
      std::any_of(points, points + cluster.PointCount, [&](Id p) { return mesh.HiddenPoints[p]; }));
}

void ClusterScanner::ClassifyPoints(const Mesh& mesh, const Cluster& cluster, double value)
{
  const std::uint32_t* points = &mesh.Topology->Points[cluster.FirstPoint];
  mesh.Values.Dispatch(
    [&](auto samples)
    {
      const Isovalue<ValueOf<decltype(samples)>> isovalue(value);
      for (int p = 0; p < cluster.PointCount; ++p)
      {
        const auto sample = samples[points[p]];
        const bool missing =
          !isovalue.Divides | !IsFiniteSample(sample) | mesh.HiddenPoints[points[p]];
        this->PointStates[p] =
          isovalue.IsInside(sample) | isovalue.IsTie(sample) << 8 | missing << 16;
      }
    });
}

template <int Corners>
int ClusterScanner::FindCrossedCells(const std::uint8_t* corners, int count, const GroupBits* mask)
{
  int crossed = 0;
  for (int cell = 0; cell < count; ++cell, corners += Corners)
  {
    std::uint32_t state = 0;
    for (int c = 0; c < Corners; ++c)
    {
      state |= this->PointStates[corners[c]] << c;
    }
    this->CellStates[crossed] = state;
    this->CellPlaces[crossed] = static_cast<std::uint16_t>(cell);
    // Some corner inside, some outside and none missing, in one comparison.
    crossed += ((state & 0xFF00FF) - 1 < (1U << Corners) - 2) & (!mask || TestBit(*mask, cell));
  }
  return crossed;
}

template <int PrimitiveSize>
Fragment ClusterScanner::Triangulate(
  const Mesh& mesh, const Cluster& cluster, int crossed, const CaseTable& cases)
{
  const Id cornerCount = CornerCount(cluster.Kind);
  const std::uint8_t* allCorners = &mesh.Topology->Corners[cluster.FirstCorner];
  const std::uint8_t* inverted = &mesh.Geometry->Inverted[cluster.FirstCell];
  FragmentBuilder::Counts counts;
  for (int i = 0; i < crossed; ++i)
  {
    const int place = this->CellPlaces[i];
    if (mesh.HiddenCells && mesh.HiddenCells[mesh.CellId(cluster, place)])
    {
      continue;
    }
    const std::uint8_t* corners = allCorners + place * cornerCount;
    const Case& found =
      cases[cases.Digits(this->CellStates[i] & 255) + cases.Digits(this->CellStates[i] >> 8)];
    this->Builder.AddCase<PrimitiveSize>(found, corners, inverted[place], place, counts);
  }
  return this->Builder.Finish(PrimitiveSize, counts, this->Memory);
}

Fragment ClusterScanner::Scan(const Mesh& mesh, const Cluster& cluster, const GroupBits* mask,
  double value, const CaseTable& cases)
{
  if (HasPlainCells(mesh, cluster) && this->FindInsidePoints(mesh, cluster, value))
  {
    if (const auto counts =
          ScanPlainCluster(mesh, cluster, mask, this->Inside, cases, this->Builder))
    {
      return this->Builder.Finish(3, *counts, this->Memory);
    }
  }
  this->ClassifyPoints(mesh, cluster, value);
  const std::uint8_t* corners = &mesh.Topology->Corners[cluster.FirstCorner];
  const int count = cluster.CellCount;
  int crossed = 0;
  switch (CornerCount(cluster.Kind))
  {
    case 2:
      crossed = this->FindCrossedCells<2>(corners, count, mask);
      break;
    case 3:
      crossed = this->FindCrossedCells<3>(corners, count, mask);
      break;
    case 4:
      crossed = this->FindCrossedCells<4>(corners, count, mask);
      break;
    case 5:
      crossed = this->FindCrossedCells<5>(corners, count, mask);
      break;
    case 6:
      crossed = this->FindCrossedCells<6>(corners, count, mask);
      break;
    default:
      crossed = this->FindCrossedCells<8>(corners, count, mask);
  }
  switch (DimensionOf(cluster.Kind))
  {
    case 1:
      return this->Triangulate<1>(mesh, cluster, crossed, cases);
    case 2:
      return this->Triangulate<2>(mesh, cluster, crossed, cases);
    default:
      return this->Triangulate<3>(mesh, cluster, crossed, cases);
  }
}

} // namespace fastcontour
