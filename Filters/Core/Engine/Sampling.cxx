// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Engine/Sampling.h"

#include "Core/Engine/Checks.h"

namespace fastcontour
{
namespace
{

/// A preview leaves a block at least this many cells along each axis, so that thin ones still show.
constexpr Id FewestPreviewCells = 4;

} // namespace

bool Subsample(Block& block, const SamplingOptions& options)
{
  auto* lattice = std::get_if<Lattice>(&block.Dataset);
  if (!lattice)
  {
    return true;
  }
  const LatticeInput& input = *block.Input.Lattice;
  Index3 steps{ 1, 1, 1 };
  Index3 start{};
  for (int a = 0, next = 0; a < 3; ++a) // the lattice has only the input's longer axes
  {
    if (const Id cells = input.Dimensions[a] - 1; cells > 0)
    {
      const Id mostPreview = cells / options.Step / FewestPreviewCells;
      steps[next] = options.Step * std::max<Id>(std::min(options.PreviewStep, mostPreview), 1);
      start[next++] = options.Start ? (*options.Start)[a] : static_cast<Id>(input.First[a]);
    }
  }
  if (steps == Index3{ 1, 1, 1 })
  {
    return true;
  }
  block.Sampling = Subsampling::Plan(*lattice, steps, start);
  if (!block.Sampling)
  {
    return false;
  }

  const Hidden hidden = lattice->HiddenCells;
  auto& entries = block.Cached->Subsampled;
  if (entries.count(*block.Sampling) == 0)
  {
    auto entry = std::make_shared<CacheEntry<ValuesEntry>>();
    if (block.Cached->CellFlags != 0)
    {
      entry->CoarseFlags = block.Sampling->CoarseFlags(GhostFlagsOf(block.Input, true));
    }
    entries.emplace(*block.Sampling, std::move(entry));
  }
  block.Cached = entries.at(*block.Sampling);
  block.Saved = nullptr;
  const std::uint8_t* flags = block.Cached->CoarseFlags.data();
  *lattice = block.Sampling->ViewOf(*lattice).Compacted();
  lattice->HiddenCells = { hidden ? flags : nullptr, hidden.Bits };
  block.Ghosts.Flags = block.Ghosts ? flags : nullptr;
  return true;
}

} // namespace fastcontour
