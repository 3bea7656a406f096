// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_ArrayTransfer_h
#define fastcontour_ArrayTransfer_h

class vtkDataSetAttributes;
class vtkMultiProcessController;

/**
 * @file
 * Moves the arrays of a dataset's points or cells from one rank to another, whole: of any type, and
 * with their roles, component names, information keys and lookup tables. VTK's own transport goes
 * through its legacy file format, which loses some of each.
 */

namespace fastcontour
{

/**
 * Sends all of `arrays` to the rank `partner`, which must call ReceiveArrays.
 */
void SendArrays(vtkDataSetAttributes* arrays, vtkMultiProcessController* controller, int partner);

/// Receives what the rank `partner` sends with SendArrays, and adds it to the empty `arrays`.
void ReceiveArrays(
  vtkDataSetAttributes* arrays, vtkMultiProcessController* controller, int partner);

} // namespace fastcontour

#endif
