// SPDX-License-Identifier: BSD-3-Clause
#include "vtkIsovalueSpectrumFilter.h"

#include "Adapt/Communicator.h"
#include "Adapt/Describe.h"
#include "Adapt/Guard.h"
#include "Adapt/Leaves.h"
#include "Adapt/MeasureArrays.h"
#include "Adapt/PropertyList.h"
#include "Adapt/SmpExecutor.h"
#include "Adapt/VtkCases.h"
#include "Core/Engine/Engine.h"

#include <vtkDataSetAttributes.h>
#include <vtkDoubleArray.h>
#include <vtkIdTypeArray.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkTable.h>

using namespace fastcontour;

namespace
{

PropertyValues PropertiesOf(vtkIsovalueSpectrumFilter* filter)
{
  return {
    FASTCONTOUR_INTEGER(filter, ArrayComponent),
    FASTCONTOUR_INTEGER(filter, NumberOfSamples),
    FASTCONTOUR_INTEGER(filter, UseCustomRange),
    FASTCONTOUR_NUMBERS(filter, CustomRange, 2),
    FASTCONTOUR_INTEGER(filter, ComputeMeasures),
    FASTCONTOUR_INTEGER(filter, StitchLevels),
  };
}

} // namespace

vtkStandardNewMacro(vtkIsovalueSpectrumFilter);

vtkIsovalueSpectrumFilter::vtkIsovalueSpectrumFilter()
  : OwnEngine(std::make_unique<fastcontour::Engine>(VtkCases()))
{
  this->Superclass::SetInputArrayToProcess(
    0, 0, 0, vtkDataObject::FIELD_ASSOCIATION_POINTS, vtkDataSetAttributes::SCALARS);
}

vtkIsovalueSpectrumFilter::~vtkIsovalueSpectrumFilter() = default;

void vtkIsovalueSpectrumFilter::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  PrintProperties(os, indent, PropertiesOf(this));
}

int vtkIsovalueSpectrumFilter::FillInputPortInformation(int /*port*/, vtkInformation* info)
{
  AcceptDataSetsAndComposites(info);
  AcceptTrees(info);
  return 1;
}

int vtkIsovalueSpectrumFilter::RequestData(vtkInformation* /*request*/,
  vtkInformationVector** inputVector, vtkInformationVector* outputVector)
{
  Options options;
  options.ContourBy = DescribeChoice(this->GetInputArrayInformation(0), this->ArrayComponent);
  options.Processes = CommunicatorFor(outputVector->GetInformationObject(0));
  options.Refined = RefinedKindOf(vtkDataObject::GetData(inputVector[0], 0));
  SetProperties(options, PropertiesOf(this));
  Guard(this,
    [&]
    {
      Input blocks;
      Prepare(options.Processes,
        [&]
        {
          blocks = DescribeInput(
            vtkDataObject::GetData(inputVector[0], 0), this->GetInputArrayInformation(0));
        });
      SmpExecutor executor(this);
      Spectrum spectrum = this->OwnEngine->Tabulate(blocks, options, executor);
      if (options.Processes.Self != 0)
      {
        spectrum = Spectrum(); // only the first rank has rows
      }
      vtkFieldData* columns = vtkTable::GetData(outputVector, 0)->GetRowData();
      AddColumn<vtkDoubleArray>(columns, "Isovalue", spectrum.Values);
      AddColumn<vtkIdTypeArray>(columns, "ActiveCells", spectrum.Active);
      AddColumn<vtkIdTypeArray>(columns, "CellsBelow", spectrum.Below);
      if (options.Regions.Measures)
      {
        AddColumn<vtkDoubleArray>(columns, "Area", spectrum.Areas);
        AddColumn<vtkDoubleArray>(columns, "Volume", spectrum.Volumes);
      }
    });
  return 1; // a failure has been reported, and the pipeline would add a second error
}
