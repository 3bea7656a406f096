// SPDX-License-Identifier: BSD-3-Clause
#include "vtkViewDependentContourFilter.h"

#include "Core/Engine/Engine.h"

#include <vtkActor.h>
#include <vtkCamera.h>
#include <vtkMapper.h>
#include <vtkMatrix4x4.h>
#include <vtkObjectFactory.h>
#include <vtkProperty.h>
#include <vtkRenderer.h>
#include <vtkScalarsToColors.h>

using namespace fastcontour;

vtkStandardNewMacro(vtkViewDependentContourFilter);

vtkViewDependentContourFilter::vtkViewDependentContourFilter() = default;
vtkViewDependentContourFilter::~vtkViewDependentContourFilter() = default;

void vtkViewDependentContourFilter::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "Renderer: " << this->Renderer.Get() << "\n";
  os << indent << "Camera: " << this->Camera.Get() << "\n";
  os << indent << "Actor: " << this->Actor.Get() << "\n";
  os << indent << "SeeThrough: " << this->SeeThrough << "\n";
  os << indent << "ViewportSize: " << this->ViewportSize[0] << " " << this->ViewportSize[1] << "\n";
  os << indent << "Method: " << this->GetMethodAsString() << "\n";
  os << indent << "SubpixelSimplification: " << this->SubpixelSimplification << "\n";
  os << indent << "KeepHiddenLayers: " << this->KeepHiddenLayers << "\n";
  os << indent << "UseNearPlane: " << this->UseNearPlane << "\n";
  os << indent << "KeepBounds: " << this->KeepBounds << "\n";
  os << indent << "AdaptiveResolution: " << this->AdaptiveResolution << "\n";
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

void vtkViewDependentContourFilter::SetActor(vtkActor* actor)
{
  if (this->Actor != actor)
  {
    this->Actor = actor;
    this->Modified();
  }
}

vtkActor* vtkViewDependentContourFilter::GetActor()
{
  return this->Actor;
}

bool vtkViewDependentContourFilter::IsSeeThrough(vtkActor* actor)
{
  // The actor's own test for translucency would update its input, which is this filter.
  vtkProperty* look = actor->GetProperty();
  vtkMapper* mapper = actor->GetMapper();
  return actor->GetForceTranslucent() || look->GetOpacity() < 1 ||
    look->GetRepresentation() != VTK_SURFACE || look->GetFrontfaceCulling() ||
    look->GetBackfaceCulling() ||
    (mapper && mapper->GetScalarVisibility() && !mapper->GetLookupTable()->IsOpaque());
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
  std::array<double, 16> fromModel{};
  if (this->Actor)
  {
    if (this->Actor->GetMatrix()->Determinant() == 0)
    {
      return nullptr; // it flattens the surface, so that no part is behind another
    }
    vtkMatrix4x4::Multiply4x4(matrix, this->Actor->GetMatrix()->GetData(), fromModel.data());
    matrix = fromModel.data();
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
  const bool isSeeThrough = this->Actor && IsSeeThrough(this->Actor);
  if (!alike || fault != this->LastViewFault || isSeeThrough != this->ActorWasSeeThrough)
  {
    this->ActorWasSeeThrough = isSeeThrough;
    this->LastView = std::move(view);
    this->LastViewFault = fault;
    this->ViewTime.Modified();
  }
  return std::max(this->Superclass::GetMTime(), this->ViewTime.GetMTime());
}

void vtkViewDependentContourFilter::CheckProperties()
{
  if (!this->LastViewFault.empty())
  {
    throw InputError(this->LastViewFault);
  }
}

void vtkViewDependentContourFilter::Configure(Options& options)
{
  this->Superclass::Configure(options);
  options.Index.Kind = fastcontour::Method::Octree;
  if (this->LastView)
  {
    options.Sight = { *this->LastView, static_cast<ViewMethod>(this->Method),
      this->KeepHiddenLayers || this->SeeThrough || this->ActorWasSeeThrough, this->KeepBounds != 0,
      { this->RayBudget, this->PropagationLimit,
        static_cast<std::size_t>(this->PatchCacheSize) << 20, this->SubpixelSimplification != 0,
        this->AdaptiveResolution != 0 } };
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
