// SPDX-License-Identifier: BSD-3-Clause
#include "vtkIsovalueSpectrumFilter.h"

#include "Adapt/Communicator.h"
#include "Adapt/Describe.h"
#include "Adapt/Guard.h"
#include "Adapt/Leaves.h"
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
  };
}

/// Adds a column of the class `Column` to the table, with the first `rows` of `values`.
template <typename Column, typename T>
void AddColumn(vtkTable* table, const char* name, const std::vector<T>& values, Id rows)
{
  vtkNew<Column> column;
  column->SetName(name);
  column->SetNumberOfValues(rows);
  std::copy_n(values.begin(), rows, column->GetPointer(0));
  table->AddColumn(column);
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
  return 1;
}

int vtkIsovalueSpectrumFilter::RequestData(vtkInformation* /*request*/,
  vtkInformationVector** inputVector, vtkInformationVector* outputVector)
{
  Options options;
  options.ContourBy = DescribeChoice(this->GetInputArrayInformation(0), this->ArrayComponent);
  options.Processes = CommunicatorFor(outputVector->GetInformationObject(0));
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
      const Spectrum spectrum = this->OwnEngine->Tabulate(blocks, options, executor);
      const Id rows = options.Processes.Self == 0 ? Size(spectrum.Values) : 0;
      vtkTable* table = vtkTable::GetData(outputVector, 0);
      AddColumn<vtkDoubleArray>(table, "Isovalue", spectrum.Values, rows);
      AddColumn<vtkIdTypeArray>(table, "ActiveCells", spectrum.Active, rows);
      AddColumn<vtkIdTypeArray>(table, "CellsBelow", spectrum.Below, rows);
      if (options.Regions.Measures)
      {
        AddColumn<vtkDoubleArray>(table, "Area", spectrum.Areas, rows);
        AddColumn<vtkDoubleArray>(table, "Volume", spectrum.Volumes, rows);
      }
    });
  return 1; // a failure has been reported, and the pipeline would add a second error
}
