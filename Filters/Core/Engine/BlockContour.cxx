// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Engine/BlockContour.h"

#include "Core/Engine/Checks.h"
#include "Core/Region/ClosestRegion.h"
#include "Core/Seed/SeedIndex.h"
#include "Core/Surface/Ghosts.h"
#include "Core/Surface/LatticeSurface.h"
#include "Core/Surface/MeshSurface.h"
#include "Core/Surface/Polygons.h"

namespace fastcontour
{
namespace
{

Tuples TuplesOf(const Array& array)
{
  return { array.Data, array.Type.value_or(ScalarType::UInt8), array.Components };
}

} // namespace

BlockContour::BlockContour(const Block& block, const Options& options, const CaseTables& tables,
  Effort& effort, Executor& executor)
  : Of(block)
  , Wanted(options)
  , Tables(tables)
  , Spent(effort)
  , Loops(executor)
  , OnPoints(this->CarriedFrom(block.Source.PointArrays, false))
  , OnCells(this->CarriedFrom(block.Source.CellArrays, options.GhostLevels > 0))
{
  CheckLengths(block.Source);
  std::copy_if(options.Values.begin(), options.Values.end(), std::back_inserter(this->Values),
    IsFiniteSample<double>);
  this->Outputs.DoublePoints = options.Points == Precision::AsInput
    ? block.Source.Points && block.Source.Points->Type == ScalarType::Float64
    : options.Points == Precision::Double;
  this->Outputs.NarrowIdLimit = options.WideIds ? -1 : this->Outputs.NarrowIdLimit;
  this->Outputs.Normals = options.Normals;
  this->Outputs.Gradients = options.Gradients;
  this->Outputs.Values = options.Scalars;
  this->Outputs.Crossings = !this->OnPoints.empty();
  this->Outputs.SourceCells = !this->OnCells.empty() || !options.Triangles || block.Ghosts;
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

Surface BlockContour::Extract()
{
  const Grid& grid = this->Of.View;
  ValuesEntry& kept = *this->Of.Kept;
  if (this->Wanted.ShowSeeds)
  {
    const std::vector<Id> slots = dynamic_cast<SeedIndex&>(*kept.Selector).SeedSlots();
    return this->WithoutGhosts(CellCentres(grid, slots, this->Outputs, this->Loops));
  }
  if (this->Wanted.Regions.Choice == RegionChoice::Closest)
  {
    return ClosestRegion(
      grid, kept.Groups ? *kept.Groups : kept.Groups.emplace(grid, this->Loops), this->Values,
      this->Wanted.Regions, [this](const std::vector<Cut>& cuts) { return this->CutCells(cuts); },
      this->Loops);
  }
  Visible visible = this->Select();
  Surface surface = this->CutCells(visible.Cuts);
  if (!visible.Points.empty())
  {
    surface =
      this->WithoutGhosts(AddPixelPoints(std::get<Lattice>(grid), std::move(visible), surface));
  }
  return KeepLargeRegions(std::move(surface), this->Wanted.Regions, this->Loops);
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
  { return this->RunKernel(grid, cuts, { this->Outputs.DoublePoints }); };
  auto& octree = dynamic_cast<ViewIndex&>(index);
  visible = octree.SelectVisible(grid,
    { *this->Wanted.Sight, this->Values, &this->Tables.ForMeshes(Shape::Voxel), bare },
    this->Loops);
  this->Spent.Rays += octree.RaysInLastCall;
  this->Spent.ShearedBlocks += visible.Sheared;
  return visible;
}

Surface BlockContour::CutCells(const std::vector<Cut>& cuts)
{
  // A mesh's normals come from its triangles, so ghost cells must be cut before they are dropped.
  const bool needsGhosts =
    this->Wanted.GhostLevels > 0 || (this->Of.Cells && this->Outputs.Normals);
  return this->Of.Ghosts && !needsGhosts
    ? this->RunKernel(this->Of.OwnCells(), cuts, this->Outputs)
    : this->WithoutGhosts(this->RunKernel(this->Of.View, cuts, this->Outputs));
}

Surface BlockContour::RunKernel(
  const Grid& grid, const std::vector<Cut>& cuts, const SurfaceOptions& outputs)
{
  for (const Cut& cut : cuts)
  {
    this->Spent.VisitedCells += cut.Cells.VisitedCells;
  }
  if (const auto* lattice = std::get_if<Lattice>(&grid))
  {
    const bool isFlatImage = lattice->Dimension() == 2 && this->Of.Source.Lattice->IsPlainImage;
    return ExtractSurface(*lattice, cuts,
      isFlatImage ? this->Tables.ForFlatImages() : this->Tables.ForTiles(lattice->Dimension()),
      outputs, this->Loops);
  }
  return ExtractSurface(std::get<Mesh>(grid), cuts, this->Tables, outputs, this->Loops);
}

Surface BlockContour::WithoutGhosts(Surface surface) const
{
  return this->Of.Ghosts
    ? DropGhosts(surface, this->Of.Ghosts, this->Wanted.GhostLevels, this->Loops)
    : std::move(surface);
}

Result BlockContour::Finish(Surface surface) const
{
  if (!this->Wanted.Triangles)
  {
    MergeIntoPolygons(surface, this->Loops);
  }
  if (this->Wanted.Offsets)
  {
    AddOffsets(surface, this->Loops);
  }
  const BlockInput& source = this->Of.Source;
  Result result{ std::move(surface), {}, &this->Of.Scalars, {}, {} };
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
