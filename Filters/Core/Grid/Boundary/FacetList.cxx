// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Grid/Boundary/FacetList.h"

namespace fastcontour
{
namespace
{

void AddLinear(Shape shape, const std::array<std::uint32_t, 8>& corners, Id cell, bool isInverted,
  FacetList& list)
{
  for (const std::string& digits : RoundFacetsOf(shape))
  {
    std::array<std::uint32_t, 4> points{};
    std::transform(digits.begin(), digits.end(), points.begin(),
      [&](char digit) { return corners[digit - '0']; });
    list.Add({ points.data(), points.data() + digits.size() }, cell, isInverted);
  }
}

void AddPieces(const Mesh& mesh, Id other, FacetList& list)
{
  const GeneralCells::Cell& cell = mesh.General->All[other];
  const Range<const std::uint32_t> nodes = mesh.Topology->NodesOf(other);
  const bool isInverted = cell.How->Dimension == 3 &&
    HandednessOf(cell.How->Outline).IsInverted([&](int c) { return mesh.Points[nodes[c]]; });
  for (const SubCell& piece : cell.How->Alternatives[0]) // the ways differ only within the cell
  {
    std::array<std::uint32_t, 8> corners{};
    for (int c = 0; c < CornerCount(piece.Kind); ++c)
    {
      const Id extra = piece.Corners[c] - Size(nodes);
      corners[c] =
        extra < 0 ? nodes[piece.Corners[c]] : mesh.General->ExtraIds[cell.FirstExtra + extra];
    }
    AddLinear(
      piece.Kind, corners, mesh.Topology->GeneralId(other), isInverted != piece.IsTurned, list);
  }
}

void AddTraced(const Mesh& mesh, Id other, FacetList& list)
{
  const GeneralCells::Cell& cell = mesh.General->All[other];
  const Range<const std::uint32_t> nodes = mesh.Topology->NodesOf(other);
  std::vector<Vec3> positions(nodes.size());
  std::transform(
    nodes.begin(), nodes.end(), positions.begin(), [&](Id point) { return mesh.Points[point]; });
  const Faces faces(cell.Facets);
  const bool isInverted = cell.How->Dimension == 3 && faces.WindInwards(positions);
  std::vector<std::uint32_t> points;
  faces.ForEach(
    [&](Range<const Faces::Corner> face)
    {
      points.clear();
      for (const Faces::Corner& corner : face)
      {
        points.push_back(nodes[corner.Node]);
      }
      list.Add({ points.data(), points.data() + points.size() }, mesh.Topology->GeneralId(other),
        isInverted);
    });
}

} // namespace

const std::vector<std::string>& RoundFacetsOf(Shape shape)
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
      const Id other = cluster.FirstCorner + place;
      (mesh.General->All[other].How->Alternatives.empty() ? AddTraced : AddPieces)(
        mesh, other, *this);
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
