// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Grid/Lattice/Subsampling.h"

namespace fastcontour
{
namespace
{

/// Returns the remainder of a division, which is not negative even if `number` is.
Id Modulo(Id number, Id divisor)
{
  return (number % divisor + divisor) % divisor;
}

} // namespace

std::optional<Subsampling> Subsampling::Plan(
  const Lattice& fine, const Index3& steps, const Index3& start)
{
  Subsampling plan;
  plan.FineCells = fine.CellDimensions();
  for (int a = 0; a < 3; ++a)
  {
    const Id size = fine.Dimensions[a];
    const Id step = plan.Steps[a] = size > 1 ? steps[a] : 1;
    const Id toStart = size > 1 ? start[a] - static_cast<Id>(fine.First[a]) : 0;
    const Id first = plan.FirstSample[a] = Modulo(toStart, step);
    const Id count = plan.Counts[a] = first < size ? (size - 1 - first) / step + 1 : 0;
    // One layer of samples is a flat lattice only if it is the first layer of the whole.
    if (count == 0 || (count == 1 && first != toStart))
    {
      return {};
    }
    plan.CoarseCells[a] = std::max<Id>(count - 1, 1);
    plan.FirstCell[a] = std::min(toStart > 0 ? first + step - 1 : first, plan.FineCells[a] - 1);
  }
  return plan.Counts == Index3{ 1, 1, 1 } ? std::nullopt : std::optional(plan);
}

Lattice Subsampling::ViewOf(const Lattice& fine) const
{
  Lattice coarse = fine;
  coarse.Dimensions = this->Counts;
  coarse.HiddenCells = {};
  coarse.FirstId = fine.SampleId(this->FirstSample);
  for (int a = 0; a < 3; ++a)
  {
    const Id step = this->Steps[a];
    coarse.Strides[a] = this->Counts[a] > 1 ? step * fine.Steps()[a] : 0;
    if (fine.IsRectilinear())
    {
      coarse.Ticks[a].resize(this->Counts[a]);
      for (Id i = 0; i < this->Counts[a]; ++i)
      {
        coarse.Ticks[a][i] = fine.Ticks[a][this->FirstSample[a] + i * step];
      }
    }
    else
    {
      // All pieces get one origin and whole indices, so they agree on the points that they share.
      const Id first = static_cast<Id>(fine.First[a]) + this->FirstSample[a];
      const Id shift = Modulo(first, step);
      const Id coarseFirst = (first - shift) / step;
      coarse.Origin += static_cast<double>(shift) * fine.Axes[a];
      coarse.Axes[a] = static_cast<double>(step) * fine.Axes[a];
      coarse.First[a] = static_cast<double>(coarseFirst);
    }
  }
  return coarse;
}

Id Subsampling::FineCell(Id coarseCell) const
{
  Index3 cell = Unflatten(coarseCell, this->CoarseCells);
  for (int a = 0; a < 3; ++a)
  {
    cell[a] = this->FirstCell[a] + cell[a] * this->Steps[a];
  }
  return Flatten(cell, this->FineCells);
}

std::vector<std::uint8_t> Subsampling::CoarseFlags(const std::uint8_t* fineFlags) const
{
  std::vector<std::uint8_t> flags(IndexBox{ {}, this->CoarseCells }.Volume());
  for (Id cell = 0; cell < Size(flags); ++cell)
  {
    flags[cell] = fineFlags[this->FineCell(cell)];
  }
  return flags;
}

} // namespace fastcontour
