// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Describe_h
#define fastcontour_Describe_h

#include "Core/Engine/Input.h"
#include "Core/Engine/Options.h"

class vtkAlgorithm;
class vtkDataObject;
class vtkInformation;

/**
 * @file
 * Describes VTK's datasets to the engine, which knows nothing of VTK. A description consists of
 * plain views of the dataset's arrays, so the dataset must outlive it.
 */

namespace fastcontour
{

/**
 * Returns a description of each of `input`'s leaves, in the order of ForEachLeaf.
 *
 * `choice` is what vtkAlgorithm::GetInputArrayInformation gives, or null. It says which attribute
 * counts as the active array; by default the scalars do. Throws InputError for a kind of dataset
 * that has no points to view.
 */
Input DescribeInput(vtkDataObject* input, vtkInformation* choice);

/// Does as DescribeInput does, for the leaves that ForEachDataSet visits.
Input DescribeDataSets(vtkDataObject* input, vtkInformation* choice);

/// Returns which kind of refined grid the whole of `input` is, if any.
RefinedKind RefinedKindOf(vtkDataObject* input);

/// Returns which array and component to contour. `choice` is what
/// vtkAlgorithm::GetInputArrayInformation gives, and must not be null.
ArrayChoice DescribeChoice(vtkInformation* choice, int component);

/**
 * Gives `blocks` the stamps of the data before ParaView's post filter, if that is their `producer`.
 *
 * It runs at every update, and gives a fresh shallow copy, with a fresh array for a name such as
 * V_Magnitude. Those would look like edits, and have the input hashed or indexed again each time.
 */
void StampAsBeforePostFilter(vtkAlgorithm* producer, Input& blocks);

} // namespace fastcontour

#endif
