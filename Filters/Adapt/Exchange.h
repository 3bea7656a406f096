// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Exchange_h
#define fastcontour_Exchange_h

#include <vtkDataObject.h>
#include <vtkSmartPointer.h>

#include <vector>

class vtkMultiProcessController;

namespace fastcontour
{

using Parcels = std::vector<vtkSmartPointer<vtkDataObject>>;

/// For each cell of each dataset: the rank that it goes to, or -1 to drop it.
using Destinations = std::vector<std::vector<int>>;

/// What a rank gets of `input`: the same tree, with an unstructured grid for each dataset.
vtkSmartPointer<vtkDataObject> PackFor(
  int rank, vtkDataObject* input, const Destinations& destinations);

/// Sends each rank its parcel, and returns one from each. Every rank must call it.
Parcels Exchange(Parcels outgoing, vtkMultiProcessController* controller);

/// Joins trees node by node. Some may be null or have fewer blocks.
vtkSmartPointer<vtkDataObject> Join(const Parcels& parcels);

/// Whether `value` holds on every rank. Every rank must call it. The controller may be null.
bool HoldsEverywhere(bool value, vtkMultiProcessController* controller);

} // namespace fastcontour

#endif
