// SPDX-License-Identifier: BSD-3-Clause
#include "Adapt/MeshCells.h"

#include "Adapt/Arrays.h"
#include "Adapt/Compatibility.h"
#include "Adapt/PolyDataCells.h"
#include "Adapt/VtkCases.h"

#include <vtkPolyData.h>
#include <vtkUnsignedCharArray.h>

namespace fastcontour
{
namespace
{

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
    if (const PolyDataCells cells(surface); cells.HasTable())
    {
      origin.Watch(surface).Add([cells] { return cells.UnusualPlaces(); });
    }
  }
  else
  {
    origin.Add(mesh->GetMTime()); // its arrays are out of reach
  }
  return origin;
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
    this->AppendPolyData(surface);
  }
  else
  {
    this->AppendThroughInterface(mesh);
  }
  this->List.Types = this->Types.data();
  this->List.Offsets = { this->Offsets.data(), true, Size(this->Offsets) };
  this->List.Connectivity = { this->Connectivity.data(), true, Size(this->Connectivity) };
}

void MeshCells::AppendPolyData(vtkPolyData* mesh)
{
  std::array<std::array<IdArray, 2>, 4> kinds;
  for (int kind = 0; kind < 4; ++kind)
  {
    vtkCellArray* cells = CellArraysOf(mesh)[kind];
    kinds[kind] = { ViewIds(cells->GetOffsetsArray()), ViewIds(cells->GetConnectivityArray()) };
  }
  const PolyDataCells places(mesh);
  for (Id cell = 0; cell < this->List.Count; ++cell)
  {
    const auto [kind, local] = places.Locate(cell);
    const auto& [offsets, ids] = kinds[kind];
    const Id begin = local < 0 ? 0 : offsets[local];
    const Id end = local < 0 ? 0 : offsets[local + 1];
    if (begin < 0 || end < begin || end > ids.Count)
    {
      throw InputError("Cell " + std::to_string(cell) +
        " has offsets outside the connectivity array: repair the mesh's connectivity.");
    }
    for (Id i = begin; i < end; ++i)
    {
      this->Connectivity.push_back(ids[i]);
    }
    this->Types.push_back(PolyDataCellType(kind, end - begin));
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
