// SPDX-License-Identifier: BSD-3-Clause
#include "Adapt/VtkMeshHost.h"

#include "Adapt/Arrays.h"
#include "Core/Surface/Orient.h"

#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkDataSet.h>
#include <vtkDoubleArray.h>
#include <vtkGenericCell.h>
#include <vtkMergePoints.h>
#include <vtkPoints.h>
#include <vtkPolygon.h>

namespace fastcontour
{
namespace
{

/// Has VTK contour cells one by one, and gathers what it makes.
class Cutter
{
public:
  Cutter(const Mesh& mesh, vtkPointData* sources, vtkDataArray* degrees, const Box& box, Id cells,
    double value)
    : View(mesh)
    , Sources(sources)
    , Value(value)
  {
    this->Points->SetDataTypeToDouble();
    const std::array<double, 6> bounds{ box.Low[0], box.High[0], box.Low[1], box.High[1],
      box.Low[2], box.High[2] };
    this->Locator->InitPointInsertion(this->Points, bounds.data(), 16 * cells);
    this->Tuples->InterpolateAllocate(sources);
    if (degrees) // a higher-order cell reads its degrees again when it is cut
    {
      this->Degrees->SetHigherOrderDegrees(degrees);
    }
  }

  void Cut(vtkCell* cell, Id id)
  {
    const double reach = this->ReadNodes(cell);
    cell->Contour(this->Value, this->Values, this->Locator, this->Made[0], this->Made[1],
      this->Made[2], this->Sources, this->Tuples, this->Degrees, id, this->NoCellData);
    for (Id p = Size(this->Fragment.Points); p < this->Points->GetNumberOfPoints(); ++p)
    {
      this->Fragment.Points.push_back(this->Snap(Vec3::From(this->Points->GetPoint(p)), reach));
      this->Fragment.Reach.push_back(reach);
    }
    std::vector<Id>& triangles = this->Fragment.Connectivity[2];
    const Id firstTriangle = Size(triangles);
    for (int kind = 0; kind < 3; ++kind)
    {
      for (vtkIdType i = 0; i < this->Made[kind]->GetNumberOfCells(); ++i)
      {
        this->Made[kind]->GetCellAtId(i, this->Ids);
        kind == 2 ? this->AppendPolygon() : this->AppendRun(kind);
      }
      this->Made[kind]->Reset();
      this->Fragment.SourceCells[kind].resize(
        this->Fragment.Connectivity[kind].size() / (kind + 1), id);
    }
    OrientTriangles({ triangles.data() + firstTriangle, triangles.data() + triangles.size() },
      this->Fragment.Points, this->Nodes);
  }

  HostFragment Fragment;
  vtkNew<vtkPointData> Tuples;

private:
  /// Returns how far rounding, of the cell's nodes and values, may move a point of the surface.
  double ReadNodes(vtkCell* cell)
  {
    this->Values->SetNumberOfValues(cell->GetNumberOfPoints());
    this->Nodes.clear();
    Box box;
    for (const vtkIdType point : *cell->GetPointIds())
    {
      const double value = this->View.Values.At(point);
      this->Values->SetValue(Size(this->Nodes), value);
      this->Nodes.push_back({ this->View.Points[point], value - this->Value });
      box.Grow(this->Nodes.back().Position);
    }
    const double size = Length(box.High - box.Low);
    return std::min(1e-5 * size + 2e-7 * Length(box.Low), 1e-3 * size);
  }

  /// A tie has one point, at its node. Polyhedra would put one just beside it on every edge.
  Vec3 Snap(const Vec3& point, double reach) const
  {
    for (const CellNode& node : this->Nodes)
    {
      if (node.Excess == 0 && Length(node.Position - point) <= reach)
      {
        return node.Position;
      }
    }
    return point;
  }

  /// Splits a run of points into vertices or segments.
  void AppendRun(int kind)
  {
    for (const vtkIdType* at = this->Ids->begin(); at + kind < this->Ids->end(); ++at)
    {
      std::copy_n(at, kind + 1, std::back_inserter(this->Fragment.Connectivity[kind]));
    }
  }

  /// Some versions of VTK give polygons for polyhedra.
  void AppendPolygon()
  {
    const vtkIdType size = this->Ids->GetNumberOfIds();
    this->Corners->Reset();
    if (size > 3)
    {
      this->Polygon->Initialize(static_cast<int>(size), this->Ids->begin(), this->Points);
      this->Polygon->NonDegenerateTriangulate(this->Corners);
    }
    const bool earsFound = this->Corners->GetNumberOfIds() == 3 * (size - 2);
    for (vtkIdType i = 0; i < 3 * (size - 2); ++i)
    {
      const vtkIdType inFan = i % 3 == 0 ? 0 : i / 3 + i % 3;
      this->Fragment.Connectivity[2].push_back(
        this->Ids->GetId(earsFound ? this->Corners->GetId(i) : inFan));
    }
  }

  const Mesh& View;
  vtkPointData* Sources;
  double Value;
  std::vector<CellNode> Nodes;
  vtkNew<vtkDoubleArray> Values;
  vtkNew<vtkPoints> Points;
  vtkNew<vtkMergePoints> Locator;
  vtkNew<vtkCellData> Degrees;
  vtkNew<vtkCellData> NoCellData;
  std::array<vtkNew<vtkCellArray>, 3> Made;
  vtkNew<vtkIdList> Ids;
  vtkNew<vtkIdList> Corners;
  vtkNew<vtkPolygon> Polygon;
};

} // namespace

VtkMeshHost::VtkMeshHost(vtkDataSet* data, const std::vector<Array>& arrays)
  : Data(data)
{
  for (Id i = 0; i < Size(arrays); ++i)
  {
    if (arrays[i].Use == Role::Values || arrays[i].Use == Role::Labels)
    {
      this->Carried.push_back(i);
    }
  }
}

void VtkMeshHost::Complete(Id source, const Surface& surface, vtkAbstractArray* array) const
{
  const Id made =
    std::find(this->Carried.begin(), this->Carried.end(), source) - this->Carried.begin();
  for (Id point = 0; this->MadeCount > 0 && point < surface.PointCount; ++point)
  {
    if (const Crossing& at = surface.Crossings.As<Crossing>()[point]; at.From < 0)
    {
      array->SetTuple(point, at.To, this->Made.at(made));
    }
  }
}

HostFragment VtkMeshHost::CutCells(const Mesh& mesh, const std::vector<Id>& cells, double value)
{
  vtkNew<vtkPointData> sources;
  for (const Id i : this->Carried)
  {
    vtkAbstractArray* array = this->Data->GetPointData()->GetAbstractArray(static_cast<int>(i));
    AddInRoles(array, sources, array, this->Data->GetPointData());
  }
  Box box;
  vtkNew<vtkIdList> ids;
  for (const Id cell : cells)
  {
    this->Data->GetCellPoints(cell, ids);
    for (const vtkIdType point : *ids)
    {
      if (point < 0 || point >= mesh.Values.Count)
      {
        throw InputError("The mesh's cells were edited: call Modified() on it.");
      }
      box.Grow(mesh.Points[point]);
    }
  }
  Cutter cutter(
    mesh, sources, this->Data->GetCellData()->GetHigherOrderDegrees(), box, Size(cells), value);
  vtkNew<vtkGenericCell> read;
  for (const Id cell : cells)
  {
    this->Data->GetCell(cell, read);
    cutter.Cut(read, cell);
  }

  const Id count = Size(cutter.Fragment.Points);
  for (int a = 0; a < cutter.Tuples->GetNumberOfArrays(); ++a)
  {
    vtkAbstractArray* tuples = cutter.Tuples->GetAbstractArray(a);
    if (a < Size(this->Made))
    {
      this->Made[a]->InsertTuples(this->MadeCount, count, 0, tuples);
    }
    else
    {
      this->Made.emplace_back(tuples);
    }
  }
  cutter.Fragment.FirstTuple = std::exchange(this->MadeCount, this->MadeCount + count);
  return std::move(cutter.Fragment);
}

} // namespace fastcontour
