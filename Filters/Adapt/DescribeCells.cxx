// SPDX-License-Identifier: BSD-3-Clause
#include "Adapt/DescribeCells.h"

#include "Adapt/Arrays.h"
#include "Adapt/Compatibility.h"

#include <vtkCellData.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

namespace fastcontour
{
namespace
{

/// Returns a view of an array of integers. A constant or affine one is described by its first value
/// and its step.
Array DescribeIds(vtkDataArray* array)
{
  Array view = Describe(array);
  if (IsSeries(array) && view.Count > 1)
  {
    const auto first = static_cast<Id>(array->GetComponent(0, 0));
    view.Series = { first, static_cast<Id>(array->GetComponent(1, 0)) - first };
  }
  return view;
}

/// Returns a view of a cell array's offsets and connectivity, with no cell types.
CellRun DescribeRun(vtkCellArray* cells)
{
  CellRun run{ DescribeIds(cells->GetOffsetsArray()), DescribeIds(cells->GetConnectivityArray()),
    {} };
  run.Connectivity.Stamp = JointStamp(cells->GetMTime(), run.Connectivity.Stamp);
  return run;
}

/// Copies the cells of any mesh, one by one, through the interface of vtkDataSet.
CellRun CopyRun(vtkDataSet* mesh)
{
  std::vector<Id> offsets{ 0 };
  std::vector<Id> connectivity;
  std::vector<std::uint8_t> types;
  vtkNew<vtkIdList> ids;
  for (Id cell = 0; cell < mesh->GetNumberOfCells(); ++cell)
  {
    mesh->GetCellPoints(cell, ids);
    connectivity.insert(connectivity.end(), ids->begin(), ids->end());
    offsets.push_back(Size(connectivity));
    types.push_back(mesh->GetCellType(cell));
  }
  return { Array::Of(std::move(offsets)), Array::Of(std::move(connectivity), 1, mesh->GetMTime()),
    Array::Of(std::move(types)) };
}

/**
 * Gives access to polydata's table of cells, which keeps the order in which they were inserted, and
 * marks those deleted. The public ways into the table would build it, and so change the input.
 */
struct CellTable : vtkPolyData
{
  static vtkPolyData_detail::CellMap* Of(vtkPolyData* mesh) { return mesh->*&CellTable::Cells; }
};

/// Returns where each cell of the table lies among polydata's four runs, coded as MeshInput::Places
/// says. The list is empty if the cells simply come run after run, with none deleted.
std::vector<Id> PlacesIn(vtkPolyData_detail::CellMap& table, const std::vector<CellRun>& runs)
{
  using vtkPolyData_detail::Target;
  constexpr std::array<Target, 4> kinds{ Target::Verts, Target::Lines, Target::Polys,
    Target::Strips };
  const std::array<Id, 4> firsts{ 0, runs[0].Count(), runs[0].Count() + runs[1].Count(),
    runs[0].Count() + runs[1].Count() + runs[2].Count() };
  std::vector<Id> places(table.GetNumberOfCells());
  bool inOrder = true;
  for (Id cell = 0; cell < Size(places); ++cell)
  {
    const vtkPolyData_detail::TaggedCellId tag = table.GetTag(cell);
    const Id run = std::find(kinds.begin(), kinds.end(), tag.GetTarget()) - kinds.begin();
    const Id place = tag.IsDeleted() || tag.GetCellId() >= runs[run].Count() ? -1 : tag.GetCellId();
    places[cell] = run + 4 * place;
    inOrder &= place >= 0 && firsts[run] + place == cell;
  }
  return inOrder ? std::vector<Id>() : places;
}

} // namespace

MeshInput DescribeCells(vtkDataSet* mesh)
{
  MeshInput cells;
  if (auto* grid = vtkUnstructuredGrid::SafeDownCast(mesh))
  {
    cells.Runs.push_back(DescribeRun(grid->GetCells()));
    cells.Runs[0].Types =
      CellTypesOf(grid) ? DescribeIds(CellTypesOf(grid)) : Array::Of(std::vector<std::uint8_t>());
    cells.Faces.clear();
    for (vtkDataArray* faces : FaceArrays(grid))
    {
      cells.Faces.push_back(faces ? std::optional(DescribeIds(faces)) : std::nullopt);
    }
  }
  else if (auto* surface = vtkPolyData::SafeDownCast(mesh))
  {
    cells.Runs = { DescribeRun(surface->GetVerts()), DescribeRun(surface->GetLines()),
      DescribeRun(surface->GetPolys()), DescribeRun(surface->GetStrips()) };
    // Cells that are added straight to an array leave the table behind.
    if (CellTable::Of(surface) &&
      CellTable::Of(surface)->GetNumberOfCells() == surface->GetNumberOfCells())
    {
      cells.Places = [surface, runs = cells.Runs]
      { return PlacesIn(*CellTable::Of(surface), runs); };
      cells.PlacesStamp = surface->GetMTime();
    }
  }
  else
  {
    cells.Runs.push_back(CopyRun(mesh));
  }
  if (vtkDataArray* degrees = mesh->GetCellData()->GetHigherOrderDegrees())
  {
    cells.Degrees = Describe(degrees);
  }
  if (vtkDataArray* weights = mesh->GetPointData()->GetRationalWeights())
  {
    cells.Weights = Describe(weights);
  }
  return cells;
}

} // namespace fastcontour
