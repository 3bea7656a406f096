// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Leaves_h
#define fastcontour_Leaves_h

#include <vtkDataSet.h>
#include <vtkSmartPointer.h>

#include <functional>

class vtkCompositeDataIterator;
class vtkInformation;

/**
 * @file
 * Lets a filter treat a single dataset and a composite one alike. These functions walk the leaves
 * of the input, and build an output of the same structure. A single dataset is its own only leaf.
 */

namespace fastcontour
{

/// Returns whether `data` is a vtkDataSet or a hyper tree grid. Other leaves are passed over.
bool IsLeaf(vtkDataObject* data);

/// Calls `visit(leaf, position)` for each leaf of `input`. The position is an iterator that stands
/// at the leaf, or null if `input` is not composite.
void ForEachLeaf(vtkDataObject* input,
  const std::function<void(vtkDataObject*, vtkCompositeDataIterator*)>& visit);

/// Does as ForEachLeaf does, but passes over hyper tree grids too.
void ForEachDataSet(
  vtkDataObject* input, const std::function<void(vtkDataSet*, vtkCompositeDataIterator*)>& visit);

/// Makes an input port accept any dataset, and composites whole rather than leaf by leaf. That lets
/// the cache see which blocks are gone, and gives one error for all blocks.
void AcceptDataSetsAndComposites(vtkInformation* inputPort);

/// Makes an input port accept hyper tree grids too.
void AcceptTrees(vtkInformation* inputPort);

/// Gives the output port a dataset of `type`, such as VTK_POLY_DATA, or for a composite input a
/// tree that can hold such datasets. An output that has the right type already is kept.
void CreateOutputLike(vtkDataObject* input, int type, vtkInformation* outputInformation);

/// Gives `output` the structure of `input`, with `make(leaf)` in place of each leaf, or nothing if
/// that is null. The input's field data is passed on.
void PlaceLeaves(vtkDataObject* input, vtkDataObject* output,
  const std::function<vtkSmartPointer<vtkDataSet>(vtkDataObject*)>& make);

} // namespace fastcontour

#endif
