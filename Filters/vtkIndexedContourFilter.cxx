// SPDX-License-Identifier: BSD-3-Clause
#include "vtkIndexedContourFilter.h"

#include "Adapt/BlockContour.h"
#include "Adapt/Guard.h"
#include "Adapt/SavedIndex.h"
#include "Adapt/SmpExecutor.h"

#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkStreamingDemandDrivenPipeline.h>

using namespace fastcontour;

vtkIndexedContourFilter::vtkIndexedContourFilter()
  : Cache(std::make_unique<IndexCache>())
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
  os << indent << "NumberOfIndexBuilds: " << this->NumberOfIndexBuilds << "\n";
  os << indent << "IndexMemorySize: " << this->GetIndexMemorySize() << "\n";
  os << indent << "NumberOfVisitedCells: " << this->NumberOfVisitedCells << "\n";
}

vtkMTimeType vtkIndexedContourFilter::GetMTime()
{
  return std::max(this->Superclass::GetMTime(), this->ContourValues->GetMTime());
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
    inputVector[0]->GetInformationObject(0)->Set(Pipeline::UPDATE_NUMBER_OF_GHOST_LEVELS(),
      wanted->Get(Pipeline::UPDATE_NUMBER_OF_GHOST_LEVELS()) + 1);
  }
  return 1;
}

int vtkIndexedContourFilter::RequestData(vtkInformation* /*request*/,
  vtkInformationVector** inputVector, vtkInformationVector* outputVector)
{
  vtkDataObject* output = vtkDataObject::GetData(outputVector, 0);
  if (!Guard(this, [&] { this->Execute(vtkDataObject::GetData(inputVector[0], 0), output); }))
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
  if (this->IndexFileName && *this->IndexFileName != 0)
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
    this->OutputPointsPrecision };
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
