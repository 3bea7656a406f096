// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Leaves_h
#define fastcontour_Leaves_h

#include <vtkDataArray.h>
#include <vtkDataSet.h>
#include <vtkSmartPointer.h>

#include <functional>
#include <vector>

class vtkInformation;
class vtkInformationVector;

namespace fastcontour
{

/// A dataset of the input: the input itself, or one block of it.
struct Leaf
{
  vtkDataSet* Data;
  vtkDataArray* Scalars; // null if there is nothing to contour: no cells, or no such array
  int Component;
  int FlatIndex; // in a composite input; otherwise -1
};

/**
 * The datasets of `input` in order, with the array that `choice` names (as
 * vtkAlgorithm::GetInputArrayInformation gives it). Some blocks may lack the array. Throws
 * InputError if all do, or if it cannot be contoured.
 */
std::vector<Leaf> FindLeaves(vtkDataObject* input, vtkInformation* choice, int component);

/// Taking composites whole lets the cache see which blocks are gone, and gives one error for all.
void AcceptDataSetsAndComposites(vtkInformation* inputPort);

/// Gives the output port a dataset of `type`, or for a composite input a tree that can hold those.
void CreateOutputLike(vtkDataObject* input, int type, vtkInformation* outputInformation);

/// Puts one result for each of FindLeaves in its place in `output`.
void PlaceLeaves(vtkDataObject* input, const std::vector<vtkSmartPointer<vtkDataSet>>& results,
  vtkDataObject* output);

} // namespace fastcontour

#endif
