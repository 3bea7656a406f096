// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Surface/ClusterScan.h"

#include "Core/Grid/Isovalue.h"

namespace fastcontour
{

CaseTable MakeMeshCases(Shape shape, const CellCases& cases)
{
  return { shape, cases, [](CellSite site) { return 8 * site.Inside + site.Outside; } };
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
  int points = 0;
  Id primitives = 0;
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
    const int turn = PrimitiveSize == 3 ? inverted[place] : 0;
    for (int p = 0; p < found.Primitives; ++p)
    {
      std::array<int, 3> edges{ -1, -2, -3 };
      for (int k = 0; k < PrimitiveSize; ++k)
      {
        const int site = found.Sites[PrimitiveSize * p + k];
        edges[k] = corners[site >> 3] << 8 | corners[site & 7];
      }
      if (edges[0] == edges[1] || edges[1] == edges[2] || edges[2] == edges[0])
      {
        continue; // the cell names a point twice
      }
      const std::array<int, 3> order{ 0, 1 + turn, 2 - turn };
      for (int k = 0; k < PrimitiveSize; ++k)
      {
        // Whether the point is new cannot be predicted, so this has no branch.
        const int known = this->PointOnEdge[edges[k]];
        const bool isNew = known == 0;
        this->Edges[points] = static_cast<std::uint16_t>(edges[k]);
        points += isNew;
        const int number = Choose(isNew, points, known);
        this->PointOnEdge[edges[k]] = static_cast<std::uint16_t>(number);
        this->Connectivity[PrimitiveSize * primitives + order[k]] =
          static_cast<std::uint16_t>(number - 1);
      }
      this->Places[primitives++] = static_cast<std::uint16_t>(place);
    }
  }
  for (int p = 0; p < points; ++p)
  {
    this->PointOnEdge[this->Edges[p]] = 0;
  }
  return { this->Memory.Copy(this->Edges.data(), points),
    this->Memory.Copy(this->Connectivity.data(), PrimitiveSize * primitives),
    this->Memory.Copy(this->Places.data(), primitives) };
}

Fragment ClusterScanner::Scan(const Mesh& mesh, const Cluster& cluster, const GroupBits* mask,
  double value, const CaseTable& cases)
{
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
