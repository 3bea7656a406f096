// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_PolyDataCells_h
#define fastcontour_PolyDataCells_h

#include "Core/Types.h"

#include <vtkPolyData.h>

namespace fastcontour
{

/// Verts, lines, polys and strips: the kinds 0 to 3.
std::array<vtkCellArray*, 4> CellArraysOf(vtkPolyData* mesh);

/// The VTK type of a cell of `size` points, of one of those kinds.
int PolyDataCellType(int kind, Id size);

/**
 * Where each cell of polydata is stored. Cells go kind by kind, unless the dataset has built its
 * table of cells: that keeps the order in which they were inserted, and marks those deleted.
 */
class PolyDataCells
{
public:
  /// It leaves `mesh` as it is, and builds no table.
  explicit PolyDataCells(vtkPolyData* mesh);

  struct Place
  {
    int Kind;
    Id Local; // in its kind's array; -1 for a deleted cell
  };

  Place Locate(Id cell) const;

  bool HasTable() const { return this->Table != nullptr; }

  /// Each cell's place as one number; none if all are where they would be with no table.
  std::vector<Id> UnusualPlaces() const;

private:
  Place LocateByKind(Id cell) const;

  std::array<Id, 4> Counts{};
  vtkPolyData_detail::CellMap* Table;
};

} // namespace fastcontour

#endif
