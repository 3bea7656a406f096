// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_DescribeCells_h
#define fastcontour_DescribeCells_h

#include "Core/Engine/Input.h"

class vtkDataSet;

namespace fastcontour
{

/// A view of the cells of an unstructured grid or of polydata, and a copy of any other mesh's.
MeshInput DescribeCells(vtkDataSet* mesh);

} // namespace fastcontour

#endif
