// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Engine/BlockContour.h"

#include "Core/Engine/Checks.h"
#include "Core/Region/ClosestRegion.h"
#include "Core/Seed/SeedIndex.h"
#include "Core/Surface/Ghosts.h"
#include "Core/Surface/Join.h"
#include "Core/Surface/Lattice/LatticeSurface.h"
#include "Core/Surface/MeshSurface.h"
#include "Core/Surface/Polygons.h"
#include "Core/Surface/Winding.h"

namespace fastcontour
{
namespace
{

Tuples TuplesOf(const Array& array)
{
  return { array.Data, array.Type.value_or(ScalarType::UInt8), array.Components };
}

} // namespace

Surface RunKernel(const Block& block, const Grid& grid, const std::vector<Cut>& cuts,
  const CaseTables& tables, const SurfaceOptions& outputs, Executor& executor, Caps* caps)
{
  if (const auto* lattice = std::get_if<Lattice>(&grid))
  {
    const bool isFlatImage = lattice->Dimension() == 2 && block.Source.Lattice->IsPlainImage;
    return ExtractSurface(*lattice, cuts,
      isFlatImage ? tables.ForFlatImages()
                  : tables.ForLattices(lattice->Dimension(), lattice->IsMirrored()),
      outputs, executor, caps);
  }
  return ExtractSurface(std::get<Mesh>(grid), cuts, tables, outputs, executor, caps);
}

BlockContour::BlockContour(const Block& block, const Options& options, const CaseTables& tables,
  Effort& effort, Executor& executor, bool isJoint)
  : Of(block)
  , Wanted(options)
  , Tables(tables)
  , Spent(effort)
  , Loops(executor)
  , OnPoints(this->CarriedFrom(block.Source.PointArrays, false))
  , OnCells(this->CarriedFrom(block.Source.CellArrays, options.GhostLevels > 0))
  , WantsDoubles(options.Points == Precision::AsInput
        ? block.Source.Points && block.Source.Points->Type == ScalarType::Float64
        : options.Points == Precision::Double)
{
  CheckLengths(block.Source);
  std::copy_if(options.Values.begin(), options.Values.end(), std::back_inserter(this->Values),
    IsFiniteSample<double>);
  const bool hasSeams = isJoint && options.PicksRegions();
  const bool hasFloats = block.Source.Points && block.Source.Points->Type == ScalarType::Float32;
  this->Outputs.DoublePoints =
    this->WantsDoubles || options.Regions.Measures || (hasSeams && !hasFloats);
  this->Outputs.NarrowIdLimit = options.WideIds ? -1 : this->Outputs.NarrowIdLimit;
  this->Outputs.Offsets = options.Offsets && options.Triangles && !options.PicksRegions();
  this->Outputs.Normals = options.Normals;
  this->Outputs.Gradients = options.Gradients;
  this->Outputs.Values = options.Scalars || hasSeams || (options.PicksRegions() && options.Capping);
  this->Outputs.Crossings = !this->OnPoints.empty() || hasSeams;
  this->Outputs.SourceCells = !this->OnCells.empty() || !options.Triangles || block.Ghosts ||
    ((options.Capping || options.Regions.Measures) && HasCellsOf(block.View, 2));
}

std::vector<Id> BlockContour::CarriedFrom(const std::vector<Array>& arrays, bool withGhosts) const
{
  std::vector<Id> carried;
  for (Id i = 0; i < Size(arrays); ++i)
  {
    if (&arrays[i] != &this->Of.Scalars && arrays[i].Use != Role::Ids &&
      (withGhosts || arrays[i].Use != Role::Ghosts))
    {
      carried.push_back(i);
    }
  }
  return carried;
}

Surface BlockContour::Extract(std::vector<Id> walls)
{
  const Grid& grid = this->Of.View;
  if (this->Wanted.ShowSeeds)
  {
    const std::vector<Id> slots = dynamic_cast<SeedIndex&>(*this->Of.Kept->Selector).SeedSlots();
    return this->WithoutGhosts(CellCentres(grid, slots, this->Outputs, this->Loops));
  }
  std::optional<Caps> caps;
  if (this->Wanted.Capping)
  {
    Solid solid = this->GetSolid();
    solid.Walls = std::move(walls);
    caps.emplace(grid, this->Of.Edge(this->Loops), solid, this->Loops);
  }
  Visible visible = this->Select();
  Surface surface = this->CutCells(visible.Cuts, caps ? &*caps : nullptr);
  return visible.Points.empty() && visible.Distant.empty()
    ? this->Oriented(std::move(surface))
    : this->WithDistantParts(std::move(surface), std::move(visible));
}

Surface BlockContour::WithDistantParts(Surface near, Visible visible)
{
  const auto& lattice = std::get<Lattice>(this->Of.View);
  std::vector<Surface> parts;
  parts.push_back(std::move(near));
  for (const CoarseCuts& level : visible.Distant)
  {
    NameAsFine(parts.emplace_back(this->CutIn(level.Samples, level.Cuts, this->Outputs)),
      level.Samples, level.Step, lattice);
  }
  parts.push_back(PlacePixelPoints(lattice, std::move(visible), parts.front().Options));
  return this->WithoutGhosts(Join(parts));
}

Surface BlockContour::ExtractClosest()
{
  const Grid& grid = this->Of.View;
  ValuesEntry& kept = *this->Of.Kept;
  return this->Oriented(ClosestRegion(
    grid, kept.Groups ? *kept.Groups : *kept.Selector,
    kept.Boxes ? *kept.Boxes : kept.Boxes.emplace(grid, this->Loops), this->Values,
    this->Wanted.Regions, [this](const std::vector<Cut>& cuts) { return this->CutCells(cuts); },
    this->Loops));
}

Surface BlockContour::Oriented(Surface surface) const
{
  if (this->Wanted.InsideOut)
  {
    TurnInsideOut(surface, this->Loops);
  }
  if (surface.Cells[1].Count > 0 && (this->Wanted.Capping || this->Wanted.Regions.Measures))
  {
    TurnSegments(surface, this->Of.Plane(), this->Loops);
  }
  return surface;
}

Visible BlockContour::Select()
{
  const Grid& grid = this->Of.View;
  Index& index = *this->Of.Kept->Selector;
  Visible visible;
  if (!this->Wanted.Sight)
  {
    for (const double value : this->Values)
    {
      visible.Cuts.push_back({ value, index.Select(grid, value, this->Loops) });
    }
    return visible;
  }
  const auto bare = [&](const std::vector<Cut>& cuts)
  { return this->CutIn(grid, cuts, { this->Outputs.DoublePoints }); };
  auto& octree = dynamic_cast<ViewIndex&>(index);
  visible = octree.SelectVisible(grid,
    { *this->Wanted.Sight, this->Values, &this->Tables.ForMeshes(Shape::Voxel), bare },
    this->Loops);
  this->Spent.Rays += octree.RaysInLastCall;
  this->Spent.ShearedBlocks += visible.Sheared;
  return visible;
}

Surface BlockContour::CutCells(const std::vector<Cut>& cuts, Caps* caps)
{
  // A mesh's normals come from its triangles, so ghost cells must be cut before they are dropped.
  const bool needsGhosts =
    this->Wanted.GhostLevels > 0 || (this->Of.Cells && this->Outputs.Normals);
  return this->Of.Ghosts && !needsGhosts
    ? this->CutIn(this->Of.OwnCells(), cuts, this->Outputs, caps)
    : this->WithoutGhosts(this->CutIn(this->Of.View, cuts, this->Outputs, caps));
}

Surface BlockContour::CutIn(
  const Grid& grid, const std::vector<Cut>& cuts, const SurfaceOptions& outputs, Caps* caps)
{
  for (const Cut& cut : cuts)
  {
    this->Spent.VisitedCells += cut.Cells.VisitedCells;
  }
  return RunKernel(this->Of, grid, cuts, this->Tables, outputs, this->Loops, caps);
}

Surface BlockContour::WithoutGhosts(Surface surface) const
{
  return this->Of.Ghosts
    ? DropGhosts(surface, this->Of.Ghosts, this->Wanted.GhostLevels, this->Loops)
    : std::move(surface);
}

Result BlockContour::Finish(Surface surface) const
{
  if (surface.Options.DoublePoints && !this->WantsDoubles)
  {
    NarrowPoints(surface, this->Loops);
  }
  if (this->Wanted.Scalars && surface.Values)
  {
    std::copy(surface.CapSamples.begin(), surface.CapSamples.end(),
      surface.Values.As<double>() + surface.FirstCapPoint());
  }
  else
  {
    surface.Values = Buffer();
  }
  if (!this->Wanted.Triangles)
  {
    MergeIntoPolygons(surface, this->Loops);
  }
  if (this->Wanted.Offsets)
  {
    AddOffsets(surface, this->Loops);
  }
  const BlockInput& source = this->Of.Source;
  Result result;
  result.CapMarks = this->Wanted.Capping ? MarkCaps(surface) : Buffer();
  result.Geometry = std::move(surface);
  result.Scalars = &this->Of.Scalars;
  result.ShowsRegions = this->Wanted.Regions.Label;
  if (this->Of.Others && !this->OnPoints.empty())
  {
    result.Mixed = Blends(std::get<Mesh>(this->Of.View), result.Geometry, this->Loops);
  }
  std::vector<PointTuples> arrays;
  for (const Id i : this->OnPoints)
  {
    const Array& array = source.PointArrays[i];
    arrays.push_back(
      { TuplesOf(array), array.Use == Role::Labels ? Blend::Nearest : Blend::Linear });
  }
  for (Buffer& values : InterpolatePoints(arrays, result.Geometry, result.Mixed, this->Loops))
  {
    result.OnPoints.push_back({ this->OnPoints[result.OnPoints.size()], std::move(values) });
  }
  for (const Id i : this->OnCells)
  {
    const Array& array = source.CellArrays[i];
    result.OnCells.push_back(
      { i, array.Data ? CopyCells(TuplesOf(array), result.Geometry, this->Loops) : Buffer() });
  }
  return result;
}

} // namespace fastcontour
