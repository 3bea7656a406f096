// SPDX-License-Identifier: BSD-3-Clause
#include "vtkStreamedIsosurfaceRepresentation.h"

#include "PatchServer.h"
#include "Stream/PatchClient.h"

#include <vtkDoubleArray.h>
#include <vtkFloatArray.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkMapper.h>
#include <vtkMatrix4x4.h>
#include <vtkMultiBlockDataSet.h>
#include <vtkObjectFactory.h>
#include <vtkPVLODActor.h>
#include <vtkPVRenderView.h>
#include <vtkPointData.h>
#include <vtkRectilinearGrid.h>
#include <vtkRenderWindow.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkUnsignedCharArray.h>

using namespace fastcontour;

vtkStandardNewMacro(vtkStreamedIsosurfaceRepresentation);

namespace
{

/// Returns a named VTK array that holds a copy of `values`.
template <typename Array, typename T>
vtkSmartPointer<Array> ArrayOf(const std::vector<T>& values, int components, const char* name)
{
  vtkNew<Array> array;
  array->SetName(name);
  array->SetNumberOfComponents(components);
  array->SetNumberOfValues(static_cast<vtkIdType>(values.size()));
  std::copy(values.begin(), values.end(), array->GetPointer(0));
  return array;
}

/// Returns a picture as a multiblock dataset of one polydata, with its isovalues in `arrayName`.
vtkSmartPointer<vtkDataObject> DataOf(const Picture& picture, const std::string& arrayName)
{
  vtkNew<vtkPoints> points;
  points->SetData(ArrayOf<vtkFloatArray>(picture.Points, 3, "Points"));
  vtkNew<vtkCellArray> triangles;
  triangles->SetData(3, ArrayOf<vtkTypeInt32Array>(picture.Corners, 1, "Corners"));
  vtkNew<vtkPolyData> surface;
  surface->SetPoints(points);
  surface->SetPolys(triangles);
  surface->GetPointData()->SetNormals(ArrayOf<vtkFloatArray>(picture.Normals, 3, "Normals"));
  surface->GetPointData()->AddArray(ArrayOf<vtkDoubleArray>(picture.Values, 1, arrayName.c_str()));
  if (const PatchFrame* frame = picture.Frame; frame && frame->Components > 0 &&
      picture.Colours.size() == picture.Values.size() * frame->Components)
  {
    // An array of bytes keeps its type, so that it can be used directly as colours.
    const char* name = frame->ColourName.c_str();
    frame->ColourType == ScalarType::UInt8
      ? surface->GetPointData()->AddArray(
          ArrayOf<vtkUnsignedCharArray>(picture.Colours, frame->Components, name))
      : surface->GetPointData()->AddArray(
          ArrayOf<vtkDoubleArray>(picture.Colours, frame->Components, name));
  }
  vtkNew<vtkMultiBlockDataSet> blocks;
  blocks->SetBlock(0, surface);
  return blocks;
}

} // namespace

vtkStreamedIsosurfaceRepresentation::vtkStreamedIsosurfaceRepresentation()
  : Server(std::make_unique<PatchServer>())
  , Client(std::make_unique<PatchClient>())
{
  this->Mapper->SetInputDataObject(DataOf({}, ""));
  this->LODMapper->SetInputDataObject(DataOf({}, ""));
  this->Actor->PickableOff();
}

vtkStreamedIsosurfaceRepresentation::~vtkStreamedIsosurfaceRepresentation() = default;

void vtkStreamedIsosurfaceRepresentation::SetContourArray(
  int /*index*/, int /*port*/, int /*connection*/, int association, const char* name)
{
  this->ArrayName = name ? name : "";
  this->Server->Filter->SetInputArrayToProcess(0, 0, 0, association, this->ArrayName.c_str());
}

void vtkStreamedIsosurfaceRepresentation::SetContourComponent(int component)
{
  this->Server->Filter->SetArrayComponent(component);
}

void vtkStreamedIsosurfaceRepresentation::SetNumberOfContours(int count)
{
  this->Server->Filter->SetNumberOfContours(count);
}

void vtkStreamedIsosurfaceRepresentation::SetValue(int index, double value)
{
  this->Server->Filter->SetValue(index, value);
}

int vtkStreamedIsosurfaceRepresentation::RequestUpdateExtent(
  vtkInformation* request, vtkInformationVector** inputVector, vtkInformationVector* outputVector)
{
  using Pipeline = vtkStreamingDemandDrivenPipeline;
  const int result = this->Superclass::RequestUpdateExtent(request, inputVector, outputVector);
  vtkInformation* input = inputVector[0]->GetInformationObject(0);
  if (input && input->Get(Pipeline::UPDATE_NUMBER_OF_PIECES()) > 1)
  {
    input->Set(Pipeline::UPDATE_NUMBER_OF_GHOST_LEVELS(), 1); // for the normals
  }
  return result;
}

int vtkStreamedIsosurfaceRepresentation::RequestData(
  vtkInformation* request, vtkInformationVector** inputVector, vtkInformationVector* outputVector)
{
  vtkDataObject* input = vtkDataObject::GetData(inputVector[0], 0);
  const bool isVolume =
    vtkImageData::SafeDownCast(input) || vtkRectilinearGrid::SafeDownCast(input);
  if (input && !isVolume)
  {
    vtkErrorMacro("Streamed Isosurface needs one 3D image or rectilinear grid, not a "
      << input->GetClassName() << ".");
  }
  this->Server->SetVolume(isVolume ? vtkDataSet::SafeDownCast(input) : nullptr);
  // NOLINTNEXTLINE(bugprone-parent-virtual-call): the parent would extract the outer faces
  return this->vtkPVDataRepresentation::RequestData(request, inputVector, outputVector);
}

int vtkStreamedIsosurfaceRepresentation::ProcessViewRequest(
  vtkInformationRequestKey* request, vtkInformation* inInfo, vtkInformation* outInfo)
{
  // NOLINTNEXTLINE(bugprone-parent-virtual-call): the parent would deliver geometry
  if (!this->vtkPVDataRepresentation::ProcessViewRequest(request, inInfo, outInfo))
  {
    return 0;
  }
  if (request == vtkPVView::REQUEST_UPDATE())
  {
    outInfo->Set(vtkPVRenderView::NEED_ORDERED_COMPOSITING(), this->NeedsOrderedCompositing());
    if (vtkDataSet* volume = this->Server->GetVolume())
    {
      vtkPVRenderView::SetGeometryBounds(
        inInfo, this, volume->GetBounds(), this->Actor->GetMatrix());
    }
  }
  else if (request == vtkPVView::REQUEST_RENDER())
  {
    // The desired update rate is how a render view tells every process that the camera is moving.
    auto* view = vtkPVRenderView::SafeDownCast(this->GetView());
    const bool isMoving = view && view->GetRenderWindow()->GetDesiredUpdateRate() > 1;
    if (isMoving && !std::exchange(this->IsLaidForMotion, true))
    {
      this->Lay(true);
    }
    this->Actor->SetEnableLOD(isMoving);
    this->UpdateColoringParameters();
  }
  return 1;
}

vtkDataObject* vtkStreamedIsosurfaceRepresentation::GetRenderedDataObject(int /*port*/)
{
  return this->Server->GetVolume(); // for the ranges of the arrays
}

std::vector<Patch> vtkStreamedIsosurfaceRepresentation::ListPatches(
  const ViewCamera& camera, bool drawHere)
{
  const ViewCamera seen = camera.OnActor(this->Actor);
  vtkPatchContourFilter* filter = this->Server->Filter;
  filter->SetViewMatrix(seen.Matrix.data());
  filter->SetViewportSize(seen.Size.data());
  filter->SetSeeThrough(this->NeedsOrderedCompositing()); // it is translucent

  vtkInformation* colours = this->GetInputArrayInformation(0);
  const char* name = colours->Get(vtkDataObject::FIELD_NAME());
  const bool onPoints =
    colours->Get(vtkDataObject::FIELD_ASSOCIATION()) == vtkDataObject::FIELD_ASSOCIATION_POINTS;
  vtkDataSet* volume = this->Server->GetVolume();
  vtkDataArray* array =
    name && onPoints && volume ? volume->GetPointData()->GetArray(name) : nullptr;
  const bool isIsovalue = array && name == this->ArrayName && array->GetNumberOfComponents() == 1;
  this->Server->Colours = array && !isIsovalue ? name : "";

  std::vector<Patch> listing = this->Server->List();
  if (!drawHere)
  {
    return listing;
  }
  this->Show(listing);
  this->Refine(0, [this](const auto& keys) { return this->EncodePatches(keys, 0); });
  return {};
}

std::vector<Patch> vtkStreamedIsosurfaceRepresentation::EncodePatches(
  const std::vector<PatchKey>& keys, std::size_t bytes)
{
  return this->Server->Encode(keys, bytes);
}

void vtkStreamedIsosurfaceRepresentation::Show(const std::vector<Patch>& listing)
{
  if (const std::string fault = this->Client->Show(listing); !fault.empty())
  {
    vtkErrorMacro(<< fault);
  }
}

void vtkStreamedIsosurfaceRepresentation::Refine(std::size_t limit, const FetchPatches& fetch)
{
  if (const std::string fault = this->Client->Refine(limit, fetch); !fault.empty())
  {
    vtkErrorMacro(<< fault);
  }
  this->Client->Evict(static_cast<std::size_t>(this->PatchCacheSize * (1 << 20)));
  this->Lay(false);
  this->IsLaidForMotion = false;
}

void vtkStreamedIsosurfaceRepresentation::Lay(bool isMoving)
{
  PatchLayout& drawn = isMoving ? this->Moving : this->Still;
  if (PatchLayout layout = this->Client->ToDraw(isMoving); layout != drawn)
  {
    drawn = std::move(layout);
    (isMoving ? this->LODMapper : this->Mapper)
      ->SetInputDataObject(DataOf(this->Client->Draw(drawn), this->ArrayName));
  }
}
