// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Seed/CellFlags.h"

#include "Core/Grid/Lattice/BrickRanges.h"

#include <atomic>

namespace fastcontour
{

CellFlags::CellFlags(const Lattice& lattice, Executor& executor)
{
  const Index3 cells = lattice.CellDimensions();
  this->Steps = { 1, cells[0] + 2, (cells[0] + 2) * (cells[1] + 2) };
  this->Flags.resize(this->Steps[2] * (cells[2] + 2) + 1); // rows are read four bytes at a time
  const bool mayBeMissing =
    lattice.HiddenCells || lattice.HiddenPoints || lattice.Values.Type >= ScalarType::Float32;
  std::atomic<bool> anyMissing{ false };
  executor.ForRanges(cells[1] * cells[2], CeilDiv(8 * LightGrain, cells[0]),
    [&](Id begin, Id end)
    {
      std::vector<Interval> ranges;
      for (Id row = begin; row < end; ++row)
      {
        std::uint8_t* flags = this->At({ 0, row % cells[1], row / cells[1] });
        std::fill_n(flags, cells[0], 1);
        if (mayBeMissing)
        {
          BrickRanges(lattice, 1, row % cells[1], row / cells[1], ranges);
        }
        for (Id x = 0; x < Size(ranges); ++x)
        {
          if (ranges[x].IsEmpty())
          {
            flags[x] = 0;
            anyMissing.store(true, std::memory_order_relaxed);
          }
        }
      }
    });
  this->AllPresent = !anyMissing;
}

} // namespace fastcontour
