// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_ArrayTransfer_h
#define fastcontour_ArrayTransfer_h

class vtkDataSetAttributes;
class vtkMultiProcessController;

namespace fastcontour
{

///@{
/**
 * Moves the arrays of a dataset's points or cells to another rank, whole: of any type, with their
 * roles, component names, information keys and lookup tables. VTK's own way goes through its
 * legacy file format, which loses some of each.
 */
void SendArrays(vtkDataSetAttributes* arrays, vtkMultiProcessController* controller, int partner);
void ReceiveArrays(
  vtkDataSetAttributes* arrays, vtkMultiProcessController* controller, int partner);
///@}

} // namespace fastcontour

#endif
