// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Surface/Lattice/PointBatch.h"

/**
 * @file
 * Reads a batch of points on the surface of a label. ReadLabelBatch is declared in PointBatch.h.
 */

namespace fastcontour
{
namespace
{

/// Sets the batch's Changes to those of an array that is 1 where the samples equal `label`.
template <typename T>
void ReadLabelChanges(const Lattice& lattice, const SiteSamples& ends, T label, PointBatch& batch)
{
  const Samples<T> samples = lattice.Values.As<T>();
  const T* origin = samples.Data + lattice.SampleId(batch.Origin) * samples.Stride;
  Index3 steps = lattice.Steps();
  Index3 firsts{}; // the lattice's first and last samples, counted from the pencil's
  Index3 lasts{};
  for (int a = 0; a < 3; ++a)
  {
    steps[a] *= samples.Stride;
    firsts[a] = -batch.Origin[a];
    lasts[a] = firsts[a] + lattice.Dimensions[a] - 1;
  }
  for (int end = 0; end < 2; ++end)
  {
    for (Id i = 0, count = batch.PaddedCount(); i < count; ++i)
    {
      const PencilSite site = EndsOf(batch.Sites[i])[end];
      const T* sample = origin + ends.From(site) * samples.Stride;
#pragma GCC unroll 3
      for (int a = 0; a < 3; ++a)
      {
        const Id index = IndexAlong(a, site);
        const auto holds = [&](Id offset) { return sample[offset] == label ? 1 : 0; };
        const int change = index == firsts[a] ? 2 * (holds(steps[a]) - holds(0))
          : index == lasts[a]                 ? 2 * (holds(0) - holds(-steps[a]))
                                              : holds(steps[a]) - holds(-steps[a]);
        batch.Changes[end][a][i] = static_cast<float>(change);
      }
    }
  }
}

} // namespace

void ReadLabelBatch(
  const Lattice& lattice, const SiteSamples& ends, Label label, bool withChanges, PointBatch& batch)
{
  std::fill_n(batch.Fractions.begin(), batch.PaddedCount(), 0.5);
  if (withChanges)
  {
    lattice.Values.Dispatch([&](auto samples)
      { ReadLabelChanges(lattice, ends, static_cast<ValueOf<decltype(samples)>>(label), batch); });
  }
}

} // namespace fastcontour
