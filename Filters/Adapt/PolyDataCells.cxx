// SPDX-License-Identifier: BSD-3-Clause
#include "Adapt/PolyDataCells.h"

#include <algorithm>

namespace fastcontour
{
namespace
{

/// The public ways into the table do not check its size.
struct TableReader : vtkPolyData
{
  static vtkPolyData_detail::CellMap* Of(vtkPolyData* mesh) { return mesh->*&TableReader::Cells; }
};

} // namespace

std::array<vtkCellArray*, 4> CellArraysOf(vtkPolyData* mesh)
{
  return { mesh->GetVerts(), mesh->GetLines(), mesh->GetPolys(), mesh->GetStrips() };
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

PolyDataCells::PolyDataCells(vtkPolyData* mesh)
  : Table(TableReader::Of(mesh))
{
  for (int kind = 0; kind < 4; ++kind)
  {
    this->Counts[kind] = CellArraysOf(mesh)[kind]->GetNumberOfCells();
  }
  // Cells that are added straight to an array leave the table behind.
  if (this->Table && this->Table->GetNumberOfCells() != mesh->GetNumberOfCells())
  {
    this->Table = nullptr;
  }
}

PolyDataCells::Place PolyDataCells::LocateByKind(Id cell) const
{
  int kind = 0;
  for (; cell >= this->Counts[kind]; ++kind)
  {
    cell -= this->Counts[kind];
  }
  return { kind, cell };
}

PolyDataCells::Place PolyDataCells::Locate(Id cell) const
{
  if (!this->Table)
  {
    return this->LocateByKind(cell);
  }
  using vtkPolyData_detail::Target;
  constexpr std::array<Target, 4> kinds{ Target::Verts, Target::Lines, Target::Polys,
    Target::Strips };
  const vtkPolyData_detail::TaggedCellId tag = this->Table->GetTag(cell);
  const auto kind =
    static_cast<int>(std::find(kinds.begin(), kinds.end(), tag.GetTarget()) - kinds.begin());
  return { kind, tag.IsDeleted() || tag.GetCellId() >= this->Counts[kind] ? -1 : tag.GetCellId() };
}

std::vector<Id> PolyDataCells::UnusualPlaces() const
{
  std::vector<Id> places(this->Table ? this->Table->GetNumberOfCells() : 0);
  bool usual = true;
  for (Id cell = 0; cell < Size(places); ++cell)
  {
    const Place place = this->Locate(cell);
    const Place plain = this->LocateByKind(cell);
    places[cell] = 4 * place.Local + place.Kind;
    usual &= place.Kind == plain.Kind && place.Local == plain.Local;
  }
  return usual ? std::vector<Id>() : places;
}

} // namespace fastcontour
