// SPDX-License-Identifier: BSD-3-Clause
#include "vtkViewDependentContourFilter.h"

#include "Adapt/BlockContour.h"
#include "Adapt/VtkCases.h"
#include "Core/Store/Sections.h"
#include "Core/View/Extremes.h"
#include "Core/View/ViewIndex.h"

#include <vtkCamera.h>
#include <vtkMatrix4x4.h>
#include <vtkObjectFactory.h>
#include <vtkRenderer.h>

using namespace fastcontour;

vtkStandardNewMacro(vtkViewDependentContourFilter);

vtkViewDependentContourFilter::vtkViewDependentContourFilter() = default;
vtkViewDependentContourFilter::~vtkViewDependentContourFilter() = default;

void vtkViewDependentContourFilter::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "Renderer: " << this->Renderer.Get() << "\n";
  os << indent << "Camera: " << this->Camera.Get() << "\n";
  os << indent << "ViewportSize: " << this->ViewportSize[0] << " " << this->ViewportSize[1] << "\n";
  os << indent << "Method: " << this->GetMethodAsString() << "\n";
  os << indent << "SubpixelSimplification: " << this->SubpixelSimplification << "\n";
  os << indent << "KeepHiddenLayers: " << this->KeepHiddenLayers << "\n";
  os << indent << "UseNearPlane: " << this->UseNearPlane << "\n";
  os << indent << "KeepBounds: " << this->KeepBounds << "\n";
  os << indent << "RayBudget: " << this->RayBudget << "\n";
  os << indent << "PropagationLimit: " << this->PropagationLimit << "\n";
  os << indent << "PatchCacheSize: " << this->PatchCacheSize << "\n";
}

void vtkViewDependentContourFilter::SetRenderer(vtkRenderer* renderer)
{
  if (this->Renderer != renderer)
  {
    this->Renderer = renderer;
    this->Modified();
  }
}

vtkRenderer* vtkViewDependentContourFilter::GetRenderer()
{
  return this->Renderer;
}

void vtkViewDependentContourFilter::SetCamera(vtkCamera* camera)
{
  if (this->Camera != camera)
  {
    this->Camera = camera;
    this->Modified();
  }
}

vtkCamera* vtkViewDependentContourFilter::GetCamera()
{
  return this->Camera;
}

const char* vtkViewDependentContourFilter::GetMethodAsString()
{
  constexpr std::array<const char*, 3> names{ "Sage", "Wise", "RayPropagation" };
  return names[this->Method];
}

std::unique_ptr<View> vtkViewDependentContourFilter::ReadView()
{
  vtkCamera* camera = this->Camera;
  int width = this->ViewportSize[0];
  int height = this->ViewportSize[1];
  double aspect = static_cast<double>(width) / height;
  if (this->Renderer)
  {
    // Asking for a camera that is not there yet would make one, from the bounds of our own output.
    camera = this->Renderer->IsActiveCameraCreated() ? this->Renderer->GetActiveCamera() : nullptr;
    width = height = 0;
    if (this->Renderer->GetVTKWindow())
    {
      int left = 0;
      int bottom = 0;
      this->Renderer->GetTiledSizeAndOrigin(&width, &height, &left, &bottom);
      aspect = this->Renderer->GetTiledAspectRatio();
    }
  }
  const double* matrix = this->ViewMatrix;
  if (camera)
  {
    matrix =
      camera->GetCompositeProjectionTransformMatrix(aspect > 0 ? aspect : 1, -1, 1)->GetData();
  }
  else if (this->Renderer || std::count(matrix, matrix + 16, 0.0) == 16)
  {
    return nullptr;
  }
  return std::make_unique<View>(View::FromMatrix(matrix, width, height, this->UseNearPlane != 0));
}

vtkMTimeType vtkViewDependentContourFilter::GetMTime()
{
  // The camera's own time would not do: each render sets its clipping range.
  std::unique_ptr<View> view;
  std::string fault;
  try
  {
    view = this->ReadView();
  }
  catch (const InputError& error)
  {
    fault = error.what();
  }
  const bool alike =
    view && this->LastView ? view->IsLike(*this->LastView) : view == this->LastView;
  if (!alike || fault != this->LastViewFault)
  {
    this->LastView = std::move(view);
    this->LastViewFault = fault;
    this->ViewTime.Modified();
  }
  return std::max(this->Superclass::GetMTime(), this->ViewTime.GetMTime());
}

const View* vtkViewDependentContourFilter::GetView() const
{
  if (!this->LastViewFault.empty())
  {
    throw InputError(this->LastViewFault);
  }
  return this->LastView.get();
}

int vtkViewDependentContourFilter::RequestData(
  vtkInformation* request, vtkInformationVector** inputVector, vtkInformationVector* outputVector)
{
  this->NumberOfRaysCast = this->NumberOfShearedBlocks = 0;
  return this->Superclass::RequestData(request, inputVector, outputVector);
}

std::unique_ptr<Index> vtkViewDependentContourFilter::MakeIndex(
  const Block& block, RecordReader* saved, Executor& executor)
{
  const Blocks groups(block.View, 0);
  return std::make_unique<ViewIndex>(
    block.View, saved ? ReadSpans(*saved, groups) : groups.CuttableSpans(executor), executor);
}

Visible vtkViewDependentContourFilter::SelectCells(BlockContour& contour)
{
  const View* view = this->GetView();
  if (!view)
  {
    return { this->SelectAll(contour), {} };
  }
  const ViewQuery query{ *view, contour.Settings.Values, static_cast<ViewMethod>(this->Method),
    this->KeepHiddenLayers != 0,
    { this->RayBudget, this->PropagationLimit, static_cast<std::size_t>(this->PatchCacheSize) << 20,
      this->SubpixelSimplification != 0 },
    &MeshCases(Shape::Voxel),
    [&](const std::vector<Cut>& cuts) { return contour.ExtractBare(cuts); } };
  auto& index = static_cast<ViewIndex&>(*contour.Input.Kept->Selector);
  Visible visible = index.SelectVisible(contour.Input.View, query, contour.Loops);
  this->NumberOfRaysCast += index.RaysInLastCall;
  this->NumberOfShearedBlocks += visible.Sheared;
  for (Id level = 0; this->KeepBounds && level < Size(visible.Cuts); ++level)
  {
    AddExtremeGroups(contour.Input.View, index.RequireGroups(contour.Input.View, contour.Loops),
      query.ExtractTriangles, visible.Cuts[level], contour.Loops);
  }
  return visible;
}

Surface vtkViewDependentContourFilter::Extract(BlockContour& contour)
{
  Visible visible = this->SelectCells(contour);
  Surface surface = contour.Extract(visible.Cuts);
  if (visible.Points.empty())
  {
    return surface;
  }
  return contour.WithoutGhosts(
    AddPixelPoints(std::get<Lattice>(contour.Input.View), std::move(visible), surface));
}
