// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_CellFlags_h
#define fastcontour_CellFlags_h

#include "Core/Base/Executor.h"
#include "Core/Grid/Lattice/Lattice.h"

namespace fastcontour
{

/// A byte of flags for each cell of a lattice, for the sweeps that find seeds. A border of zeros
/// surrounds the cells, so that every cell's neighbours can be read without a test.
class CellFlags
{
public:
  /// Sets the byte to 1 for each cell that is present, and to 0 for one that is hidden or has a
  /// corner that is hidden or not finite.
  CellFlags(const Lattice& lattice, Executor& executor);

  /// Returns the address of a cell's byte. An index may be one past either end.
  std::uint8_t* At(const Index3& cell) { return &this->Flags[this->Offset(cell)]; }
  const std::uint8_t* At(const Index3& cell) const { return &this->Flags[this->Offset(cell)]; }

  Index3 Steps{};         // the offset to the next cell's byte along each axis
  bool AllPresent = true; // whether no cell was missing at construction

private:
  Id Offset(const Index3& cell) const
  {
    return cell[0] + 1 + (cell[1] + 1) * this->Steps[1] + (cell[2] + 1) * this->Steps[2];
  }

  std::vector<std::uint8_t> Flags;
};

} // namespace fastcontour

#endif
