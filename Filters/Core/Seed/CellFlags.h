// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_CellFlags_h
#define fastcontour_CellFlags_h

#include "Core/Base/Executor.h"
#include "Core/Grid/Lattice/Lattice.h"

namespace fastcontour
{

/// A byte for each cell of a lattice, with a border of zeros so that every cell has neighbours.
class CellFlags
{
public:
  /// 1 for each cell that is present: neither hidden nor with a hole.
  CellFlags(const Lattice& lattice, Executor& executor);

  /// A coordinate may be one past either end.
  std::uint8_t* At(const Index3& cell) { return &this->Flags[this->Offset(cell)]; }
  const std::uint8_t* At(const Index3& cell) const { return &this->Flags[this->Offset(cell)]; }

  Index3 Steps{};
  bool AllPresent = true;

private:
  Id Offset(const Index3& cell) const
  {
    return cell[0] + 1 + (cell[1] + 1) * this->Steps[1] + (cell[2] + 1) * this->Steps[2];
  }

  std::vector<std::uint8_t> Flags;
};

} // namespace fastcontour

#endif
