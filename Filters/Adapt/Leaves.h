// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Leaves_h
#define fastcontour_Leaves_h

#include <vtkDataSet.h>
#include <vtkSmartPointer.h>

#include <functional>

class vtkCompositeDataIterator;
class vtkInformation;

namespace fastcontour
{

/// Calls `visit(dataset, position)`. The position is null unless `input` is composite.
void ForEachDataSet(
  vtkDataObject* input, const std::function<void(vtkDataSet*, vtkCompositeDataIterator*)>& visit);

/// Taking composites whole lets the cache see which blocks are gone, and gives one error for all.
void AcceptDataSetsAndComposites(vtkInformation* inputPort);

/// Gives the output port a dataset of `type`, or for a composite input a tree that can hold those.
void CreateOutputLike(vtkDataObject* input, int type, vtkInformation* outputInformation);

/// Puts `make(dataset)` in the place in `output` of each of `input`'s datasets.
void PlaceLeaves(vtkDataObject* input, vtkDataObject* output,
  const std::function<vtkSmartPointer<vtkDataSet>(vtkDataSet*)>& make);

} // namespace fastcontour

#endif
