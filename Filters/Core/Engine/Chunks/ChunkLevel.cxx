// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Engine/Chunks/ChunkLevel.h"

#include "Core/Engine/Checks.h"
#include "Core/Grid/Lattice/Subsampling.h"

namespace fastcontour
{

ChunkLevel::ChunkLevel(const ChunkSource& source, Id step)
  : Source(source)
  , Step(step)
  , Chunks(source.Chunks.Subsampled(step))
  , Whole(CheckLatticeAsGiven(source.Whole))
{
  const Vec3& first = this->Whole.First;
  const Index3 start{ static_cast<Id>(first[0]), static_cast<Id>(first[1]),
    static_cast<Id>(first[2]) };
  if (const auto sampling = Subsampling::Plan(this->Whole, { step, step, step }, start);
      sampling && step > 1)
  {
    this->Whole = sampling->ViewOf(this->Whole);
  }
}

LatticeInput ChunkLevel::GeometryOf(const IndexBox& samples) const
{
  LatticeInput geometry{ samples.Size(), this->Whole.First, this->Whole.Origin, this->Whole.Axes,
    {}, this->Source.Whole.Lattice->IsPlainImage };
  for (int a = 0; a < 3; ++a)
  {
    geometry.First[a] += static_cast<double>(samples.Begin[a]);
    if (this->Whole.IsRectilinear())
    {
      const auto ticks = this->Whole.Ticks[a].begin();
      geometry.Ticks.push_back(
        Array::Of(std::vector<double>(ticks + samples.Begin[a], ticks + samples.End[a])));
    }
  }
  return geometry;
}

} // namespace fastcontour
