// SPDX-License-Identifier: BSD-3-Clause
#include "Adapt/VtkCases.h"

#include "Core/Grid/Cells/CellType.h"

#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkDoubleArray.h>
#include <vtkGenericCell.h>
#include <vtkMergePoints.h>
#include <vtkPointData.h>
#include <vtkPoints.h>

namespace fastcontour
{
namespace
{

/// Returns the edge of the reference cell on which `point` lies, a quarter of the way from its
/// inside to its outside corner. `inside` has a bit set for each corner that is inside.
CellSite EdgeAt(Shape shape, unsigned inside, const Vec3& point)
{
  for (int a = 0; a < CornerCount(shape); ++a)
  {
    for (int b = 0; b < CornerCount(shape); ++b)
    {
      const Vec3 expected = Lerp(ReferenceCorner(shape, a), ReferenceCorner(shape, b), 0.25);
      if (((inside >> a) & ~(inside >> b) & 1) != 0 && Length(expected - point) < 0.01)
      {
        return { a, b };
      }
    }
  }
  throw std::logic_error("This version of VTK contours a linear cell in an unknown way.");
}

/// Turns the triangles of a case, if need be, so that they face the outside corners.
void FaceOutside(Shape shape, std::vector<CellSite>& sites)
{
  const auto at = [&](Id i, double t)
  {
    return Lerp(
      ReferenceCorner(shape, sites[i].Inside), ReferenceCorner(shape, sites[i].Outside), t);
  };
  double facing = 0;
  for (Id i = 0; i < Size(sites); i += 3)
  {
    const Vec3 normal = Cross(at(i + 1, 0.5) - at(i, 0.5), at(i + 2, 0.5) - at(i, 0.5));
    for (Id k = i; k < i + 3; ++k)
    {
      facing += Dot(normal, at(k, 1) - at(k, 0));
    }
  }
  for (Id i = 0; facing < 0 && i < Size(sites); i += 3)
  {
    std::swap(sites[i + 1], sites[i + 2]);
  }
}

/// Returns the cases of one shape. VTK contours a reference cell whose corners are 0 or 1 at 0.75,
/// so that each point's position tells its edge and which end of that is inside.
CellCases Learn(Shape shape)
{
  const int corners = CornerCount(shape);
  vtkNew<vtkGenericCell> cell;
  cell->SetCellType(static_cast<int>(TypesOfShapes[static_cast<int>(shape)]));
  for (int c = 0; c < corners; ++c)
  {
    cell->GetPoints()->SetPoint(c, ReferenceCorner(shape, c).data());
    cell->GetPointIds()->SetId(c, c);
  }
  vtkNew<vtkDoubleArray> values;
  values->SetNumberOfValues(corners);
  vtkNew<vtkPoints> points;
  vtkNew<vtkMergePoints> locator;
  const std::array<double, 6> bounds{ -1, 2, -1, 2, -1, 2 };
  locator->InitPointInsertion(points, bounds.data(), 64);
  vtkNew<vtkPointData> noPointData;
  vtkNew<vtkCellData> noCellData;
  std::array<vtkNew<vtkCellArray>, 3> primitives;
  vtkNew<vtkIdList> ids;

  CellCases cases(std::size_t{ 1 } << corners);
  for (unsigned inside = 0; inside < cases.size(); ++inside)
  {
    for (int c = 0; c < corners; ++c)
    {
      values->SetValue(c, (inside >> c) & 1);
    }
    vtkCellArray* made = primitives[DimensionOf(shape) - 1];
    const vtkIdType first = made->GetNumberOfCells();
    cell->Contour(0.75, values, locator, primitives[0], primitives[1], primitives[2], noPointData,
      noPointData, noCellData, 0, noCellData);
    for (vtkIdType i = first; i < made->GetNumberOfCells(); ++i)
    {
      made->GetCellAtId(i, ids);
      for (const vtkIdType id : *ids)
      {
        cases[inside].push_back(EdgeAt(shape, inside, Vec3::From(points->GetPoint(id))));
      }
    }
    if (DimensionOf(shape) == 3)
    {
      FaceOutside(shape, cases[inside]);
    }
  }
  return cases;
}

} // namespace

const CaseTables& VtkCases()
{
  static const CaseTables tables(Learn);
  return tables;
}

} // namespace fastcontour
