// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Grid/Boundary/FacetList.h"

namespace fastcontour
{
namespace
{

/// Appends the facets of a linear cell or sub-cell whose corners have those point ids.
void AddLinear(Shape shape, const std::array<std::uint32_t, 8>& corners, Id cell, bool isInverted,
  FacetList& list)
{
  for (const std::string& digits : FacetCornersOf(shape))
  {
    std::array<std::uint32_t, 4> points{};
    std::transform(digits.begin(), digits.end(), points.begin(),
      [&](char digit) { return corners[digit - '0']; });
    list.Add({ points.data(), points.data() + digits.size() }, cell, isInverted);
  }
}

/// Appends the facets of each sub-cell of a general cell that is split.
void AddSubCells(const Mesh& mesh, Id general, FacetList& list)
{
  const GeneralCells::Cell& cell = mesh.General->All[general];
  const Range<const std::uint32_t> nodes = mesh.Topology->NodesOf(general);
  const bool isInverted = cell.Subdivided->Dimension == 3 &&
    HandednessOf(cell.Subdivided->Outline).IsInverted([&](int c) { return mesh.Points[nodes[c]]; });
  // Any alternative will do, since they differ only within the cell.
  for (const SubCell& subCell : cell.Subdivided->Alternatives[0])
  {
    std::array<std::uint32_t, 8> corners{};
    for (int c = 0; c < CornerCount(subCell.Kind); ++c)
    {
      const Id extra = subCell.Corners[c] - Size(nodes);
      corners[c] =
        extra < 0 ? nodes[subCell.Corners[c]] : mesh.General->ExtraIds[cell.FirstExtra + extra];
    }
    AddLinear(subCell.Kind, corners, mesh.Topology->GeneralId(general),
      isInverted != subCell.IsTurned, list);
  }
}

/// Appends the facets of a general cell that is traced.
void AddTraced(const Mesh& mesh, Id general, FacetList& list)
{
  const GeneralCells::Cell& cell = mesh.General->All[general];
  const Range<const std::uint32_t> nodes = mesh.Topology->NodesOf(general);
  std::vector<Vec3> positions(nodes.size());
  std::transform(
    nodes.begin(), nodes.end(), positions.begin(), [&](Id point) { return mesh.Points[point]; });
  const Faces faces(cell.Facets);
  const bool isInverted = cell.Subdivided->Dimension == 3 && faces.WindInwards(positions);
  std::vector<std::uint32_t> points;
  faces.ForEach(
    [&](Range<const Faces::Corner> face)
    {
      points.clear();
      for (const Faces::Corner& corner : face)
      {
        points.push_back(nodes[corner.Node]);
      }
      list.Add({ points.data(), points.data() + points.size() }, mesh.Topology->GeneralId(general),
        isInverted);
    });
}

} // namespace

const std::vector<std::string>& FacetCornersOf(Shape shape)
{
  static const std::array<std::vector<std::string>, LinearShapes> all{ {
    {},                                                 // line
    { "01", "12", "20" },                               // triangle
    { "01", "12", "23", "30" },                         // quad
    { "20", "13", "01", "32" },                         // pixel
    { "021", "013", "123", "203" },                     // tetrahedron
    { "0321", "014", "124", "234", "304" },             // pyramid
    { "021", "345", "0143", "1254", "2035" },           // wedge
    { "0321", "4567", "0154", "1265", "2376", "3047" }, // hexahedron
    { "0462", "1375", "0154", "2673", "0231", "4576" }, // voxel
  } };
  return all[static_cast<int>(shape)];
}

void FacetList::Add(Range<const std::uint32_t> points, Id cell, bool isReversed)
{
  for (Id i = 0, last = Size(points) - 1; i <= last; ++i)
  {
    this->Points.push_back(points[isReversed ? last - i : i]);
  }
  this->Starts.push_back(Size(this->Points));
  this->Cells.push_back(static_cast<std::uint32_t>(cell));
}

void FacetList::Read(const Mesh& mesh, const Cluster& cluster)
{
  this->Starts.resize(1);
  this->Points.clear();
  this->Cells.clear();
  std::vector<Interval> ranges;
  mesh.CellRanges(cluster, ranges);
  for (int place = 0; place < cluster.CellCount; ++place)
  {
    if (ranges[place].IsEmpty())
    {
      continue;
    }
    if (cluster.Kind == Shape::General)
    {
      const Id general = cluster.FirstCorner + place;
      (mesh.General->All[general].Subdivided->Alternatives.empty() ? AddTraced : AddSubCells)(
        mesh, general, *this);
      continue;
    }
    std::array<std::uint32_t, 8> corners{};
    mesh.Topology->ForEachPoint(
      cluster, place, [next = corners.begin()](std::uint32_t point) mutable { *next++ = point; });
    AddLinear(cluster.Kind, corners, mesh.CellId(cluster, place),
      mesh.Geometry->Inverted[cluster.FirstCell + place] != 0, *this);
  }
}

} // namespace fastcontour
