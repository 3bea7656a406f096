// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_VtkCases_h
#define fastcontour_VtkCases_h

#include "Core/Surface/CaseTable.h"

namespace fastcontour
{

/**
 * The case tables of the linked VTK, so that our triangles are its triangles.
 *
 * They are learnt on first use, by letting VTK's own cell contour a reference cell in each state.
 * That works in every version, whether or not it publishes its tables.
 */
const CaseTable& TileCases(int dimension);
const CaseTable& MeshCases(Shape shape);

/**
 * For 2D images other than vtkUniformGrid. Where two corners face each other across a pixel, stock
 * Contour cuts off the first and the last corner there, and the inside ones everywhere else.
 */
const CaseTable& FlatImageCases();

/// The shape of each of VTK's cell types.
std::array<Shape, 256> ShapesOfVtkTypes();

} // namespace fastcontour

#endif
