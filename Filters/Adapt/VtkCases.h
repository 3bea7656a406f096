// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_VtkCases_h
#define fastcontour_VtkCases_h

#include "Core/Surface/Tables/CaseTables.h"

namespace fastcontour
{

/**
 * The case tables of the linked VTK, so that our triangles are its triangles.
 *
 * They are learnt on first use, by letting VTK's own cell contour a reference cell in each state.
 * That works in every version, whether or not it publishes its tables.
 */
const CaseTables& VtkCases();

} // namespace fastcontour

#endif
