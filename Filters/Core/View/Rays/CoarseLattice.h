// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_CoarseLattice_h
#define fastcontour_CoarseLattice_h

#include "Core/Grid/Lattice/Lattice.h"
#include "Core/Surface/Surface.h"

namespace fastcontour
{

/// Every `step`th sample of a 3D image or rectilinear grid, and its last. It hides no cell.
class CoarseLattice
{
public:
  CoarseLattice(const Lattice& fine, Id step, Executor& executor);

  /// The place of such a lattice, with no values.
  static Lattice PlaceOf(const Lattice& fine, Id step);

  /// The view, where `fine` is now.
  Lattice ViewOf(const Lattice& fine) const;

  std::size_t MemorySize() const { return this->Count * SizeOf(this->Type); }

  const Id Step;

private:
  Id Count = 0;
  ScalarType Type;
  Buffer Samples;
};

/// The id in the fine lattice of a coarse one's sample, or cell.
Id FineId(Id id, const Index3& coarseSize, Id step, const Index3& fineSize);

/// Renames the samples and cells of a coarse lattice's surface as those of the fine one.
void NameAsFine(Surface& surface, const Lattice& coarse, Id step, const Lattice& fine);

} // namespace fastcontour

#endif
