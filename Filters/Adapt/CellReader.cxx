// SPDX-License-Identifier: BSD-3-Clause
#include "Adapt/CellReader.h"

#include "Adapt/Compatibility.h"
#include "Adapt/PolyDataCells.h"

#include <vtkCellData.h>
#include <vtkPolyData.h>

namespace fastcontour
{
namespace
{

/// How many points a Lagrange or Bézier cell of these degrees has; 0 for another type.
Id HigherOrderSize(int type, Id p, Id q, Id r)
{
  switch (type)
  {
    case VTK_LAGRANGE_CURVE:
    case VTK_BEZIER_CURVE:
      return p + 1;
    case VTK_LAGRANGE_TRIANGLE:
    case VTK_BEZIER_TRIANGLE:
      return (p + 1) * (p + 2) / 2;
    case VTK_LAGRANGE_QUADRILATERAL:
    case VTK_BEZIER_QUADRILATERAL:
      return (p + 1) * (q + 1);
    case VTK_LAGRANGE_TETRAHEDRON:
    case VTK_BEZIER_TETRAHEDRON:
      return (p + 1) * (p + 2) * (p + 3) / 6;
    case VTK_LAGRANGE_WEDGE:
    case VTK_BEZIER_WEDGE:
      return (p + 1) * (p + 2) / 2 * (r + 1);
    case VTK_LAGRANGE_HEXAHEDRON:
    case VTK_BEZIER_HEXAHEDRON:
      return (p + 1) * (q + 1) * (r + 1);
    default:
      return 0;
  }
}

/// Quadratic Lagrange cells may have extra points at the centres of their faces and body.
bool IsEnrichedQuadratic(int type, Id size)
{
  const Id plain = HigherOrderSize(type, 2, 2, 2);
  return (plain == 6 && size == 7) || (plain == 10 && size == 15) || (plain == 18 && size == 21);
}

/// The fewest points of a type that takes any number; 0 for another type.
Id LeastSize(int type)
{
  switch (type)
  {
    case VTK_POLY_LINE:
      return 2;
    case VTK_POLYGON:
    case VTK_TRIANGLE_STRIP:
      return 3;
    case VTK_CONVEX_POINT_SET:
    case VTK_POLYHEDRON:
      return 4;
    case VTK_QUADRATIC_POLYGON:
      return 6;
    default:
      return 0;
  }
}

} // namespace

CellReader::CellReader(vtkDataSet* mesh)
  : Mesh(mesh)
{
}

bool CellReader::HasRightSize(Id cell)
{
  const Id size = this->Ids->GetNumberOfIds();
  if (LeastSize(this->Type) > 0)
  {
    return size >= LeastSize(this->Type);
  }
  if (HigherOrderSize(this->Type, 1, 1, 1) == 0)
  {
    return size == this->FixedSizes[this->Type];
  }
  vtkDataArray* degrees = this->Mesh->GetCellData()->GetHigherOrderDegrees();
  // Only quadrilaterals, wedges and hexahedra may have a degree for each direction.
  if (degrees && HigherOrderSize(this->Type, 1, 2, 2) != HigherOrderSize(this->Type, 1, 1, 1))
  {
    if (cell >= degrees->GetNumberOfTuples())
    {
      return false;
    }
    const auto degree = [&](int axis)
    {
      const double given = degrees->GetComponent(cell, axis);
      return given >= 1 && given <= 1e5 ? static_cast<Id>(given) : -1;
    };
    const Id p = degree(0);
    const Id q = degree(1);
    const Id r = degree(2);
    const bool wedge = this->Type == VTK_LAGRANGE_WEDGE || this->Type == VTK_BEZIER_WEDGE;
    return p > 0 && q > 0 && (!wedge || p == q) &&
      (size == HigherOrderSize(this->Type, p, q, r) ||
        (p == 2 && r == 2 && IsEnrichedQuadratic(this->Type, size)));
  }
  Id degree = 1;
  while (HigherOrderSize(this->Type, degree, degree, degree) < size)
  {
    ++degree;
  }
  return size == HigherOrderSize(this->Type, degree, degree, degree) ||
    IsEnrichedQuadratic(this->Type, size);
}

std::string CellReader::FaultOfFaces(Id cell)
{
  auto* grid = vtkUnstructuredGrid::SafeDownCast(this->Mesh);
  if (!grid)
  {
    return {};
  }
  const auto faces = FacesOf(grid, cell);
  for (const std::vector<vtkIdType>& face : faces)
  {
    for (const vtkIdType point : face)
    {
      if (std::find(this->Ids->begin(), this->Ids->end(), point) == this->Ids->end())
      {
        return "has a face with point id " + std::to_string(point) +
          ", which is not one of its own";
      }
    }
    if (face.size() < 3)
    {
      return "has a face of fewer than 3 points";
    }
  }
  return faces.empty() ? "is a polyhedron whose faces are missing" : "";
}

std::string CellReader::FaultOf(Id cell)
{
  if (auto* surface = vtkPolyData::SafeDownCast(this->Mesh))
  {
    // Asking polydata for a cell would make it build a table, and so change the input.
    const auto [kind, local] = PolyDataCells(surface).Locate(cell);
    CellArraysOf(surface)[kind]->GetCellAtId(std::max<Id>(local, 0), this->Ids);
    this->Type = PolyDataCellType(kind, this->Ids->GetNumberOfIds());
  }
  else
  {
    this->Mesh->GetCellPoints(cell, this->Ids);
    this->Type = this->Mesh->GetCellType(cell);
  }

  if (this->FixedSizes.count(this->Type) == 0)
  {
    const auto fresh = vtk::TakeSmartPointer(vtkGenericCell::InstantiateCell(this->Type));
    if (!fresh)
    {
      return "has the type " + std::to_string(this->Type) + ", which VTK cannot contour";
    }
    this->FixedSizes[this->Type] = fresh->GetNumberOfPoints();
  }
  if (this->Ids->GetNumberOfIds() == 0 || !this->HasRightSize(cell))
  {
    return "has " + std::to_string(this->Ids->GetNumberOfIds()) +
      (this->Mesh->GetCellData()->GetHigherOrderDegrees() &&
            HigherOrderSize(this->Type, 1, 1, 1) > 0
          ? " points, which its type and its HigherOrderDegrees do not take"
          : " points, which its type does not take");
  }
  const Id points = this->Mesh->GetNumberOfPoints();
  for (const vtkIdType point : *this->Ids)
  {
    if (point < 0 || point >= points)
    {
      return "has point id " + std::to_string(point) + ", which is out of range";
    }
  }
  return this->Type == VTK_POLYHEDRON ? this->FaultOfFaces(cell) : "";
}

vtkIdList* CellReader::Check(Id cell)
{
  const std::string fault = this->FaultOf(cell);
  if (!fault.empty())
  {
    throw InputError(
      "Cell " + std::to_string(cell) + " " + fault + ": repair the mesh's connectivity.");
  }
  return this->Ids;
}

vtkCell* CellReader::Read(Id cell)
{
  this->Check(cell);
  if (auto* surface = vtkPolyData::SafeDownCast(this->Mesh))
  {
    this->Cell->SetCellType(this->Type);
    this->Cell->GetPointIds()->DeepCopy(this->Ids);
    this->Cell->GetPoints()->SetNumberOfPoints(this->Ids->GetNumberOfIds());
    surface->GetPoints()->GetPoints(this->Ids, this->Cell->GetPoints());
  }
  else
  {
    this->Mesh->GetCell(cell, this->Cell);
  }
  return this->Cell;
}

} // namespace fastcontour
