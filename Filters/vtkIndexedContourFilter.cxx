// SPDX-License-Identifier: BSD-3-Clause
#include "vtkIndexedContourFilter.h"

#include "Adapt/Communicator.h"
#include "Adapt/Describe.h"
#include "Adapt/Guard.h"
#include "Adapt/Leaves.h"
#include "Adapt/MeasureArrays.h"
#include "Adapt/PropertyList.h"
#include "Adapt/Request.h"
#include "Adapt/SmpExecutor.h"
#include "Adapt/VtkCases.h"
#include "Adapt/Wrap.h"
#include "Core/Engine/Engine.h"
#include "Core/Engine/PiecePlan.h"

#include <vtkDataSetAttributes.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkMergePoints.h>
#include <vtkScalarTree.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkUnstructuredGrid.h>

using namespace fastcontour;

namespace
{

PropertyValues PropertiesOf(vtkIndexedContourFilter* filter)
{
  return {
    FASTCONTOUR_INTEGER(filter, ArrayComponent),
    FASTCONTOUR_INTEGER(filter, ComputeNormals),
    FASTCONTOUR_INTEGER(filter, ComputeGradients),
    FASTCONTOUR_INTEGER(filter, ComputeScalars),
    FASTCONTOUR_INTEGER(filter, GenerateTriangles),
    FASTCONTOUR_INTEGER(filter, OutputPointsPrecision),
    FASTCONTOUR_INTEGER(filter, Use64BitIds),
    FASTCONTOUR_INTEGER(filter, SampleStep),
    FASTCONTOUR_INTEGER(filter, PreviewStep),
    FASTCONTOUR_INTEGER(filter, StitchLevels),
    FASTCONTOUR_INTEGER(filter, InterpolateIntegers),
    FASTCONTOUR_INTEGER(filter, UseScalarTree),
    FASTCONTOUR_INTEGER(filter, FastMode),
    FASTCONTOUR_INTEGER(filter, InterpolateAttributes),
    { "IndexFileName", std::string(filter->GetIndexFileName() ? filter->GetIndexFileName() : "") },
  };
}

/// Returns the input in a pipeline's list of inputs, or null if `filter` is a source.
vtkDataObject* InputAmong(vtkInformationVector** inputs, vtkAlgorithm* filter)
{
  return filter->GetNumberOfInputPorts() > 0 ? vtkDataObject::GetData(inputs[0], 0) : nullptr;
}

} // namespace

vtkIndexedContourFilter::vtkIndexedContourFilter()
  : OwnEngine(std::make_unique<fastcontour::Engine>(VtkCases()))
  , Part(std::make_unique<RequestedPart>())
{
  this->Superclass::SetInputArrayToProcess(
    0, 0, 0, vtkDataObject::FIELD_ASSOCIATION_POINTS, vtkDataSetAttributes::SCALARS);
  this->OwnEngine->Warn = [this](const std::string& warning) { vtkWarningMacro(<< warning); };
}

vtkIndexedContourFilter::~vtkIndexedContourFilter()
{
  delete[] this->IndexFileName;
}

void vtkIndexedContourFilter::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  PrintProperties(os, indent, PropertiesOf(this));
  this->ContourValues->PrintSelf(os, indent.GetNextIndent());
  os << indent << "ScalarTree: " << this->ScalarTree.Get() << "\n";
  os << indent << "Locator: " << this->Locator.Get() << "\n";
  os << indent << "NumberOfIndexBuilds: " << this->GetNumberOfIndexBuilds() << "\n";
  os << indent << "IndexMemorySize: " << this->GetIndexMemorySize() << "\n";
  os << indent << "NumberOfVisitedCells: " << this->GetNumberOfVisitedCells() << "\n";
}

vtkMTimeType vtkIndexedContourFilter::GetMTime()
{
  return std::max(this->Superclass::GetMTime(), this->ContourValues->GetMTime());
}

void vtkIndexedContourFilter::SetContourValues(const std::vector<double>& values)
{
  this->SetNumberOfContours(static_cast<int>(values.size()));
  for (int i = 0; i < Size(values); ++i)
  {
    this->SetValue(i, values[i]);
  }
}

std::vector<double> vtkIndexedContourFilter::GetContourValues()
{
  return { this->GetValues(), this->GetValues() + this->GetNumberOfContours() };
}

void vtkIndexedContourFilter::SetInputArray(const std::string& name)
{
  this->SetInputArrayToProcess(0, 0, 0, vtkDataObject::FIELD_ASSOCIATION_POINTS, name.c_str());
}

const char* vtkIndexedContourFilter::GetOutputPointsPrecisionAsString()
{
  return FindProperty("OutputPointsPrecision").Choices[this->OutputPointsPrecision].Name;
}

void vtkIndexedContourFilter::SetScalarTree(vtkScalarTree* tree)
{
  this->ScalarTree = tree;
}

vtkScalarTree* vtkIndexedContourFilter::GetScalarTree()
{
  return this->ScalarTree;
}

void vtkIndexedContourFilter::SetLocator(vtkIncrementalPointLocator* locator)
{
  this->Locator = locator;
}

vtkIncrementalPointLocator* vtkIndexedContourFilter::GetLocator()
{
  return this->Locator;
}

void vtkIndexedContourFilter::CreateDefaultLocator()
{
  if (!this->Locator)
  {
    this->Locator = vtkSmartPointer<vtkMergePoints>::New();
  }
}

vtkIdType vtkIndexedContourFilter::GetNumberOfIndexLoads()
{
  return this->OwnEngine->Statistics.IndexLoads;
}

vtkIdType vtkIndexedContourFilter::GetNumberOfIndexBuilds()
{
  return this->OwnEngine->Statistics.IndexBuilds;
}

double vtkIndexedContourFilter::GetIndexBuildTime()
{
  return this->OwnEngine->Statistics.IndexSeconds;
}

vtkIdType vtkIndexedContourFilter::GetNumberOfVisitedCells()
{
  return this->OwnEngine->Statistics.LastUpdate.VisitedCells;
}

vtkIdType vtkIndexedContourFilter::GetNumberOfTopologyBuilds()
{
  return this->OwnEngine->Statistics.TopologyBuilds;
}

vtkIdType vtkIndexedContourFilter::GetIndexMemorySize()
{
  return static_cast<vtkIdType>(this->OwnEngine->MemorySize());
}

void vtkIndexedContourFilter::ReleaseIndex()
{
  this->Part->Release();
  this->OwnEngine->Clear();
}

int vtkIndexedContourFilter::FillInputPortInformation(int /*port*/, vtkInformation* info)
{
  AcceptDataSetsAndComposites(info);
  AcceptTrees(info);
  return 1;
}

int vtkIndexedContourFilter::FillOutputPortInformation(int /*port*/, vtkInformation* info)
{
  info->Set(vtkDataObject::DATA_TYPE_NAME(), "vtkDataObject");
  return 1;
}

vtkTypeBool vtkIndexedContourFilter::ProcessRequest(
  vtkInformation* request, vtkInformationVector** inputVector, vtkInformationVector* outputVector)
{
  vtkTypeBool result = 1; // a failure is reported here, and the pipeline would add a second error
  Guard(this,
    [&]
    {
      if (request->Has(vtkDemandDrivenPipeline::REQUEST_DATA_OBJECT()))
      {
        CreateOutputLike(
          InputAmong(inputVector, this), VTK_POLY_DATA, outputVector->GetInformationObject(0));
      }
      else
      {
        result = this->Superclass::ProcessRequest(request, inputVector, outputVector);
      }
    });
  return result;
}

PiecePlan vtkIndexedContourFilter::PlanPiece(const Options& options)
{
  using Pipeline = vtkStreamingDemandDrivenPipeline;
  vtkInformation* request = this->GetOutputInformation(0);
  vtkDataObject* input = this->GetInputDataObject(0, 0);
  return fastcontour::PlanPiece(options,
    { request->Get(Pipeline::UPDATE_PIECE_NUMBER()),
      request->Get(Pipeline::UPDATE_NUMBER_OF_PIECES()), options.GhostLevels,
      CommunicatorFor(request).Count > 1, vtkUnstructuredGrid::SafeDownCast(input) != nullptr,
      options.Sampling.Start.has_value() });
}

int vtkIndexedContourFilter::RequestUpdateExtent(vtkInformation* /*request*/,
  vtkInformationVector** inputVector, vtkInformationVector* outputVector)
{
  using Pipeline = vtkStreamingDemandDrivenPipeline;
  if (outputVector->GetInformationObject(0)->Get(Pipeline::UPDATE_NUMBER_OF_PIECES()) < 2)
  {
    return 1;
  }
  vtkInformation* upstream = inputVector[0]->GetInformationObject(0);
  Options options;
  this->Configure(options);
  const PiecePlan plan = this->PlanPiece(options);
  if (plan.TakesWholeInput)
  {
    upstream->Set(Pipeline::UPDATE_PIECE_NUMBER(), 0);
    upstream->Set(Pipeline::UPDATE_NUMBER_OF_PIECES(), 1);
  }
  upstream->Set(Pipeline::UPDATE_NUMBER_OF_GHOST_LEVELS(), static_cast<int>(plan.InputGhostLevels));
  return 1;
}

int vtkIndexedContourFilter::RequestData(vtkInformation* /*request*/,
  vtkInformationVector** inputVector, vtkInformationVector* outputVector)
{
  vtkDataObject* output = vtkDataObject::GetData(outputVector, 0);
  vtkDataObject* input = InputAmong(inputVector, this);
  vtkInformation* request = outputVector->GetInformationObject(0);
  ExecuteAgainOnChange(request);
  if (!Guard(this, [&] { this->Execute(input, request, output); }))
  {
    output->Initialize();
  }
  BufferPoolLease::Age();
  return 1; // a failure has been reported, and the pipeline would add a second error
}

void vtkIndexedContourFilter::Configure(Options& options)
{
  options.ContourBy = DescribeChoice(this->GetInputArrayInformation(0), this->ArrayComponent);
  options.Values = this->GetContourValues();
  SetProperties(options, PropertiesOf(this));
  options.GhostLevels = this->GetOutputInformation(0)->Get(
    vtkStreamingDemandDrivenPipeline::UPDATE_NUMBER_OF_GHOST_LEVELS());
  if (this->GetTotalNumberOfInputConnections() > 0)
  {
    options.Sampling.Start = StartOfWholeExtent(this->GetInputInformation(0, 0));
    options.Refined = RefinedKindOf(this->GetInputDataObject(0, 0));
  }
}

Input vtkIndexedContourFilter::DescribeBlocks(vtkDataObject* input, Options& options)
{
  this->CheckProperties();
  Input blocks = DescribeInput(input, this->GetInputArrayInformation(0));
  if (this->Part->IsCopy(input)) // a crop's index must not replace the whole input's file
  {
    blocks.front().HasRim = true;
    return blocks;
  }
  if (input)
  {
    StampAsBeforePostFilter(this->GetInputAlgorithm(0, 0), blocks);
  }
  if (input && this->IndexFileName)
  {
    options.Index.File = NameIndexFiles(this->IndexFileName, input, this->GetOutputInformation(0));
  }
  return blocks;
}

void vtkIndexedContourFilter::Execute(
  vtkDataObject* input, vtkInformation* request, vtkDataObject* output)
{
  this->OwnEngine->Statistics.LastUpdate = {};
  SmpExecutor executor(this);
  Options options;
  this->Configure(options);
  const PiecePlan plan = this->PlanPiece(options);
  if (plan.IsEmpty)
  {
    output->Initialize();
    return;
  }
  options.Processes = plan.UsesOtherRanks ? CommunicatorFor(request) : Communicator();
  Input blocks;
  Prepare(options.Processes,
    [&]
    {
      input = this->Part->Of(input, request, this->SampleStep);
      blocks = this->DescribeBlocks(input, options);
    });
  const std::vector<vtkSmartPointer<vtkPolyData>> surfaces =
    Wrap(this->OwnEngine->Contour(blocks, options, executor), input, blocks, executor);
  auto next = surfaces.begin();
  PlaceLeaves(input, output, [&](vtkDataObject* /*leaf*/) { return *next++; });
  if (options.Regions.Measures && options.RegionsSpanBlocks() && !surfaces.empty())
  {
    CopyMeasures(surfaces.front(), output);
  }
}

std::vector<double> vtkIndexedContourFilter::EstimateSpectrum(double first, double last, int count)
{
  vtkDataObject* input =
    this->GetTotalNumberOfInputConnections() > 0 ? this->GetInputDataObject(0, 0) : nullptr;
  SmpExecutor executor(nullptr);
  Options options;
  this->Configure(options);
  options.Spectrum = { std::max(count, 2), true, { first, last } };
  try
  {
    return this->OwnEngine->EstimateSpectrum(
      this->DescribeBlocks(input, options), options, executor);
  }
  catch (const std::exception&)
  {
    return {};
  }
}

bool vtkIndexedContourFilter::Ask(const Question& question)
{
  return Guard(this,
    [&]
    {
      if (this->GetTotalNumberOfInputConnections() == 0)
      {
        throw InputError("The filter has no input: connect one first.");
      }
      int port = 0;
      this->GetInputAlgorithm(0, 0, port)->Update(port);
      vtkDataObject* input = this->GetInputDataObject(0, 0);
      SmpExecutor executor(nullptr);
      Options options;
      this->Configure(options);
      question(this->DescribeBlocks(input, options), options, executor);
    });
}
