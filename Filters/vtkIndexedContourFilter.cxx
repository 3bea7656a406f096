// SPDX-License-Identifier: BSD-3-Clause
#include "vtkIndexedContourFilter.h"

#include "Adapt/Communicator.h"
#include "Adapt/Describe.h"
#include "Adapt/Guard.h"
#include "Adapt/Leaves.h"
#include "Adapt/Request.h"
#include "Adapt/SmpExecutor.h"
#include "Adapt/VtkCases.h"
#include "Adapt/Wrap.h"
#include "Core/Engine/Engine.h"

#include <vtkDataSetAttributes.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkMergePoints.h>
#include <vtkScalarTree.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkUnstructuredGrid.h>

using namespace fastcontour;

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
  this->ContourValues->PrintSelf(os, indent.GetNextIndent());
  os << indent << "ArrayComponent: " << this->ArrayComponent << "\n";
  os << indent << "ComputeNormals: " << this->ComputeNormals << "\n";
  os << indent << "ComputeGradients: " << this->ComputeGradients << "\n";
  os << indent << "ComputeScalars: " << this->ComputeScalars << "\n";
  os << indent << "GenerateTriangles: " << this->GenerateTriangles << "\n";
  os << indent << "OutputPointsPrecision: " << this->OutputPointsPrecision << "\n";
  os << indent << "Use64BitIds: " << this->Use64BitIds << "\n";
  os << indent << "IndexFileName: " << (this->IndexFileName ? this->IndexFileName : "(none)")
     << "\n";
  os << indent << "UseScalarTree: " << this->UseScalarTree << "\n";
  os << indent << "ScalarTree: " << this->ScalarTree.Get() << "\n";
  os << indent << "Locator: " << this->Locator.Get() << "\n";
  os << indent << "FastMode: " << this->FastMode << "\n";
  os << indent << "InterpolateAttributes: " << this->InterpolateAttributes << "\n";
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
  return this->OwnEngine->IndexLoads;
}

vtkIdType vtkIndexedContourFilter::GetNumberOfIndexBuilds()
{
  return this->OwnEngine->IndexBuilds;
}

double vtkIndexedContourFilter::GetIndexBuildTime()
{
  return this->OwnEngine->IndexSeconds;
}

vtkIdType vtkIndexedContourFilter::GetNumberOfVisitedCells()
{
  return this->OwnEngine->LastEffort.VisitedCells;
}

vtkIdType vtkIndexedContourFilter::GetNumberOfTopologyBuilds()
{
  return this->OwnEngine->Cached.TopologyBuilds;
}

vtkIdType vtkIndexedContourFilter::GetIndexMemorySize()
{
  return static_cast<vtkIdType>(this->OwnEngine->Cached.MemorySize());
}

void vtkIndexedContourFilter::ReleaseIndex()
{
  this->Part->Release();
  this->OwnEngine->Cached.Clear();
}

int vtkIndexedContourFilter::FillInputPortInformation(int /*port*/, vtkInformation* info)
{
  AcceptDataSetsAndComposites(info);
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
        CreateOutputLike(vtkDataObject::GetData(inputVector[0], 0), VTK_POLY_DATA,
          outputVector->GetInformationObject(0));
      }
      else
      {
        result = this->Superclass::ProcessRequest(request, inputVector, outputVector);
      }
    });
  return result;
}

bool vtkIndexedContourFilter::NeedsWholeInput()
{
  vtkInformation* request = this->GetOutputInformation(0);
  if (request->Get(vtkStreamingDemandDrivenPipeline::UPDATE_NUMBER_OF_PIECES()) < 2)
  {
    return false;
  }
  Options options;
  this->Configure(options);
  return options.PicksRegions() && CommunicatorFor(request).Count == 1;
}

int vtkIndexedContourFilter::RequestUpdateExtent(vtkInformation* /*request*/,
  vtkInformationVector** inputVector, vtkInformationVector* outputVector)
{
  using Pipeline = vtkStreamingDemandDrivenPipeline;
  vtkInformation* wanted = outputVector->GetInformationObject(0);
  if (this->NeedsWholeInput())
  {
    vtkInformation* whole = inputVector[0]->GetInformationObject(0);
    whole->Set(Pipeline::UPDATE_PIECE_NUMBER(), 0);
    whole->Set(Pipeline::UPDATE_NUMBER_OF_PIECES(), 1);
    whole->Set(Pipeline::UPDATE_NUMBER_OF_GHOST_LEVELS(), 0);
  }
  else if (wanted->Get(Pipeline::UPDATE_NUMBER_OF_PIECES()) > 1)
  {
    // Normals need a layer of the neighbouring pieces. Ask for it even when they are off, so that
    // turning them on does not change the input and with it the index.
    // A mesh gets two. Tetrahedralize alternates its pattern from a piece's first cell, so with an
    // odd number it would give us another mesh than it gives to Contour.
    // So does a cell array, since the points of the first layer need all their cells.
    const int layers = vtkUnstructuredGrid::GetData(inputVector[0]) ||
        DescribeChoice(this->GetInputArrayInformation(0), 0).OnCells
      ? 2
      : 1;
    inputVector[0]->GetInformationObject(0)->Set(Pipeline::UPDATE_NUMBER_OF_GHOST_LEVELS(),
      wanted->Get(Pipeline::UPDATE_NUMBER_OF_GHOST_LEVELS()) + layers);
  }
  return 1;
}

int vtkIndexedContourFilter::RequestData(vtkInformation* /*request*/,
  vtkInformationVector** inputVector, vtkInformationVector* outputVector)
{
  vtkDataObject* output = vtkDataObject::GetData(outputVector, 0);
  vtkDataObject* input = vtkDataObject::GetData(inputVector[0], 0);
  vtkInformation* request = outputVector->GetInformationObject(0);
  ExecuteAgainOnChange(request);
  const bool isLeftToFirst =
    request->Get(vtkStreamingDemandDrivenPipeline::UPDATE_PIECE_NUMBER()) > 0 &&
    this->NeedsWholeInput();
  if (isLeftToFirst || !Guard(this, [&] { this->Execute(input, request, output); }))
  {
    output->Initialize();
  }
  BufferPoolLease::Age();
  return 1; // a failure has been reported, and the pipeline would add a second error
}

void vtkIndexedContourFilter::Configure(Options& options)
{
  options.By = DescribeChoice(this->GetInputArrayInformation(0), this->ArrayComponent);
  options.Values = this->GetContourValues();
  options.Normals = this->ComputeNormals != 0;
  options.Gradients = this->ComputeGradients != 0;
  options.Scalars = this->ComputeScalars != 0;
  options.Triangles = this->GenerateTriangles != 0;
  options.WideIds = this->Use64BitIds != 0;
  options.Points = static_cast<Precision>(this->OutputPointsPrecision);
  options.GhostLevels = this->GetOutputInformation(0)->Get(
    vtkStreamingDemandDrivenPipeline::UPDATE_NUMBER_OF_GHOST_LEVELS());
}

Input vtkIndexedContourFilter::DescribeBlocks(vtkDataObject* input, Options& options)
{
  this->CheckProperties();
  Input blocks = DescribeInput(input, this->GetInputArrayInformation(0));
  if (this->Part->IsCopy(input)) // its index must not be saved in place of the whole's
  {
    blocks.front().HasRim = true;
  }
  else if (input && this->IndexFileName)
  {
    options.Index.File = NameIndexFiles(this->IndexFileName, input, this->GetOutputInformation(0));
  }
  return blocks;
}

void vtkIndexedContourFilter::Execute(
  vtkDataObject* input, vtkInformation* request, vtkDataObject* output)
{
  this->OwnEngine->LastEffort = {};
  SmpExecutor executor(this);
  Options options;
  this->Configure(options);
  options.Processes = options.NeedsOtherRanks() ? CommunicatorFor(request) : Communicator();
  Input blocks;
  Prepare(options.Processes,
    [&]
    {
      input = this->Part->Of(input, request);
      blocks = this->DescribeBlocks(input, options);
    });
  const std::vector<vtkSmartPointer<vtkPolyData>> surfaces =
    Wrap(this->OwnEngine->Contour(blocks, options, executor), input, blocks, executor);
  auto next = surfaces.begin();
  PlaceLeaves(input, output, [&](vtkDataSet* /*data*/) { return *next++; });
  if (options.Regions.Measures && options.Regions.SpanBlocks && !surfaces.empty())
  {
    CopyMeasures(surfaces.front(), output);
  }
}

bool vtkIndexedContourFilter::Ask(const Question& question)
{
  return Guard(this,
    [&]
    {
      if (this->GetNumberOfInputConnections(0) == 0)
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
