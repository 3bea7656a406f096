// SPDX-License-Identifier: BSD-3-Clause
#include "vtkStreamedIsosurfaceRepresentation.h"

#include "PatchServer.h"

#include <vtkDoubleArray.h>
#include <vtkFloatArray.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkMapper.h>
#include <vtkMatrix4x4.h>
#include <vtkMultiBlockDataSet.h>
#include <vtkObjectFactory.h>
#include <vtkPVLODActor.h>
#include <vtkPVRenderView.h>
#include <vtkPointData.h>
#include <vtkStreamingDemandDrivenPipeline.h>

using namespace fastcontour;

vtkStandardNewMacro(vtkStreamedIsosurfaceRepresentation);

namespace
{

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

vtkSmartPointer<vtkDataObject> DataOf(const Picture& picture, const std::string& arrayName)
{
  vtkNew<vtkPoints> points;
  points->SetData(ArrayOf<vtkFloatArray>(picture.Points, 3, "Points"));
  vtkNew<vtkCellArray> triangles;
  triangles->SetData(3, ArrayOf<vtkTypeInt64Array>(picture.Corners, 1, "Corners"));
  vtkNew<vtkPolyData> surface;
  surface->SetPoints(points);
  surface->SetPolys(triangles);
  surface->GetPointData()->SetNormals(ArrayOf<vtkFloatArray>(picture.Normals, 3, "Normals"));
  surface->GetPointData()->AddArray(ArrayOf<vtkDoubleArray>(picture.Values, 1, arrayName.c_str()));
  vtkNew<vtkMultiBlockDataSet> blocks;
  blocks->SetBlock(0, surface);
  return blocks;
}

} // namespace

vtkStreamedIsosurfaceRepresentation::vtkStreamedIsosurfaceRepresentation()
  : Server(std::make_unique<PatchServer>())
{
  this->Mapper->SetInputDataObject(DataOf({}, ""));
}

vtkStreamedIsosurfaceRepresentation::~vtkStreamedIsosurfaceRepresentation() = default;

void vtkStreamedIsosurfaceRepresentation::SetContourArray(
  int /*index*/, int /*port*/, int /*connection*/, int association, const char* name)
{
  this->ArrayName = name ? name : "";
  this->Server->Filter()->SetInputArrayToProcess(0, 0, 0, association, this->ArrayName.c_str());
}

void vtkStreamedIsosurfaceRepresentation::SetContourComponent(int component)
{
  this->Server->Filter()->SetArrayComponent(component);
}

void vtkStreamedIsosurfaceRepresentation::SetNumberOfContours(int count)
{
  this->Server->Filter()->SetNumberOfContours(count);
}

void vtkStreamedIsosurfaceRepresentation::SetValue(int index, double value)
{
  this->Server->Filter()->SetValue(index, value);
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
  if (input && !vtkImageData::SafeDownCast(input))
  {
    vtkErrorMacro("Streamed Isosurface needs one 3D image, not a " << input->GetClassName() << ".");
  }
  this->Server->SetImage(vtkImageData::SafeDownCast(input));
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
    if (vtkImageData* image = this->Server->GetImage())
    {
      vtkPVRenderView::SetGeometryBounds(
        inInfo, this, image->GetBounds(), this->Actor->GetMatrix());
    }
  }
  else if (request == vtkPVView::REQUEST_RENDER())
  {
    this->UpdateColoringParameters();
  }
  return 1;
}

vtkDataObject* vtkStreamedIsosurfaceRepresentation::GetRenderedDataObject(int /*port*/)
{
  return this->Server->GetImage(); // for the ranges of the arrays
}

std::vector<PatchKey> vtkStreamedIsosurfaceRepresentation::NameVisiblePatches(
  const ViewCamera& camera, bool drawHere)
{
  std::array<double, 16> matrix{};
  vtkMatrix4x4::Multiply4x4(
    camera.Matrix.data(), this->Actor->GetMatrix()->GetData(), matrix.data());
  vtkPatchContourFilter* filter = this->Server->Filter();
  filter->SetViewMatrix(matrix.data());
  filter->SetViewportSize(camera.Size.data());
  filter->SetKeepHiddenLayers(this->NeedsOrderedCompositing()); // it is translucent
  std::vector<PatchKey> visible = this->Server->Visible();
  if (!drawHere)
  {
    return visible;
  }
  this->Refine(visible, 0, [this](const auto& keys) { return this->EncodePatches(keys); });
  return {};
}

std::vector<Patch> vtkStreamedIsosurfaceRepresentation::EncodePatches(
  const std::vector<PatchKey>& keys)
{
  return this->Server->Encode(keys);
}

void vtkStreamedIsosurfaceRepresentation::Refine(
  const std::vector<PatchKey>& visible, std::size_t limit, const PatchClient::Fetch& fetch)
{
  this->Client.Show(visible);
  const std::string fault = this->Client.Refine(limit, fetch);
  if (!fault.empty())
  {
    vtkErrorMacro(<< fault);
  }
  this->Client.Evict(static_cast<std::size_t>(this->PatchCacheSize * (1 << 20)));
  if (std::vector<PatchKey> keys = this->Client.ToDraw(); keys != this->Drawn)
  {
    this->Drawn = std::move(keys);
    this->Mapper->SetInputDataObject(DataOf(this->Client.Draw(this->Drawn), this->ArrayName));
  }
}
