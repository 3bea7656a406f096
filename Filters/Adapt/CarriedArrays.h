// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_CarriedArrays_h
#define fastcontour_CarriedArrays_h

#include "Adapt/Leaves.h"
#include "Core/Surface/Surface.h"

#include <vtkSmartPointer.h>

class vtkPolyData;

namespace fastcontour
{

/// The input's other arrays, which go with the surface: point arrays interpolated, cell arrays
/// copied.
class CarriedArrays
{
public:
  /// Throws InputError for an array of the wrong length. `withGhosts` carries the ghost flags too.
  CarriedArrays(const Leaf& leaf, bool withGhosts);

  /// `hostTuples` has, for each of OnPoints, its values at the points that VTK made.
  void AddTo(vtkPolyData* output, const Surface& surface,
    const std::vector<vtkSmartPointer<vtkAbstractArray>>& hostTuples, Executor& executor) const;

  std::vector<vtkAbstractArray*> OnPoints;
  std::vector<vtkAbstractArray*> OnCells;

private:
  vtkDataSet* Input;
};

} // namespace fastcontour

#endif
