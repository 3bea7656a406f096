// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_RangedArray_h
#define fastcontour_RangedArray_h

#include <vtkDataArray.h>
#include <vtkSmartPointer.h>

namespace fastcontour
{

/**
 * Returns a new vtkFloatArray or vtkDoubleArray, by `type`, that finds its ranges cheaply.
 *
 * ParaView asks each array of an output for its plain and finite ranges, of components and of
 * lengths, and the points for their bounds. VTK makes a pass for each, and another for each shallow
 * copy. This array answers all from one pass, which it makes when it is first asked, and again
 * after Modified.
 */
vtkSmartPointer<vtkDataArray> NewRangedArray(int type);

} // namespace fastcontour

#endif
