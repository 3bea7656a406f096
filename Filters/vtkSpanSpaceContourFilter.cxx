// SPDX-License-Identifier: BSD-3-Clause
#include "vtkSpanSpaceContourFilter.h"

#include "Adapt/ChunkedInput.h"
#include "Adapt/Communicator.h"
#include "Adapt/Guard.h"
#include "Adapt/PropertyList.h"
#include "Adapt/Request.h"
#include "Adapt/SmpExecutor.h"

#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkStreamingDemandDrivenPipeline.h>

using namespace fastcontour;

namespace
{

PropertyValues PropertiesOf(vtkSpanSpaceContourFilter* filter)
{
  return {
    FASTCONTOUR_INTEGER(filter, SearchStructure),
    FASTCONTOUR_INTEGER(filter, BlockSize),
    FASTCONTOUR_INTEGER(filter, MemoryLimit),
  };
}

/// Returns the filter's upstream if that is to be read in chunks for `request`, which may be null.
std::optional<ExtentProducer> ChunkedUpstream(
  vtkSpanSpaceContourFilter* filter, vtkInformation* request)
{
  if (filter->GetMemoryLimit() == 0 || filter->GetTotalNumberOfInputConnections() == 0)
  {
    return {};
  }
  ExtentProducer upstream;
  upstream.Algorithm = filter->GetInputAlgorithm(0, 0, upstream.Port);
  if (!request)
  {
    upstream.Algorithm->UpdateInformation();
  }
  return ChunkedInput::Suits(upstream, request) ? std::optional(upstream) : std::nullopt;
}

/// Returns the piece that `request` asks for; for null, the whole.
ChunkShare ShareOf(vtkInformation* request)
{
  using Pipeline = vtkStreamingDemandDrivenPipeline;
  return request ? ChunkShare{ request->Get(Pipeline::UPDATE_PIECE_NUMBER()),
    std::max(request->Get(Pipeline::UPDATE_NUMBER_OF_PIECES()), 1) }
                 : ChunkShare();
}

} // namespace

vtkStandardNewMacro(vtkSpanSpaceContourFilter);

vtkSpanSpaceContourFilter::vtkSpanSpaceContourFilter()
  : Chunks(std::make_unique<ChunkedInput>(this->GetEngine()))
{
}

vtkSpanSpaceContourFilter::~vtkSpanSpaceContourFilter() = default;

void vtkSpanSpaceContourFilter::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  PrintProperties(os, indent, PropertiesOf(this));
}

const char* vtkSpanSpaceContourFilter::GetSearchStructureAsString()
{
  return FindProperty("SearchStructure").Choices[this->SearchStructure].Name;
}

void vtkSpanSpaceContourFilter::Configure(Options& options)
{
  this->Superclass::Configure(options);
  SetProperties(options, PropertiesOf(this));
}

vtkIdType vtkSpanSpaceContourFilter::GetIndexMemorySize()
{
  const ChunkedVolume* volume = this->Chunks->Get();
  return this->Superclass::GetIndexMemorySize() +
    (volume ? static_cast<vtkIdType>(volume->MemorySize()) : 0);
}

void vtkSpanSpaceContourFilter::ReleaseIndex()
{
  this->Chunks->Release();
  this->Superclass::ReleaseIndex();
}

int vtkSpanSpaceContourFilter::RequestUpdateExtent(
  vtkInformation* request, vtkInformationVector** inputVector, vtkInformationVector* outputVector)
{
  if (const auto upstream = ChunkedUpstream(this, outputVector->GetInformationObject(0)))
  {
    this->Chunks->RequestLittle(*upstream);
    return 1;
  }
  return this->GetNumberOfInputPorts() == 0
    ? 1
    : this->Superclass::RequestUpdateExtent(request, inputVector, outputVector);
}

bool vtkSpanSpaceContourFilter::OpenChunks(Options& options, vtkInformation* request)
{
  const std::optional<ExtentProducer> upstream = ChunkedUpstream(this, request);
  if (!upstream)
  {
    this->Chunks->Release();
    return false;
  }
  if (!request)
  {
    this->Chunks->UpdateLittle(*upstream);
  }
  vtkInformation* port = this->GetInputInformation(0, 0);
  options.Index.File = NameIndexFiles(
    this->GetIndexFileName() ? this->GetIndexFileName() : "", vtkDataObject::GetData(port), port);
  // Every piece has asked for the same input, so only chunks can share a loaded one out.
  return this->Chunks->Open(
    *upstream, this->GetInputArrayInformation(0), options, ShareOf(request).Pieces == 1);
}

void vtkSpanSpaceContourFilter::Execute(
  vtkDataObject* input, vtkInformation* request, vtkDataObject* output)
{
  Options options;
  bool isChunked = false;
  if (this->MemoryLimit > 0 || this->Chunks->Get() || !input)
  {
    this->Configure(options);
    options.Processes = CommunicatorFor(request);
    Prepare(options.Processes, [&] { isChunked = this->OpenChunks(options, request); });
  }
  if (!isChunked)
  {
    this->Superclass::Execute(input, request, output);
    return;
  }
  SmpExecutor executor(this);
  this->ChooseValues(options, executor);
  this->Chunks->Contour(options, ShareOf(request), executor, output);
}

std::vector<double> vtkSpanSpaceContourFilter::EstimateSpectrum(
  double first, double last, int count)
{
  if (!this->Chunks->Get())
  {
    return this->Superclass::EstimateSpectrum(first, last, count);
  }
  SmpExecutor executor(nullptr);
  Options options;
  this->Configure(options);
  options.Spectrum = { std::max(count, 2), true, { first, last } };
  try
  {
    return this->Chunks->Get()->EstimateSpectrum(options, executor);
  }
  catch (const std::exception&)
  {
    return {};
  }
}

vtkIdType vtkSpanSpaceContourFilter::CountActiveCells(double value)
{
  return this->Count(value, false);
}

vtkIdType vtkSpanSpaceContourFilter::CountCellsBelow(double value)
{
  return this->Count(value, true);
}

vtkIdType vtkSpanSpaceContourFilter::Count(double value, bool below)
{
  CellsAtValue cells;
  Guard(this,
    [&]
    {
      Options chunked;
      this->Configure(chunked);
      if (this->OpenChunks(chunked, nullptr))
      {
        SmpExecutor executor(nullptr);
        cells = this->Chunks->Get()->CountCells(chunked, value, below, executor);
        return;
      }
      this->Ask([&](const Input& input, Options& options, Executor& executor)
        { cells = this->GetEngine().CountCells(input, options, value, executor); });
    });
  return below ? cells.Below : cells.Active;
}
