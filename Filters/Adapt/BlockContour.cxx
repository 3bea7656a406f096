// SPDX-License-Identifier: BSD-3-Clause
#include "Adapt/BlockContour.h"

#include "Adapt/Arrays.h"
#include "Adapt/VtkCases.h"
#include "Core/Surface/Ghosts.h"
#include "Core/Surface/LatticeSurface.h"
#include "Core/Surface/Polygons.h"

#include <vtkAlgorithm.h>
#include <vtkCellArray.h>
#include <vtkDoubleArray.h>
#include <vtkFloatArray.h>
#include <vtkIdTypeArray.h>
#include <vtkPolyData.h>
#include <vtkTypeInt32Array.h>
#include <vtkTypeInt64Array.h>

namespace fastcontour
{
namespace
{

template <typename Array>
vtkSmartPointer<vtkCellArray> AdoptCells(Primitives& cells)
{
  const Id ids = cells.Offsets.As<typename Array::ValueType>()[cells.Count];
  auto array = vtkSmartPointer<vtkCellArray>::New();
  array->SetData(AdoptAs<Array>(std::move(cells.Offsets), cells.Count + 1, 1).Get(),
    AdoptAs<Array>(std::move(cells.Connectivity), ids, 1).Get());
  return array;
}

void AdoptGeometry(Surface& surface, vtkPolyData* output)
{
  vtkNew<vtkPoints> points;
  if (surface.Options.DoublePoints)
  {
    points->SetData(AdoptAs<vtkDoubleArray>(std::move(surface.Points), surface.PointCount, 3));
  }
  else
  {
    points->SetData(AdoptAs<vtkFloatArray>(std::move(surface.Points), surface.PointCount, 3));
  }
  output->SetPoints(points);

  const std::array<void (vtkPolyData::*)(vtkCellArray*), 3> setters{ &vtkPolyData::SetVerts,
    &vtkPolyData::SetLines, &vtkPolyData::SetPolys };
  for (int kind = 0; kind < 3; ++kind)
  {
    Primitives& cells = surface.Cells[kind];
    if (cells.Count > 0)
    {
      (output->*setters[kind])(surface.WideIds ? AdoptCells<vtkTypeInt64Array>(cells)
                                               : AdoptCells<vtkTypeInt32Array>(cells));
    }
  }
}

/// Unlike SetScalars and its kin, this keeps the array that had the role.
void AddInRole(vtkPolyData* output, vtkDataArray* array, int role)
{
  output->GetPointData()->SetActiveAttribute(output->GetPointData()->AddArray(array), role);
}

} // namespace

BlockContour::BlockContour(const Block& block, const ContourSettings& settings, Executor& executor)
  : Input(block)
  , Settings(settings)
  , Loops(executor)
  , Carried(block.Source, settings.GhostLevels > 0)
{
  auto* pointSet = vtkPointSet::SafeDownCast(block.Source.Data);
  this->Options.DoublePoints = settings.Precision == vtkAlgorithm::DEFAULT_PRECISION
    ? pointSet && pointSet->GetPoints()->GetDataType() == VTK_DOUBLE
    : settings.Precision == vtkAlgorithm::DOUBLE_PRECISION;
  this->Options.NarrowIdLimit = settings.WideIds ? -1 : this->Options.NarrowIdLimit;
  this->Options.Normals = settings.Normals;
  this->Options.Gradients = settings.Gradients;
  this->Options.Values = settings.Scalars;
  this->Options.Crossings = !this->Carried.OnPoints.empty();
  this->Options.SourceCells = !this->Carried.OnCells.empty() || !settings.Triangles || block.Ghosts;
  if (const auto* mesh = std::get_if<Mesh>(&block.View))
  {
    this->Host.emplace(block.Source.Data, *mesh, this->Carried.OnPoints, executor);
  }
}

Surface BlockContour::Extract(const std::vector<Cut>& cuts)
{
  // A mesh's normals come from its triangles, so ghost cells must be cut before they are dropped.
  const bool needsGhosts = this->Settings.GhostLevels > 0 || (this->Host && this->Options.Normals);
  return this->Input.Ghosts && !needsGhosts
    ? this->RunKernel(this->Input.OwnCells(), cuts, this->Options)
    : this->WithoutGhosts(this->RunKernel(this->Input.View, cuts, this->Options));
}

Surface BlockContour::ExtractBare(const std::vector<Cut>& cuts)
{
  return this->RunKernel(this->Input.View, cuts, { this->Options.DoublePoints });
}

Surface BlockContour::WithoutGhosts(Surface surface) const
{
  return this->Input.Ghosts
    ? DropGhosts(surface, this->Input.Ghosts, this->Settings.GhostLevels, this->Loops)
    : std::move(surface);
}

Surface BlockContour::RunKernel(
  const Grid& grid, const std::vector<Cut>& cuts, const SurfaceOptions& options)
{
  for (const Cut& cut : cuts)
  {
    this->VisitedCells += cut.Cells.VisitedCells;
  }
  if (const auto* lattice = std::get_if<Lattice>(&grid))
  {
    const bool flatImage = lattice->Dimension() == 2 && lattice->IsImage() &&
      !this->Input.Source.Data->IsA("vtkUniformGrid");
    return ExtractSurface(*lattice, cuts,
      flatImage ? FlatImageCases() : TileCases(lattice->Dimension()), options, this->Loops);
  }
  return ExtractSurface(std::get<Mesh>(grid), cuts, *this->Host, options, this->Loops);
}

vtkSmartPointer<vtkPolyData> BlockContour::Finish(Surface surface)
{
  if (!this->Settings.Triangles)
  {
    MergeIntoPolygons(surface, this->Loops);
  }
  AddOffsets(surface, this->Loops);

  auto output = vtkSmartPointer<vtkPolyData>::New();
  this->Carried.AddTo(output, surface,
    this->Host ? this->Host->Tuples() : std::vector<vtkSmartPointer<vtkAbstractArray>>(),
    this->Loops);
  AdoptGeometry(surface, output);
  const Id points = surface.PointCount;
  if (surface.Normals)
  {
    AddInRole(output, AdoptAs<vtkFloatArray>(std::move(surface.Normals), points, 3, "Normals"),
      vtkDataSetAttributes::NORMALS);
  }
  if (surface.Gradients)
  {
    AddInRole(output, AdoptAs<vtkFloatArray>(std::move(surface.Gradients), points, 3, "Gradients"),
      vtkDataSetAttributes::VECTORS);
  }
  if (surface.Values)
  {
    auto values = AdoptAs<vtkDoubleArray>(std::move(surface.Values), points, 1);
    CopyDescription(this->Input.Source.Scalars, values);
    AddInRole(output, values, vtkDataSetAttributes::SCALARS);
  }
  if (surface.RegionIds)
  {
    static_assert(sizeof(vtkIdType) == sizeof(Id), "VTK must be built with 64-bit ids");
    AddInRole(output, AdoptAs<vtkIdTypeArray>(std::move(surface.RegionIds), points, 1, "RegionId"),
      vtkDataSetAttributes::SCALARS);
  }
  return output;
}

} // namespace fastcontour
