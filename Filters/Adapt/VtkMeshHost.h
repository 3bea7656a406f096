// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_VtkMeshHost_h
#define fastcontour_VtkMeshHost_h

#include "Adapt/CellReader.h"
#include "Core/Surface/MeshSurface.h"

#include <vtkPointData.h>

namespace fastcontour
{

/// Gives the mesh kernel VTK's case tables, and has VTK contour the cells that are not linear.
class VtkMeshHost : public MeshHost
{
public:
  /// VTK interpolates `arrays` for the points that it makes.
  VtkMeshHost(vtkDataSet* data, const Mesh& mesh, const std::vector<vtkAbstractArray*>& arrays,
    Executor& executor);

  const CaseTable& Cases(Shape shape) override;
  HostPatch CutCells(const std::vector<Id>& cells, double value) override;

  /// For each of `arrays`: its values at VTK's points, as their crossings number them.
  const std::vector<vtkSmartPointer<vtkAbstractArray>>& Tuples() const { return this->Made; }

private:
  const Mesh& View;
  Executor& Loops;
  CellReader Reader;
  vtkDataArray* Degrees; // may be null
  std::array<const CaseTable*, LinearShapes> Tables{};
  vtkNew<vtkPointData> Sources;
  std::vector<vtkSmartPointer<vtkAbstractArray>> Made;
  Id MadeCount = 0;
};

} // namespace fastcontour

#endif
