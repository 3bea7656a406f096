// SPDX-License-Identifier: BSD-3-Clause
#include "vtkViewDependentContourFilter.h"

#include "Core/Engine/Engine.h"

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

void vtkViewDependentContourFilter::Configure(Options& options)
{
  if (!this->LastViewFault.empty())
  {
    throw InputError(this->LastViewFault);
  }
  this->Superclass::Configure(options);
  options.Index.Kind = fastcontour::Method::Octree;
  if (this->LastView)
  {
    options.Sight = { *this->LastView, static_cast<ViewMethod>(this->Method),
      this->KeepHiddenLayers != 0, this->KeepBounds != 0,
      { this->RayBudget, this->PropagationLimit,
        static_cast<std::size_t>(this->PatchCacheSize) << 20, this->SubpixelSimplification != 0 } };
  }
}

vtkIdType vtkViewDependentContourFilter::GetNumberOfRaysCast()
{
  return this->GetEngine().LastEffort.Rays;
}

vtkIdType vtkViewDependentContourFilter::GetNumberOfShearedBlocks()
{
  return this->GetEngine().LastEffort.ShearedBlocks;
}
