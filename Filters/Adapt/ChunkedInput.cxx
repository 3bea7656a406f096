// SPDX-License-Identifier: BSD-3-Clause
#include "Adapt/ChunkedInput.h"

#include "Adapt/Describe.h"
#include "Adapt/Leaves.h"
#include "Adapt/MeasureArrays.h"
#include "Adapt/Request.h"
#include "Adapt/Wrap.h"
#include "Core/Engine/Chunks/ExtentSource.h"
#include "Core/Engine/Chunks/FileSource.h"

#include <vtkAlgorithm.h>
#include <vtkDoubleArray.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkPointData.h>
#include <vtkStreamingDemandDrivenPipeline.h>

namespace fastcontour
{
namespace
{

using Pipeline = vtkStreamingDemandDrivenPipeline;

Id LimitInBytes(const Options& options)
{
  return options.Index.MemoryLimit << 20;
}

Extent WholeExtentOf(const ExtentProducer& producer)
{
  Extent whole{ 0, -1, 0, -1, 0, -1 };
  producer.Algorithm->GetOutputInformation(producer.Port)
    ->Get(Pipeline::WHOLE_EXTENT(), whole.data());
  return whole;
}

/// Returns the producer's output as it stands, without the pass that GetOutputDataObject makes.
vtkDataSet* OutputOf(const ExtentProducer& producer)
{
  return vtkDataSet::GetData(producer.Algorithm->GetOutputInformation(producer.Port));
}

/// Returns the extent that a structured dataset holds, or null if it has no points.
const int* HeldExtent(vtkDataSet* data)
{
  return data && data->GetNumberOfPoints() > 0
    ? data->GetInformation()->Get(vtkDataObject::DATA_EXTENT())
    : nullptr;
}

/// Returns when anything was last changed that `algorithm` depends on. ParaView's post filter is
/// passed over, since it counts as changed at every update.
vtkMTimeType PipelineTimeOf(vtkAlgorithm* algorithm)
{
  algorithm = algorithm->IsA("vtkPVPostFilter") ? algorithm->GetInputAlgorithm(0, 0) : algorithm;
  auto* pipeline = vtkDemandDrivenPipeline::SafeDownCast(algorithm->GetExecutive());
  pipeline->UpdatePipelineMTime();
  return pipeline->GetPipelineMTime();
}

void RequestExtent(const int* extent, vtkInformation* port)
{
  port->Set(Pipeline::UPDATE_EXTENT(), extent, 6);
  port->Set(Pipeline::UPDATE_PIECE_NUMBER(), 0);
  port->Set(Pipeline::UPDATE_NUMBER_OF_PIECES(), 1);
  port->Set(Pipeline::UPDATE_NUMBER_OF_GHOST_LEVELS(), 0);
}

/// Updates the producer for an extent, and returns its output, or null if it fails.
vtkDataSet* Produce(const ExtentProducer& producer, const Extent& extent)
{
  vtkNew<vtkInformationVector> requests;
  requests->SetNumberOfInformationObjects(producer.Port + 1);
  RequestExtent(extent.data(), requests->GetInformationObject(producer.Port));
  const bool hasSucceeded = producer.Algorithm->Update(producer.Port, requests) != 0;
  return hasSucceeded && producer.Algorithm->GetErrorCode() == 0 ? OutputOf(producer) : nullptr;
}

} // namespace

bool ChunkedInput::Suits(const ExtentProducer& producer, vtkInformation* request)
{
  vtkDataSet* data = OutputOf(producer);
  const auto [x0, x1, y0, y1, z0, z1] = WholeExtentOf(producer);
  return data && data->GetExtentType() == VTK_3D_EXTENT &&
    !data->IsA("vtkExplicitStructuredGrid") && x0 <= x1 && y0 <= y1 && z0 <= z1 &&
    !(request && NarrowedExtent(request));
}

Extent ChunkedInput::LittleExtent(const ExtentProducer& producer) const
{
  const int* held = HeldExtent(OutputOf(producer));
  const bool isCurrent = held && this->Producer == producer.Algorithm &&
    this->PipelineTime == PipelineTimeOf(producer.Algorithm);
  return isCurrent ? Extent{ held[0], held[1], held[2], held[3], held[4], held[5] }
                   : ProbeExtent(WholeExtentOf(producer));
}

void ChunkedInput::RequestLittle(const ExtentProducer& producer) const
{
  RequestExtent(
    this->LittleExtent(producer).data(), producer.Algorithm->GetOutputInformation(producer.Port));
}

void ChunkedInput::UpdateLittle(const ExtentProducer& producer) const
{
  Produce(producer, this->LittleExtent(producer));
}

bool ChunkedInput::Open(
  const ExtentProducer& producer, vtkInformation* choice, const Options& options, bool mayBeLoaded)
{
  const ArrayChoice& array = options.ContourBy;
  const int role = choice ? choice->Get(vtkDataObject::FIELD_ATTRIBUTE_TYPE()) : 0;
  std::string key = IndexFileName{ array.Name, options.Index.File.Time }.PathOf(-1);
  for (const int number : { producer.Port, role, array.Component, int{ array.OnCells } })
  {
    key += " " + std::to_string(number);
  }
  if (this->Volume && this->Name == key && this->Producer == producer.Algorithm &&
    this->PipelineTime == PipelineTimeOf(producer.Algorithm))
  {
    this->Volume->SetMemoryLimit(LimitInBytes(options));
    return true;
  }
  this->Release();
  const Extent whole = WholeExtentOf(producer);
  if (const int* held = HeldExtent(OutputOf(producer));
      mayBeLoaded && held && Contains(held, whole.data()))
  {
    return false;
  }
  const auto read = [this, producer, choice = vtkSmartPointer(choice)](const Extent& extent)
  {
    vtkDataSet* data = Produce(producer, extent);
    this->PipelineTime = PipelineTimeOf(producer.Algorithm); // some readers change as they read
    if (data && !this->Sample)
    {
      this->Sample.TakeReference(data->NewInstance());
      this->Sample->ShallowCopy(data);
    }
    return data ? DescribeInput(data, choice).front() : BlockInput();
  };
  ChunkSource source = SourceOfExtents(whole, array, producer.ChunkSize, read);
  source.Identity = producer.Identity.empty() ? source.Identity : producer.Identity;
  this->Host.Clear();
  this->Volume =
    std::make_unique<ChunkedVolume>(std::move(source), LimitInBytes(options), true, this->Host);
  this->Name = key;
  this->Producer = producer.Algorithm;
  return true;
}

void ChunkedInput::Open(const std::string& path, const Options& options)
{
  ChunkSource source = SourceOfFile(path, options);
  if (this->Volume && !this->Producer && this->Name == path && this->Volume->Follow(source))
  {
    this->Volume->SetMemoryLimit(LimitInBytes(options));
    return;
  }
  this->Release();
  vtkNew<vtkDoubleArray> values;
  values->SetName(source.Scalars().Name.c_str());
  this->Sample = vtkSmartPointer<vtkImageData>::New();
  this->Sample->GetPointData()->AddArray(values);
  this->Volume =
    std::make_unique<ChunkedVolume>(std::move(source), LimitInBytes(options), true, this->Host);
  this->Name = path;
}

void ChunkedInput::Contour(
  const Options& options, const ChunkShare& share, Executor& executor, vtkDataObject* output)
{
  Result result = this->Volume->ContourOrReindex(options, share, executor);
  const std::shared_ptr<const Measures> table = result.Table;
  vtkSmartPointer<vtkPolyData> surface = result.Scalars
    ? Wrap(std::move(result), this->Sample, this->Volume->GetSource().Whole)
    : vtkSmartPointer<vtkPolyData>::New();
  if (table)
  {
    AddMeasures(*table, surface->GetFieldData());
  }
  PlaceLeaves(this->Sample, output, [&](vtkDataObject* /*leaf*/) { return surface; });
}

void ChunkedInput::Release()
{
  this->Volume = nullptr;
  this->Sample = nullptr;
  this->Producer = nullptr;
}

} // namespace fastcontour
