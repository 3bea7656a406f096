// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_CoarseLattice_h
#define fastcontour_CoarseLattice_h

#include "Core/Grid/Lattice/Lattice.h"
#include "Core/Surface/Surface.h"

/**
 * @file
 * Subsamples a 3D image or rectilinear grid, and maps the ids of the coarse lattice back to the
 * fine one. Adaptive resolution and the coarse levels of Streamed Isosurface both use this.
 */

namespace fastcontour
{

/**
 * Holds a copy of every `step`th sample of a fine lattice along each axis, and of the last, so that
 * both have the same bounds. No cell of the coarse lattice is hidden.
 */
class CoarseLattice
{
public:
  CoarseLattice(const Lattice& fine, Id step, Executor& executor);

  /// Returns the coarse lattice's dimensions and position alone, as a lattice with no values.
  static Lattice GeometryOf(const Lattice& fine, Id step);

  /**
   * Returns a lattice that refers to the copied samples. It takes its position from `fine`, which
   * may have moved since they were copied.
   */
  Lattice AsLattice(const Lattice& fine) const;

  std::size_t MemorySize() const { return this->Count * SizeOf(this->Type); }

  const Id Step;

private:
  Id Count = 0;
  ScalarType Type;
  Buffer Samples;
};

/**
 * Returns the id in the fine lattice of a coarse sample, given both lattices' counts of samples.
 * Given their counts of cells, it returns the id of the first fine cell in a coarse one.
 */
Id FineId(Id id, const Index3& coarseSize, Id step, const Index3& fineSize);

/// Changes the sample and cell ids in a coarse lattice's surface to those of the fine lattice.
void NameAsFine(Surface& surface, const Lattice& coarse, Id step, const Lattice& fine);

} // namespace fastcontour

#endif
