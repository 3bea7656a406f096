// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_MeshCells_h
#define fastcontour_MeshCells_h

#include "Adapt/Origin.h"
#include "Core/Grid/Clusters.h"

class vtkDataSet;
class vtkPolyData;

namespace fastcontour
{

/// The offsets or the connectivity of a vtkCellArray.
IdArray ViewIds(vtkDataArray* array);

/// What the cells of a mesh depend on.
Origin OriginOfCells(vtkDataSet* mesh);

/// The cells of a mesh as one list: a view of an unstructured grid's, and a copy of any other's.
class MeshCells
{
public:
  /// Throws InputError if the arrays do not fit together.
  explicit MeshCells(vtkDataSet* mesh);
  MeshCells(const MeshCells&) = delete;
  MeshCells& operator=(const MeshCells&) = delete;

  CellList List;

private:
  void AppendPolyData(vtkPolyData* mesh);
  void AppendThroughInterface(vtkDataSet* mesh);

  std::vector<std::uint8_t> Types;
  std::vector<std::int64_t> Offsets{ 0 };
  std::vector<std::int64_t> Connectivity;
};

} // namespace fastcontour

#endif
