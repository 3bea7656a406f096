// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Engine/Block.h"

namespace fastcontour
{

Grid Block::OwnCells() const
{
  Grid own = this->View;
  if (this->Ghosts)
  {
    std::visit(
      [&](auto& view)
      {
        view.HiddenCells = { this->Ghosts.Flags,
          static_cast<std::uint8_t>(this->Source.HiddenCellBits() | GhostCellBit) };
      },
      own);
  }
  return own;
}

const CellCounts& Block::Counts(Executor& executor) const
{
  return this->Kept->Counts ? *this->Kept->Counts
                            : this->Kept->Counts.emplace(this->OwnCells(), executor);
}

const Boundary& Block::Edge(Executor& executor) const
{
  if (this->Kept->Edge)
  {
    return *this->Kept->Edge;
  }
  std::shared_ptr<const FacetList> open;
  if (const auto* mesh = std::get_if<Mesh>(&this->View))
  {
    // Blocks that run side by side may share their points.
    const bool isHull =
      !mesh->Others && mesh->Geometry->Welded.empty() && !HasHoles(this->View, executor);
    open = isHull ? std::atomic_load(&this->Points->Hull) : nullptr;
    open = open ? open : std::make_shared<const FacetList>(FindOpenFacets(*mesh, executor));
    if (isHull)
    {
      std::atomic_store(&this->Points->Hull, open);
    }
  }
  return this->Kept->Edge.emplace(this->View, std::move(open), executor);
}

const Sheet& Block::Plane() const
{
  // What is kept for an image does not depend on where the image is.
  return this->Kept->Plane && this->Points ? *this->Kept->Plane
                                           : this->Kept->Plane.emplace(this->View);
}

} // namespace fastcontour
