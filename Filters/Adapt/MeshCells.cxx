// SPDX-License-Identifier: BSD-3-Clause
#include "Adapt/MeshCells.h"

#include "Adapt/Arrays.h"
#include "Adapt/Compatibility.h"
#include "Adapt/VtkCases.h"

#include <vtkPolyData.h>
#include <vtkUnsignedCharArray.h>

namespace fastcontour
{
namespace
{

std::array<vtkCellArray*, 4> CellArraysOf(vtkPolyData* mesh)
{
  return { mesh->GetVerts(), mesh->GetLines(), mesh->GetPolys(), mesh->GetStrips() };
}

void AddCells(vtkCellArray* cells, Origin& origin)
{
  // Polydata makes up an empty array for a kind of cell that it lacks.
  const bool any = cells->GetNumberOfCells() > 0;
  origin.Watch(any ? cells : nullptr)
    .Add(any ? cells->GetOffsetsArray() : nullptr)
    .Add(any ? cells->GetConnectivityArray() : nullptr);
}

} // namespace

IdArray ViewIds(vtkDataArray* array)
{
  return { array->GetVoidPointer(0), array->GetDataTypeSize() == 8, array->GetNumberOfValues() };
}

Origin OriginOfCells(vtkDataSet* mesh)
{
  Origin origin;
  origin.Add(mesh->GetNumberOfPoints());
  if (auto* grid = vtkUnstructuredGrid::SafeDownCast(mesh))
  {
    AddCells(grid->GetCells(), origin);
    origin.Add(grid->GetCellTypesArray());
    for (vtkDataArray* faces : FaceArrays(grid))
    {
      origin.Add(faces);
    }
  }
  else if (auto* surface = vtkPolyData::SafeDownCast(mesh))
  {
    for (vtkCellArray* cells : CellArraysOf(surface))
    {
      AddCells(cells, origin);
    }
  }
  else
  {
    origin.Add(mesh->GetMTime()); // its arrays are out of reach
  }
  return origin;
}

int PolyDataCellType(int kind, Id size)
{
  if (kind == 0 || size < (kind == 1 ? 2 : 3))
  {
    return VTK_EMPTY_CELL;
  }
  if (kind == 1)
  {
    return size == 2 ? VTK_LINE : VTK_POLY_LINE;
  }
  if (kind == 3)
  {
    return VTK_TRIANGLE_STRIP;
  }
  return size == 3 ? VTK_TRIANGLE : (size == 4 ? VTK_QUAD : VTK_POLYGON);
}

MeshCells::MeshCells(vtkDataSet* mesh)
{
  this->List.Count = mesh->GetNumberOfCells();
  this->List.PointCount = mesh->GetNumberOfPoints();
  this->List.ShapeOfType = ShapesOfVtkTypes();
  if (auto* grid = vtkUnstructuredGrid::SafeDownCast(mesh))
  {
    vtkUnsignedCharArray* types = grid->GetCellTypesArray();
    if (!types || types->GetNumberOfValues() != this->List.Count)
    {
      throw InputError("The mesh's array of cell types has the wrong length: give one type for "
                       "each cell.");
    }
    this->List.Types = types->GetPointer(0);
    this->List.Offsets = ViewIds(grid->GetCells()->GetOffsetsArray());
    this->List.Connectivity = ViewIds(grid->GetCells()->GetConnectivityArray());
    return;
  }
  if (auto* surface = vtkPolyData::SafeDownCast(mesh))
  {
    for (int kind = 0; kind < 4; ++kind)
    {
      this->AppendPolyData(CellArraysOf(surface)[kind], kind);
    }
  }
  else
  {
    this->AppendThroughInterface(mesh);
  }
  this->List.Types = this->Types.data();
  this->List.Offsets = { this->Offsets.data(), true, Size(this->Offsets) };
  this->List.Connectivity = { this->Connectivity.data(), true, Size(this->Connectivity) };
}

void MeshCells::AppendPolyData(vtkCellArray* cells, int kind)
{
  const IdArray offsets = ViewIds(cells->GetOffsetsArray());
  const IdArray ids = ViewIds(cells->GetConnectivityArray());
  for (Id cell = 0; cell + 1 < offsets.Count; ++cell)
  {
    if (offsets[cell] < 0 || offsets[cell + 1] < offsets[cell] || offsets[cell + 1] > ids.Count)
    {
      throw InputError("Cell " + std::to_string(this->Types.size()) +
        " has offsets outside the connectivity array: repair the mesh's connectivity.");
    }
    for (Id i = offsets[cell]; i < offsets[cell + 1]; ++i)
    {
      this->Connectivity.push_back(ids[i]);
    }
    this->Types.push_back(PolyDataCellType(kind, offsets[cell + 1] - offsets[cell]));
    this->Offsets.push_back(Size(this->Connectivity));
  }
}

void MeshCells::AppendThroughInterface(vtkDataSet* mesh)
{
  vtkNew<vtkIdList> ids;
  for (Id cell = 0; cell < this->List.Count; ++cell)
  {
    mesh->GetCellPoints(cell, ids);
    this->Connectivity.insert(this->Connectivity.end(), ids->begin(), ids->end());
    this->Types.push_back(mesh->GetCellType(cell));
    this->Offsets.push_back(Size(this->Connectivity));
  }
}

} // namespace fastcontour
