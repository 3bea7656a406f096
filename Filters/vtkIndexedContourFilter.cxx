// SPDX-License-Identifier: BSD-3-Clause
#include "vtkIndexedContourFilter.h"

#include "Adapt/BlockContour.h"
#include "Adapt/Guard.h"
#include "Adapt/Request.h"
#include "Adapt/SavedIndex.h"
#include "Adapt/SmpExecutor.h"

#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkMergePoints.h>
#include <vtkScalarTree.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkUnstructuredGrid.h>

using namespace fastcontour;

vtkIndexedContourFilter::vtkIndexedContourFilter()
  : Cache(std::make_unique<IndexCache>())
  , Part(std::make_unique<RequestedPart>())
{
  this->Superclass::SetInputArrayToProcess(
    0, 0, 0, vtkDataObject::FIELD_ASSOCIATION_POINTS, vtkDataSetAttributes::SCALARS);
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
  os << indent << "NumberOfIndexBuilds: " << this->NumberOfIndexBuilds << "\n";
  os << indent << "IndexMemorySize: " << this->GetIndexMemorySize() << "\n";
  os << indent << "NumberOfVisitedCells: " << this->NumberOfVisitedCells << "\n";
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

vtkIdType vtkIndexedContourFilter::GetNumberOfTopologyBuilds()
{
  return this->Cache->TopologyBuilds;
}

vtkIdType vtkIndexedContourFilter::GetIndexMemorySize()
{
  return static_cast<vtkIdType>(this->Cache->MemorySize());
}

void vtkIndexedContourFilter::ReleaseIndex()
{
  this->Part->Release();
  this->Cache->Clear();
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
  if (!request->Has(vtkDemandDrivenPipeline::REQUEST_DATA_OBJECT()))
  {
    return this->Superclass::ProcessRequest(request, inputVector, outputVector);
  }
  CreateOutputLike(vtkDataObject::GetData(inputVector[0], 0), VTK_POLY_DATA,
    outputVector->GetInformationObject(0));
  return 1;
}

int vtkIndexedContourFilter::RequestUpdateExtent(vtkInformation* /*request*/,
  vtkInformationVector** inputVector, vtkInformationVector* outputVector)
{
  // Normals need a layer of the neighbouring pieces. Ask for it even when they are off, so that
  // turning them on does not change the input and with it the index.
  using Pipeline = vtkStreamingDemandDrivenPipeline;
  vtkInformation* wanted = outputVector->GetInformationObject(0);
  if (wanted->Get(Pipeline::UPDATE_NUMBER_OF_PIECES()) > 1)
  {
    // A mesh gets two. Tetrahedralize alternates its pattern from a piece's first cell, so with an
    // odd number it would give us another mesh than it gives to Contour.
    const int layers = vtkUnstructuredGrid::GetData(inputVector[0]) ? 2 : 1;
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
  if (!Guard(this, [&] { this->Execute(this->Part->Of(input, request), output); }))
  {
    output->Initialize();
  }
  BufferPoolLease::Age();
  return 1; // a failure has been reported, and the pipeline would add a second error
}

std::vector<std::optional<Block>> vtkIndexedContourFilter::OpenBlocks(
  vtkDataObject* input, Executor& executor)
{
  std::function<std::string(const Leaf&)> pathOf;
  // The index of a part must not take the place of the whole's.
  if (this->IndexFileName && *this->IndexFileName != 0 && !this->Part->IsCopy(input))
  {
    pathOf = [&](const Leaf& leaf)
    { return IndexPathOf(this->IndexFileName, input, this->GetOutputInformation(0), leaf); };
  }
  return this->Cache->Open(input,
    FindLeaves(input, this->GetInputArrayInformation(0), this->ArrayComponent), executor, pathOf);
}

ContourSettings vtkIndexedContourFilter::GetSettings()
{
  ContourSettings settings{ {}, this->ComputeNormals != 0, this->ComputeGradients != 0,
    this->ComputeScalars != 0, this->GenerateTriangles != 0, this->Use64BitIds != 0,
    this->OutputPointsPrecision,
    this->GetOutputInformation(0)->Get(
      vtkStreamingDemandDrivenPipeline::UPDATE_NUMBER_OF_GHOST_LEVELS()) };
  std::copy_if(this->GetValues(), this->GetValues() + this->GetNumberOfContours(),
    std::back_inserter(settings.Values), [](double value) { return std::isfinite(value); });
  return settings;
}

void vtkIndexedContourFilter::Execute(vtkDataObject* input, vtkDataObject* output)
{
  this->NumberOfVisitedCells = 0;
  const ContourSettings settings = this->GetSettings();

  const auto start = std::chrono::steady_clock::now();
  const vtkIdType made = this->NumberOfIndexBuilds + this->NumberOfIndexLoads;
  SmpExecutor executor(this);
  executor.BeginStage(0.2);
  const std::vector<std::optional<Block>> blocks = this->OpenBlocks(input, executor);
  const double step = 0.4 / static_cast<double>(std::max<Id>(1, Size(blocks)));
  double progress = 0.2;
  for (const std::optional<Block>& block : blocks)
  {
    executor.BeginStage(progress += step);
    if (block)
    {
      this->RequireIndex(*block, executor);
    }
  }
  if (this->NumberOfIndexBuilds + this->NumberOfIndexLoads != made)
  {
    this->IndexBuildTime =
      std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  }

  std::vector<vtkSmartPointer<vtkDataSet>> surfaces;
  for (const std::optional<Block>& block : blocks)
  {
    executor.BeginStage(progress += step);
    if (!block)
    {
      surfaces.emplace_back(vtkSmartPointer<vtkPolyData>::New());
      continue;
    }
    BlockContour contour(*block, settings, executor);
    surfaces.emplace_back(contour.Finish(this->Extract(contour)));
    this->NumberOfVisitedCells += contour.VisitedCells;
  }
  PlaceLeaves(input, surfaces, output);
}

void vtkIndexedContourFilter::RequireIndex(const Block& block, Executor& executor)
{
  const std::string settings = this->GetIndexSettings();
  if (!block.Kept->Selector || block.Kept->SelectorSettings != settings)
  {
    block.Kept->Selector.reset();
    block.Kept->SelectorSettings = settings;
    block.Kept->SavedAs.clear();
    const auto read = [&](RecordReader& saved)
    { block.Kept->Selector = this->MakeIndex(block, &saved, executor); };
    if (block.File && block.File->Load(Section::Index, IndexKeyOf(block, settings), read))
    {
      ++this->NumberOfIndexLoads;
    }
    else
    {
      block.Kept->Selector = this->MakeIndex(block, nullptr, executor);
      ++this->NumberOfIndexBuilds;
    }
  }
  const std::string warning = SaveIndex(block, executor);
  if (!warning.empty())
  {
    vtkWarningMacro(<< warning);
  }
}

Surface vtkIndexedContourFilter::Extract(BlockContour& contour)
{
  return contour.Extract(this->SelectAll(contour));
}

std::vector<Cut> vtkIndexedContourFilter::SelectAll(BlockContour& contour)
{
  std::vector<Cut> cuts;
  for (const double value : contour.Settings.Values)
  {
    cuts.push_back(
      { value, contour.Input.Kept->Selector->Select(contour.Input.View, value, contour.Loops) });
  }
  return cuts;
}

bool vtkIndexedContourFilter::VisitBlocks(const std::function<void(const Block&, Executor&)>& visit)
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
      for (const std::optional<Block>& block : this->OpenBlocks(input, executor))
      {
        if (block)
        {
          visit(*block, executor);
        }
      }
    });
}
