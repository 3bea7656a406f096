// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Engine/FirstUpdates.h"

#include "Core/Engine/MeshCells.h"
#include "Core/Search/CrossedCellIndex.h"

namespace fastcontour
{
namespace
{

/// Returns whether a stand-in index can pay. A smaller mesh is indexed whole in a few milliseconds.
bool IsLargeMesh(const BlockInput& block)
{
  return !block.Lattice && block.CellCount >= 20'000;
}

std::pair<Id, Id> CountsOf(const BlockInput& block)
{
  return { block.PointCount, block.CellCount };
}

/// Returns whether the update rules out a stand-in index. Seeds, solids and saved indices need
/// every cell, and occlusion needs compact clusters.
bool NeedsAllCells(const Block& block, const Options& options)
{
  return options.Index.HasSeeds() || options.Capping || options.Regions.Measures || block.Saved ||
    (options.Camera && !options.Visibility.KeepsHidden());
}

} // namespace

void FirstUpdates::UseCrossedCellsIfNew(Block& block, const Options& options, Executor& executor)
{
  const BlockInput& input = block.Input;
  if (!IsLargeMesh(input) || this->Previous.count(CountsOf(input)) > 0 ||
    NeedsAllCells(block, options))
  {
    return;
  }
  const std::optional<Field> values = block.Scalars.AsField(block.Component);
  if (input.Cells.Runs.size() > 1 || block.Scalars.IsOnCells || !values)
  {
    return; // these would have to be copied first
  }
  if (std::optional<Clusters> crossed = CrossedCellIndex::ClusterCrossedCells(
        MeshCells(input).List, *values, options.Values, executor))
  {
    // The cache does not hold this entry. Its Order is unique, so the layers that are keyed on that
    // match nothing in a later update.
    block.Cells = std::make_shared<CacheLayer<CellsEntry>::Entry>();
    block.Cells->Topology = std::move(*crossed);
    block.Cells->Order = ++this->StandIns;
    block.Cells->HasOnlyCrossedCells = true;
    block.HasNewTopology = true;
  }
}

void FirstUpdates::Record(Block& block, Hashes& hashes)
{
  if (!IsLargeMesh(block.Input))
  {
    return;
  }
  const auto fingerprint = [&] {
    return CacheKey::OfValues(block.Input, block.Scalars, block.Component, 0).Fingerprint(hashes);
  };
  this->Current.emplace(
    CountsOf(block.Input), block.Cells->HasOnlyCrossedCells ? fingerprint() : 0);
  const auto [first, last] = this->Previous.equal_range(CountsOf(block.Input));
  if (std::any_of(first, last, [](const auto& mesh) { return mesh.second != 0; }))
  {
    block.HasNewTopology = false;
    block.Cached->IsBuildCounted |= std::any_of(
      first, last, [own = fingerprint()](const auto& mesh) { return mesh.second == own; });
  }
}

} // namespace fastcontour
