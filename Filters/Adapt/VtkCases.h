// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_VtkCases_h
#define fastcontour_VtkCases_h

#include "Core/Surface/Tables/CaseTables.h"

namespace fastcontour
{

/**
 * Returns the case tables of the linked VTK, which say how each linear cell is cut. With them, the
 * engine gives the same triangles as that VTK does.
 *
 * They are learnt on first use, by letting VTK's own cell contour a reference cell in each state.
 * That works in every version, whether or not it publishes its tables.
 */
const CaseTables& VtkCases();

} // namespace fastcontour

#endif
