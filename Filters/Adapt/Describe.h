// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Describe_h
#define fastcontour_Describe_h

#include "Core/Engine/Input.h"
#include "Core/Engine/Options.h"

class vtkDataObject;
class vtkInformation;

namespace fastcontour
{

/**
 * A view of each of `input`'s datasets, in the order of ForEachDataSet. `choice` is what
 * vtkAlgorithm::GetInputArrayInformation gives, or null. Throws InputError for a kind of dataset
 * that has no points to view.
 */
Input DescribeInput(vtkDataObject* input, vtkInformation* choice);

ArrayChoice DescribeChoice(vtkInformation* choice, int component);

} // namespace fastcontour

#endif
