// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Engine/Block.h"

namespace fastcontour
{

std::size_t ValuesEntry::MemorySize() const
{
  const auto sizeOf = [](const auto& part) { return part ? part->MemorySize() : 0; };
  std::size_t bytes = (this->Copy ? this->Copy->Bytes() : 0) + Bytes(this->Missing) +
    Bytes(this->CoarseFlags) + sizeOf(this->Selector) + sizeOf(this->Counts) +
    sizeOf(this->Groups) + sizeOf(this->Boxes) + sizeOf(this->Facets) +
    (this->Plane ? Bytes(this->Plane->Backwards) : 0);
  for (const auto& [sampling, entry] : this->Subsampled)
  {
    bytes += entry->MemorySize();
  }
  return bytes;
}

Grid Block::OwnCells() const
{
  Grid own = this->Dataset;
  if (this->Ghosts)
  {
    std::visit(
      [&](auto& dataset)
      {
        dataset.HiddenCells = { this->Ghosts.Flags,
          static_cast<std::uint8_t>(this->Input.HiddenCellBits() | GhostCellBit) };
      },
      own);
  }
  return own;
}

const CellCounts& Block::Counts(Executor& executor) const
{
  return this->Cached->Counts ? *this->Cached->Counts
                              : this->Cached->Counts.emplace(this->OwnCells(), executor);
}

const Boundary& Block::GetBoundary(Executor& executor) const
{
  if (this->Cached->Facets)
  {
    return *this->Cached->Facets;
  }
  std::shared_ptr<const FacetList> open;
  if (const auto* mesh = std::get_if<Mesh>(&this->Dataset))
  {
    // Blocks that run side by side may share their points.
    const bool isHull =
      !mesh->General && mesh->Geometry->Welded.empty() && !HasHoles(this->Dataset, executor);
    open = isHull ? std::atomic_load(&this->Points->OpenFacets) : nullptr;
    open = open ? open : std::make_shared<const FacetList>(FindOpenFacets(*mesh, executor));
    if (isHull)
    {
      std::atomic_store(&this->Points->OpenFacets, open);
    }
  }
  return this->Cached->Facets.emplace(this->Dataset, std::move(open), executor);
}

const ReferencePlane& Block::GetPlane() const
{
  // An image can move and keep its cache entry, so a plane that was kept for it may be stale.
  return this->Cached->Plane && this->Points ? *this->Cached->Plane
                                             : this->Cached->Plane.emplace(this->Dataset);
}

} // namespace fastcontour
