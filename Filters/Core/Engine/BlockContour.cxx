// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Engine/BlockContour.h"

#include "Core/Engine/Checks.h"
#include "Core/Region/ClosestRegion.h"
#include "Core/Seed/Seeds.h"
#include "Core/Surface/Concatenate.h"
#include "Core/Surface/Finish/Ghosts.h"
#include "Core/Surface/Finish/Polygons.h"
#include "Core/Surface/Finish/Winding.h"
#include "Core/Surface/Lattice/LatticeSurface.h"
#include "Core/Surface/Mesh/MeshSurface.h"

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
    const bool isFlatImage = lattice->Dimension() == 2 && block.Input.Lattice->IsPlainImage;
    return ExtractSurface(*lattice, cuts,
      isFlatImage ? tables.ForFlatImages()
                  : tables.ForLattices(lattice->Dimension(), lattice->IsMirrored()),
      outputs, executor, caps);
  }
  return ExtractSurface(std::get<Mesh>(grid), cuts, tables, outputs, executor, caps);
}

BlockContour::BlockContour(const Block& block, const Options& options, const CaseTables& tables,
  UpdateStatistics& statistics, Executor& executor, bool isJoint)
  : Source(block)
  , Settings(options)
  , Tables(tables)
  , Statistics(statistics)
  , Threads(executor)
  , OnPoints(this->CarriedFrom(block.Input.PointArrays, false))
  , OnCells(this->CarriedFrom(block.Input.CellArrays, options.GhostLevels > 0))
  , WantsDoubles(options.WantsDoubles(block.Input))
{
  CheckLengths(block.Input);
  std::copy_if(options.Values.begin(), options.Values.end(), std::back_inserter(this->Values),
    IsFiniteSample<double>);
  const bool joinsRegions = isJoint && options.PicksRegions();
  const bool hasFloats = block.Input.Points && block.Input.Points->Type == ScalarType::Float32;
  this->Outputs.DoublePoints =
    this->WantsDoubles || options.Regions.Measures || (joinsRegions && !hasFloats);
  this->Outputs.NarrowIdLimit = options.WideIds ? -1 : this->Outputs.NarrowIdLimit;
  this->Outputs.Offsets = options.Offsets && options.Triangles && !options.PicksRegions();
  this->Outputs.Normals = options.Normals;
  this->Outputs.Gradients = options.Gradients;
  this->Outputs.Values =
    options.Scalars || joinsRegions || (options.PicksRegions() && options.Capping);
  this->Outputs.Crossings =
    !this->OnPoints.empty() || joinsRegions || (block.Input.StandIn && options.StitchesLevels());
  this->Outputs.SourceCells = !this->OnCells.empty() || !options.Triangles || block.Ghosts ||
    options.KeepsSourceCells || (this->OrientsSegments() && HasCellsOf(block.Dataset, 2));
}

std::vector<Id> BlockContour::CarriedFrom(const std::vector<Array>& arrays, bool withGhosts) const
{
  std::vector<Id> carried;
  for (Id i = 0; i < Size(arrays); ++i)
  {
    if (&arrays[i] != &this->Source.Scalars && arrays[i].Use != Role::Ids &&
      (withGhosts || arrays[i].Use != Role::Ghosts))
    {
      carried.push_back(i);
    }
  }
  return carried;
}

Surface BlockContour::Extract(std::vector<Id> internalFacets)
{
  const Grid& grid = this->Source.Dataset;
  if (this->Settings.ShowSeeds)
  {
    const std::vector<Id> slots = this->Source.Cached->Selector->SeedSlots();
    return this->WithoutGhosts(CellCentres(grid, slots, this->Outputs, this->Threads));
  }
  std::optional<Caps> caps;
  if (this->Settings.Capping)
  {
    Solid solid = this->GetSolid();
    solid.InternalFacets = std::move(internalFacets);
    caps.emplace(grid, this->Source.GetBoundary(this->Threads), solid, this->Threads);
  }
  Visible visible = this->Select();
  Surface surface = this->CutCells(visible.Cuts, caps ? &*caps : nullptr);
  return visible.Points.empty() && visible.CoarserLevels.empty()
    ? this->Oriented(std::move(surface))
    : this->WithDistantParts(std::move(surface), std::move(visible));
}

Surface BlockContour::WithDistantParts(Surface near, Visible visible)
{
  const auto& lattice = std::get<Lattice>(this->Source.Dataset);
  std::vector<Surface> parts;
  parts.push_back(std::move(near));
  for (const CoarseCuts& level : visible.CoarserLevels)
  {
    NameAsFine(parts.emplace_back(this->CutIn(level.Samples, level.Cuts, this->Outputs)),
      level.Samples, level.Step, lattice);
  }
  parts.push_back(PlacePixelPoints(lattice, std::move(visible), parts.front().Options));
  return this->WithoutGhosts(ConcatenateSurfaces(parts));
}

Surface BlockContour::ExtractClosest()
{
  const Grid& grid = this->Source.Dataset;
  ValuesEntry& cached = *this->Source.Cached;
  return this->Oriented(ClosestRegion(
    grid, cached.Groups ? *cached.Groups : *cached.Selector,
    cached.Boxes ? *cached.Boxes : cached.Boxes.emplace(grid, this->Threads), this->Values,
    this->Settings.Regions, [this](const std::vector<Cut>& cuts) { return this->CutCells(cuts); },
    this->Threads));
}

Surface BlockContour::ExtractChunk(const std::vector<Cut>& cuts, Caps* caps)
{
  this->Outputs.Crossings = true;
  return this->Oriented(
    this->WithoutGhosts(this->CutIn(this->Source.Dataset, cuts, this->Outputs, caps)));
}

Surface BlockContour::Oriented(Surface surface) const
{
  if (this->Settings.InsideOut)
  {
    ReverseOrientation(surface, this->Threads);
  }
  if (surface.Cells[1].Count > 0 && this->OrientsSegments())
  {
    OrientSegments(surface, this->Source.GetPlane(), this->Threads);
  }
  return surface;
}

Visible BlockContour::Select()
{
  const Grid& grid = this->Source.Dataset;
  const ValuesEntry& cached = *this->Source.Cached;
  Visible visible;
  if (this->Settings.OnlyTile)
  {
    const Index3& tile = *this->Settings.OnlyTile;
    const Index3 counts = TileCountsOf(grid);
    const bool exists = std::equal(tile.begin(), tile.end(), counts.begin(),
      [](Id index, Id count) { return 0 <= index && index < count; });
    visible.Cuts = EmptyCuts(this->Values);
    for (Cut& cut : visible.Cuts)
    {
      cut.Cells.Groups.assign(exists ? 1 : 0, exists ? Flatten(tile, counts) : 0);
    }
    return visible;
  }
  if (!this->Settings.Camera || !cached.ForCameras)
  {
    for (const double value : this->Values)
    {
      visible.Cuts.push_back({ value, cached.Selector->Select(grid, value, this->Threads) });
    }
    return visible;
  }
  const auto cutGeometry = [&](const std::vector<Cut>& cuts)
  { return this->CutIn(grid, cuts, { this->Outputs.DoublePoints }); };
  ViewIndex& octree = *cached.ForCameras;
  visible = octree.SelectVisible(grid,
    { this->Settings.Visibility, *this->Settings.Camera, this->Values,
      &this->Tables.ForMeshes(Shape::Voxel), cutGeometry },
    this->Threads);
  this->Statistics.Rays += octree.RaysInLastCall;
  this->Statistics.ShearedBlocks += visible.Sheared;
  return visible;
}

Surface BlockContour::CutCells(const std::vector<Cut>& cuts, Caps* caps)
{
  // A mesh's normals come from its triangles, so ghost cells must be cut before they are dropped.
  const bool needsGhosts =
    this->Settings.GhostLevels > 0 || (this->Source.Cells && this->Outputs.Normals);
  return this->Source.Ghosts && !needsGhosts
    ? this->CutIn(this->Source.OwnCells(), cuts, this->Outputs, caps)
    : this->WithoutGhosts(this->CutIn(this->Source.Dataset, cuts, this->Outputs, caps));
}

Surface BlockContour::CutIn(
  const Grid& grid, const std::vector<Cut>& cuts, const SurfaceOptions& outputs, Caps* caps)
{
  for (const Cut& cut : cuts)
  {
    this->Statistics.VisitedCells += cut.Cells.VisitedCells;
  }
  return RunKernel(this->Source, grid, cuts, this->Tables, outputs, this->Threads, caps);
}

Surface BlockContour::WithoutGhosts(Surface surface) const
{
  return this->Source.Ghosts
    ? DropGhosts(surface, this->Source.Ghosts, this->Settings.GhostLevels, this->Threads)
    : std::move(surface);
}

Result BlockContour::Finish(Surface surface) const
{
  if (surface.Options.DoublePoints && !this->WantsDoubles)
  {
    NarrowPoints(surface, this->Threads);
  }
  if (this->Settings.Scalars && surface.Values)
  {
    std::copy_n(surface.CapSamples.begin(),
      this->Settings.HasLabels() ? 0 : surface.CapSamples.size(),
      surface.Values.As<double>() + surface.FirstCapPoint());
  }
  else
  {
    surface.Values = Buffer();
  }
  if (!this->Settings.Triangles)
  {
    MergeIntoPolygons(surface, this->Threads);
  }
  if (this->Settings.Offsets)
  {
    AddOffsets(surface, this->Threads);
  }
  for (const Primitives& cells : surface.Cells)
  {
    if (this->Source.Sampling && cells.SourceCells)
    {
      this->Threads.ForEach(cells.Count, LightGrain,
        [&, ids = cells.SourceCells.As<Id>()](Id i) { ids[i] = this->Source.InputCell(ids[i]); });
    }
  }
  const BlockInput& source = this->Source.Input;
  Result result;
  result.CapMarks = this->Settings.Capping ? MarkCaps(surface) : Buffer();
  result.Geometry = std::move(surface);
  result.Scalars = &this->Source.Scalars;
  result.ShowsRegions = this->Settings.Regions.Label;
  if (this->Settings.KeepsSolidOnLeft && result.Geometry.Cells[1].Count > 0)
  {
    result.PlaneNormal = this->Source.GetPlane().Normal;
  }
  if (this->Source.General && !this->OnPoints.empty())
  {
    result.Mixed = Blends(std::get<Mesh>(this->Source.Dataset), result.Geometry, this->Threads);
  }
  std::vector<PointTuples> arrays;
  for (const Id i : this->OnPoints)
  {
    const Array& array = source.PointArrays[i];
    arrays.push_back({ TuplesOf(array), BlendOf(array, this->Settings.InterpolateIntegers) });
  }
  for (Buffer& values : InterpolatePoints(arrays, result.Geometry, result.Mixed, this->Threads))
  {
    const Id i = Size(result.OnPoints);
    result.OnPoints.push_back({ this->OnPoints[i], std::move(values), arrays[i].Method });
  }
  for (const Id i : this->OnCells)
  {
    const Array& array = source.CellArrays[i];
    result.OnCells.push_back(
      { i, array.Data ? CopyCells(TuplesOf(array), result.Geometry, this->Threads) : Buffer() });
  }
  return result;
}

} // namespace fastcontour
