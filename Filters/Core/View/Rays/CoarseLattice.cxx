// SPDX-License-Identifier: BSD-3-Clause
#include "Core/View/Rays/CoarseLattice.h"

namespace fastcontour
{
namespace
{

/// Returns how many samples the coarse lattice has along each axis.
Index3 CoarseSize(const Lattice& fine, Id step)
{
  const Index3 cells = CoverWithCubes(fine.CellDimensions(), step);
  return { cells[0] + 1, cells[1] + 1, cells[2] + 1 };
}

Index3 FineIndex(const Index3& coarse, Id step, const Index3& fineSize)
{
  return { std::min(step * coarse[0], fineSize[0] - 1), std::min(step * coarse[1], fineSize[1] - 1),
    std::min(step * coarse[2], fineSize[2] - 1) };
}

} // namespace

CoarseLattice::CoarseLattice(const Lattice& fine, Id step, Executor& executor)
  : Step(step)
  , Type(fine.Values.Type)
{
  const Index3 size = CoarseSize(fine, step);
  this->Count = size[0] * size[1] * size[2];
  this->Samples = Buffer(this->MemorySize());
  executor.For(size[2],
    [&](Id z)
    {
      fine.Values.Dispatch(
        [&](auto from)
        {
          auto* to = this->Samples.As<ValueOf<decltype(from)>>() + z * size[0] * size[1];
          IndexBox{ { 0, 0, z }, { size[0], size[1], z + 1 } }.ForEach([&](const Index3& at)
            { *to++ = from[fine.SampleId(FineIndex(at, step, fine.Dimensions))]; });
        });
    });
}

Lattice CoarseLattice::AsLattice(const Lattice& fine) const
{
  Lattice coarse = GeometryOf(fine, this->Step);
  coarse.Values = { this->Samples.As<void>(), this->Type, this->Count, 1 };
  return coarse;
}

Lattice CoarseLattice::GeometryOf(const Lattice& fine, Id step)
{
  Lattice coarse;
  coarse.Dimensions = CoarseSize(fine, step);
  coarse.Origin = fine.Origin;
  coarse.Axes = fine.Axes;
  for (int a = 0; a < 3; ++a)
  {
    for (Id i = 0; i < coarse.Dimensions[a]; ++i)
    {
      coarse.Ticks[a].push_back(fine.Tick(a, std::min(step * i, fine.Dimensions[a] - 1)));
    }
  }
  return coarse;
}

Id FineId(Id id, const Index3& coarseSize, Id step, const Index3& fineSize)
{
  return Flatten(FineIndex(Unflatten(id, coarseSize), step, fineSize), fineSize);
}

void NameAsFine(Surface& surface, const Lattice& coarse, Id step, const Lattice& fine)
{
  const auto rename = [&](Id& sample)
  { sample = fine.SampleId(FineIndex(coarse.SampleIndex(sample), step, fine.Dimensions)); };
  for (Id p = 0; surface.Crossings && p < surface.PointCount; ++p)
  {
    rename(surface.Crossings.As<Crossing>()[p].From);
    rename(surface.Crossings.As<Crossing>()[p].To);
  }
  for (const Primitives& cells : surface.Cells)
  {
    for (Id i = 0; cells.SourceCells && i < cells.Count; ++i)
    {
      Id& cell = cells.SourceCells.As<Id>()[i];
      cell = FineId(cell, coarse.CellDimensions(), step, fine.CellDimensions());
    }
  }
}

} // namespace fastcontour
