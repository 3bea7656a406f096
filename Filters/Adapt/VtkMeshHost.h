// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_VtkMeshHost_h
#define fastcontour_VtkMeshHost_h

#include "Core/Engine/Input.h"

#include <vtkDataSet.h>
#include <vtkPointData.h>
#include <vtkSmartPointer.h>

namespace fastcontour
{

/// Has VTK contour the cells that are not linear.
class VtkMeshHost : public MeshHost
{
public:
  /// VTK interpolates the carried ones among `arrays`, for the points that it makes.
  VtkMeshHost(vtkDataSet* data, const std::vector<Array>& arrays);

  HostFragment CutCells(const Mesh& mesh, const std::vector<Id>& cells, double value) override;

  /// Sets the tuples at VTK's points, in what has been made of one of `arrays`.
  void Complete(Id source, const Surface& surface, vtkAbstractArray* array) const;

private:
  vtkDataSet* Data;
  std::vector<Id> Carried;
  std::vector<vtkSmartPointer<vtkAbstractArray>> Made;
  Id MadeCount = 0;
};

} // namespace fastcontour

#endif
