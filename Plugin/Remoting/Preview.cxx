// SPDX-License-Identifier: BSD-3-Clause
#include "Preview.h"

#include "Core/Engine/PreviewPacer.h"
#include "Downstream.h"
#include "InputInformation.h"
#include "ServerCall.h"

#include <vtkPVDataInformation.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSourceProxy.h>

#include <cmath>
#include <utility>

namespace fastcontour
{

Preview::Preview(vtkSMSourceProxy* filter)
  : Filter(filter)
  , Pacer(std::make_unique<PreviewPacer>())
{
}

Preview::~Preview() = default;

void Preview::StartPacer()
{
  vtkPVDataInformation* data = InputInformation(this->Filter);
  const double step = vtkSMPropertyHelper(this->Filter, "SampleStep").GetAsInt();
  double samples =
    data && data->HasStructuredData() ? static_cast<double>(data->GetNumberOfPoints()) : 0;
  int leastStep = 1;
  if (this->Filter->GetProperty("SampleCount")) // it reads a file
  {
    samples = vtkSMPropertyHelper(this->Filter, "SampleCount").GetAsDouble();
    leastStep = vtkSMPropertyHelper(this->Filter, "LeastPreviewStep").GetAsInt();
  }
  this->Pacer->Start(static_cast<Id>(samples / std::pow(std::max(step, 1.0), 3)),
    this->Filter->GetDataInformation()->GetNumberOfCells(), leastStep);
}

void Preview::BeginFrame(bool isWhole)
{
  if (!this->IsShown())
  {
    this->StartPacer();
  }
  this->FrameStart = std::chrono::steady_clock::now();
  this->IsInFrame = true;
  const auto step = static_cast<int>(this->Pacer->NextStep());
  this->SendStep(step > 1 || isWhole ? step : 0);
  if (std::exchange(this->Step, step) != step)
  {
    this->Filter->MarkModified(this->Filter);
    ClearSelections(this->Filter);
  }
}

void Preview::EndFrame()
{
  if (std::exchange(this->IsInFrame, false) && this->Filter)
  {
    this->SendStep(0);
    const std::chrono::duration<double> time = std::chrono::steady_clock::now() - this->FrameStart;
    this->Pacer->Record(this->Step, time.count());
  }
}

void Preview::End()
{
  this->EndFrame();
  if (std::exchange(this->Step, 0) > 0 && this->Filter)
  {
    this->Filter->MarkModified(this->Filter);
  }
}

void Preview::SendStep(int step)
{
  CallOnServer(this->Filter, "SetPreviewStep", step);
}

} // namespace fastcontour
