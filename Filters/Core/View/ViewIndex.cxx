// SPDX-License-Identifier: BSD-3-Clause
#include "Core/View/ViewIndex.h"

#include "Core/Grid/Bricks.h"
#include "Core/View/BoundingGroups.h"
#include "Core/View/Occlusion/Occlusion.h"

namespace fastcontour
{

ViewIndex::ViewIndex(const Grid& grid, std::vector<Span> spans, Executor& executor)
{
  const auto* lattice = std::get_if<Lattice>(&grid);
  if (lattice && lattice->Dimension() == 3 && !lattice->IsCurvilinear())
  {
    this->Tree.emplace(*lattice, spans);
  }
  else
  {
    this->Groups.emplace(grid, std::move(spans), executor);
  }
}

GroupIndex& ViewIndex::RequireGroups(const Grid& grid, Executor& executor)
{
  return this->Groups ? *this->Groups : this->Groups.emplace(grid, this->Tree->Spans(), executor);
}

Selection ViewIndex::Select(const Grid& grid, double value, Executor& executor)
{
  return this->Tree ? this->Tree->Select(value, [](const IndexBox&) { return true; })
                    : this->Groups->Select(grid, value, executor);
}

Visible ViewIndex::SelectVisible(const Grid& grid, const ViewQuery& query, Executor& executor)
{
  Visible visible = this->Cull(grid, query, executor);
  for (Id i = 0; query.KeepBounds && i < Size(visible.Cuts); ++i)
  {
    AddBoundingGroups(
      grid, this->RequireGroups(grid, executor), query.ExtractTriangles, visible.Cuts[i], executor);
  }
  return visible;
}

Visible ViewIndex::Cull(const Grid& grid, const ViewQuery& query, Executor& executor)
{
  this->RaysInLastCall = 0;
  const std::optional<Scene> scene =
    this->Tree ? Scene::Of(std::get<Lattice>(grid), query.Camera) : std::nullopt;
  if (!scene)
  {
    return { CullGroups(grid, this->RequireGroups(grid, executor), query.Camera, query.Values,
               query.KeepsHidden() ? nullptr : query.ExtractTriangles, executor),
      {} };
  }
  if (query.KeepsHidden())
  {
    Visible visible{ EmptyCuts(query.Values), {} };
    for (Cut& cut : visible.Cuts)
    {
      cut.Cells = this->Tree->Select(cut.Value,
        [&](const IndexBox& cells)
        { return !scene->Camera.Project(scene->BoxOf(cells), SafetyMargin).Pixels.IsEmpty(); });
    }
    return visible;
  }
  ClassifiedTiles bits(*scene->Grid, query.Values);
  const CellOutlines outlines = OutlineCells(*query.VoxelCases);
  const ViewedVolume volume{ *scene, *this->Tree, bits, outlines };
  if (query.Method == ViewMethod::RayPropagation)
  {
    Visible visible = this->Rays.Find(volume, query.Camera, query.Rays, executor);
    this->RaysInLastCall = this->Rays.RaysInLastCall;
    return visible;
  }
  return FindUnoccluded(
    volume, { query.Method == ViewMethod::Wise, query.Rays.Simplify }, executor);
}

void ViewIndex::Save(const Grid& grid, RecordWriter& writer, Executor& executor) const
{
  writer.Write(Bricks(grid, 0).CuttableSpans(executor));
}

std::size_t ViewIndex::MemorySize() const
{
  return (this->Tree ? this->Tree->MemorySize() : 0) +
    (this->Groups ? this->Groups->MemorySize() : 0) + this->Rays.MemorySize();
}

} // namespace fastcontour
