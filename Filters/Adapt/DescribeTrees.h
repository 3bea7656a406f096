// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_DescribeTrees_h
#define fastcontour_DescribeTrees_h

#include "Core/Engine/Input.h"

class vtkHyperTreeGrid;

namespace fastcontour
{

/// Describes the trees of a grid in `block`, and sets its counts, which are 0 if there is no tree.
void DescribeTrees(vtkHyperTreeGrid* grid, BlockInput& block);

} // namespace fastcontour

#endif
