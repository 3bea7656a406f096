// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_RangePropagation_h
#define fastcontour_RangePropagation_h

#include "Core/Seed/Seeds.h"

namespace fastcontour
{

/**
 * Returns a seed set for a lattice: cells from which propagation reaches every component of every
 * isosurface. The method is that of Bajaj, Pascucci and Schikore, "Fast Isocontouring for Improved
 * Interactivity", Purdue University report 96-024, 1996, section 3.2.
 *
 * In one sweep, each cell passes the isovalues that it is responsible for to later cells, through
 * faces that those values cut. A cell that cannot pass them all on is a seed.
 */
std::vector<SeedWord> FindSeedSet(const Lattice& lattice, Executor& executor);

} // namespace fastcontour

#endif
