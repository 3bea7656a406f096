// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_LatticeView_h
#define fastcontour_LatticeView_h

#include "Core/Grid/Lattice.h"

#include <optional>

class vtkDataSet;

namespace fastcontour
{

/**
 * The shape and place of an image, a rectilinear grid or a curvilinear grid, without its values
 * or its points. None for another dataset. Throws InputError for coordinates that make no sense.
 */
std::optional<Lattice> ViewLattice(vtkDataSet* data);

} // namespace fastcontour

#endif
