// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_ClassifiedTiles_h
#define fastcontour_ClassifiedTiles_h

#include "Core/Base/Arena.h"
#include "Core/Grid/Lattice/Classify.h"

#include <atomic>

namespace fastcontour
{

/**
 * Classifies the samples of a lattice's tiles against some isovalues, on demand, and keeps the
 * results. So hidden tiles are never read. Any number of threads may use it at once.
 */
class ClassifiedTiles
{
public:
  /// The lattice and the isovalues must outlive this object.
  ClassifiedTiles(const Lattice& lattice, const std::vector<double>& values)
    : Values(values)
    , Layout(lattice)
    , Grid(lattice)
    , Known(this->Layout.Count() * values.size())
  {
  }

  /// Returns how a tile's samples compare with the isovalue `Values[cutId]`.
  const SampleBits& Of(Id cutId, Id tile)
  {
    std::atomic<const SampleBits*>& known = this->Known[cutId * this->Layout.Count() + tile];
    if (!known.load()) // two threads may both get here, with the same result
    {
      auto* bits = new (this->Memory.Allocate<SampleBits>(1).First) SampleBits;
      Classify(this->Grid, this->Layout.CellsOf(tile), nullptr, this->Values[cutId], *bits);
      known = bits;
    }
    return *known.load();
  }

  const std::vector<double>& Values;
  const Tiles Layout;

private:
  const Lattice& Grid;
  std::vector<std::atomic<const SampleBits*>> Known; // by cut and tile; null until classified
  Arena Memory;
};

} // namespace fastcontour

#endif
