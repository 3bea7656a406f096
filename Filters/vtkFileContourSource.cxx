// SPDX-License-Identifier: BSD-3-Clause
#include "vtkFileContourSource.h"

#include "Adapt/ChunkedInput.h"
#include "Adapt/PropertyList.h"
#include "Core/Engine/Chunks/FileSource.h"

#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>

using namespace fastcontour;

namespace
{

std::string TextOrEmpty(const char* text)
{
  return text ? text : "";
}

PropertyValues PropertiesOf(vtkFileContourSource* source)
{
  return {
    { "FileName", TextOrEmpty(source->GetFileName()) },
    { "ArrayPath", TextOrEmpty(source->GetArrayPath()) },
    FASTCONTOUR_NUMBERS(source, RawDimensions, 3),
    FASTCONTOUR_INTEGER(source, RawScalarType),
    FASTCONTOUR_INTEGER(source, RawBigEndian),
    FASTCONTOUR_INTEGER(source, RawHeaderSize),
    FASTCONTOUR_NUMBERS(source, RawSpacing, 3),
    FASTCONTOUR_NUMBERS(source, RawOrigin, 3),
  };
}

} // namespace

vtkStandardNewMacro(vtkFileContourSource);

vtkFileContourSource::vtkFileContourSource()
{
  this->SetNumberOfInputPorts(0);
  this->SetNumberOfContours(0);
}

vtkFileContourSource::~vtkFileContourSource()
{
  delete[] this->FileName;
  delete[] this->ArrayPath;
}

void vtkFileContourSource::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  PrintProperties(os, indent, PropertiesOf(this));
}

const char* vtkFileContourSource::GetRawScalarTypeAsString()
{
  return FindProperty("RawScalarType").Choices[this->RawScalarType].Name;
}

double* vtkFileContourSource::GetValueRange()
{
  const ChunkedVolume* volume = this->GetChunks().Get();
  const Interval range = volume ? volume->ValueRange() : Interval();
  this->ValueRange[0] = range.IsEmpty() ? 0 : range.Min;
  this->ValueRange[1] = range.IsEmpty() ? 0 : range.Max;
  return this->ValueRange;
}

vtkIdType vtkFileContourSource::GetSampleCount()
{
  const ChunkedVolume* volume = this->GetChunks().Get();
  return volume ? volume->GetSource().Whole.PointCount : 0;
}

int vtkFileContourSource::GetLeastPreviewStep()
{
  const ChunkedVolume* volume = this->GetChunks().Get();
  return volume ? static_cast<int>(CeilDiv(volume->LeastPreviewStep(), this->GetSampleStep())) : 1;
}

void vtkFileContourSource::ReleaseIndex()
{
  this->Superclass::ReleaseIndex();
  this->ArrayReader = nullptr;
}

int vtkFileContourSource::RequestInformation(vtkInformation* /*request*/,
  vtkInformationVector** /*inputVector*/, vtkInformationVector* outputVector)
{
  outputVector->GetInformationObject(0)->Set(CAN_HANDLE_PIECE_REQUEST(), 1);
  return 1;
}

void vtkFileContourSource::Configure(Options& options)
{
  this->Superclass::Configure(options);
  SetProperties(options, PropertiesOf(this));
}

bool vtkFileContourSource::OpenChunks(Options& options, vtkInformation* /*request*/)
{
  options.Index.File.Base = TextOrEmpty(this->GetIndexFileName());
  const std::string path = TextOrEmpty(this->FileName);
  if (!NeedsPythonToRead(path))
  {
    this->GetChunks().Open(path, options);
    return true;
  }
  const std::string name = path + '\n' + TextOrEmpty(this->ArrayPath);
  if (!this->ArrayReader || this->ArrayReaderFor != name)
  {
    ExtentProducer reader;
    this->OpenWithPython(reader);
    this->ArrayReader = std::make_unique<ExtentProducer>(std::move(reader));
    this->ArrayReaderFor = name;
  }
  options.ContourBy = { "", false, options.ContourBy.Component };
  return this->GetChunks().Open(*this->ArrayReader, nullptr, options, false);
}

void vtkFileContourSource::ChooseValues(Options& options, Executor& executor)
{
  if (options.Values.empty())
  {
    options.Values = { this->GetChunks().Get()->MiddleValue(options, executor) };
  }
}

void vtkFileContourSource::OpenWithPython(ExtentProducer& /*reader*/)
{
  throw InputError("Cannot contour '" + TextOrEmpty(this->FileName) +
    "': Zarr and HDF5 need a ParaView that has Python. Outside ParaView, use fastcontour.Index.");
}
