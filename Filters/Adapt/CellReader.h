// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_CellReader_h
#define fastcontour_CellReader_h

#include "Core/Types.h"

#include <vtkGenericCell.h>
#include <vtkIdList.h>
#include <vtkNew.h>

#include <map>
#include <string>

class vtkDataSet;

namespace fastcontour
{

/// Reads the cells that VTK is to contour, after checking what VTK would take on trust.
class CellReader
{
public:
  explicit CellReader(vtkDataSet* mesh);

  /// Throws InputError for a cell that would crash VTK. Returns its point ids.
  vtkIdList* Check(Id cell);

  /// Checks the cell too. The result lasts until the next call.
  vtkCell* Read(Id cell);

private:
  std::string FaultOf(Id cell);
  std::string FaultOfFaces(Id cell);
  bool HasRightSize(Id cell);

  vtkDataSet* Mesh;
  int Type = 0;
  vtkNew<vtkIdList> Ids;
  vtkNew<vtkGenericCell> Cell;
  std::map<int, Id> FixedSizes;
};

} // namespace fastcontour

#endif
