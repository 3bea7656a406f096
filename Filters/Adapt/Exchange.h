// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Exchange_h
#define fastcontour_Exchange_h

#include <vtkDataObject.h>
#include <vtkSmartPointer.h>

#include <vector>

class vtkMultiProcessController;

/**
 * @file
 * Moves cells between ranks, for vtkSpanSpaceRedistributeFilter. Each rank packs a parcel for every
 * rank, the ranks exchange their parcels, and each joins those that it has received. A parcel has
 * the structure of the input, with an unstructured grid in place of each dataset.
 */

namespace fastcontour
{

using Parcels = std::vector<vtkSmartPointer<vtkDataObject>>;

/// Holds, for each cell of each dataset, the rank that it goes to, or -1 if it is dropped.
using Destinations = std::vector<std::vector<int>>;

/// Returns the parcel for `rank`: the cells of `input` that go there, with their points and their
/// point and cell arrays. Field data is left out.
vtkSmartPointer<vtkDataObject> PackFor(
  int rank, vtkDataObject* input, const Destinations& destinations);

/// Sends `outgoing[r]` to each rank r, and returns the parcel from each rank, in the order of the
/// ranks. The parcels that are sent lose their arrays. Every rank must call it.
Parcels Exchange(Parcels outgoing, vtkMultiProcessController* controller);

/// Joins parcels into one, node by node of their trees. Some may be null or have fewer blocks.
/// Returns null if all are null.
vtkSmartPointer<vtkDataObject> Join(const Parcels& parcels);

/// Returns whether `value` is true on every rank. Every rank must call it. With a null controller,
/// it returns `value`.
bool HoldsEverywhere(bool value, vtkMultiProcessController* controller);

} // namespace fastcontour

#endif
