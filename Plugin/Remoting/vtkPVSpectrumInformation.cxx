// SPDX-License-Identifier: BSD-3-Clause
#include "vtkPVSpectrumInformation.h"

#include <vtkClientServerStream.h>
#include <vtkIndexedContourFilter.h>
#include <vtkMultiProcessStream.h>
#include <vtkObjectFactory.h>

#include <algorithm>

vtkStandardNewMacro(vtkPVSpectrumInformation);

void vtkPVSpectrumInformation::SetIsovalues(double first, double last, int count)
{
  this->First = first;
  this->Last = last;
  this->Count = count;
}

void vtkPVSpectrumInformation::CopyFromObject(vtkObject* filter)
{
  if (auto* contour = vtkIndexedContourFilter::SafeDownCast(filter))
  {
    this->ActiveCells = contour->EstimateSpectrum(this->First, this->Last, this->Count);
  }
}

void vtkPVSpectrumInformation::AddInformation(vtkPVInformation* other)
{
  if (auto* rank = vtkPVSpectrumInformation::SafeDownCast(other))
  {
    this->ActiveCells.resize(std::max(this->ActiveCells.size(), rank->ActiveCells.size()));
    for (std::size_t i = 0; i < rank->ActiveCells.size(); ++i)
    {
      this->ActiveCells[i] += rank->ActiveCells[i];
    }
  }
}

void vtkPVSpectrumInformation::CopyToStream(vtkClientServerStream* stream)
{
  stream->Reset();
  *stream << vtkClientServerStream::Reply;
  for (const double cells : this->ActiveCells)
  {
    *stream << cells;
  }
  *stream << vtkClientServerStream::End;
}

void vtkPVSpectrumInformation::CopyFromStream(const vtkClientServerStream* stream)
{
  const int count = std::max(stream->GetNumberOfArguments(0), 0);
  this->ActiveCells.assign(count, 0);
  for (int i = 0; i < count; ++i)
  {
    stream->GetArgument(0, i, &this->ActiveCells[i]);
  }
}

void vtkPVSpectrumInformation::CopyParametersToStream(vtkMultiProcessStream& stream)
{
  stream << this->First << this->Last << this->Count;
}

void vtkPVSpectrumInformation::CopyParametersFromStream(vtkMultiProcessStream& stream)
{
  stream >> this->First >> this->Last >> this->Count;
}
