// SPDX-License-Identifier: BSD-3-Clause
#include "vtkViewDependentContourFilter.h"

#include "Adapt/PropertyList.h"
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

namespace
{

PropertyValues PropertiesOf(vtkViewDependentContourFilter* filter)
{
  return {
    FASTCONTOUR_INTEGER(filter, Method),
    FASTCONTOUR_INTEGER(filter, KeepHiddenLayers),
    FASTCONTOUR_INTEGER(filter, SubpixelSimplification),
    FASTCONTOUR_INTEGER(filter, KeepBounds),
    FASTCONTOUR_INTEGER(filter, UseNearPlane),
    FASTCONTOUR_INTEGER(filter, RayBudget),
    FASTCONTOUR_INTEGER(filter, AdaptiveResolution),
    FASTCONTOUR_INTEGER(filter, PropagationLimit),
    FASTCONTOUR_INTEGER(filter, PatchCacheSize),
    FASTCONTOUR_NUMBERS(filter, ViewportSize, 2),
    FASTCONTOUR_NUMBERS(filter, ViewMatrix, 16),
    FASTCONTOUR_INTEGER(filter, SeeThrough),
  };
}

} // namespace

vtkStandardNewMacro(vtkViewDependentContourFilter);

vtkViewDependentContourFilter::vtkViewDependentContourFilter() = default;
vtkViewDependentContourFilter::~vtkViewDependentContourFilter() = default;

void vtkViewDependentContourFilter::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  PrintProperties(os, indent, PropertiesOf(this));
  os << indent << "Renderer: " << this->Renderer.Get() << "\n";
  os << indent << "Camera: " << this->Camera.Get() << "\n";
  os << indent << "Actor: " << this->Actor.Get() << "\n";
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
  if (!actor)
  {
    return false;
  }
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
  return FindProperty("Method").Choices[this->Method].Name;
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
  else if (this->Renderer)
  {
    return nullptr;
  }
  const std::optional<View> view =
    View::OfModel(matrix, this->Actor ? this->Actor->GetMatrix()->GetData() : nullptr, width,
      height, this->UseNearPlane != 0);
  return view ? std::make_unique<View>(*view) : nullptr;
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
  const bool isSeeThrough = IsSeeThrough(this->Actor);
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
  SetProperties(options, PropertiesOf(this));
  options.Visibility.SeeThrough |= this->ActorWasSeeThrough;
  if (this->LastView)
  {
    options.Camera = *this->LastView;
  }
}

vtkIdType vtkViewDependentContourFilter::GetNumberOfRaysCast()
{
  return this->GetEngine().Statistics.LastUpdate.Rays;
}

vtkIdType vtkViewDependentContourFilter::GetNumberOfShearedBlocks()
{
  return this->GetEngine().Statistics.LastUpdate.ShearedBlocks;
}
