// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_DescribeCells_h
#define fastcontour_DescribeCells_h

#include "Core/Engine/Input.h"

class vtkDataSet;

namespace fastcontour
{

/**
 * Describes the cells of a mesh to the engine, with the faces of its polyhedra and the degrees and
 * weights of its higher-order cells.
 *
 * The cells of an unstructured grid or of polydata are viewed in place, so the mesh must outlive
 * the result. Those of any other mesh are copied.
 */
MeshInput DescribeCells(vtkDataSet* mesh);

} // namespace fastcontour

#endif
