// SPDX-License-Identifier: BSD-3-Clause
#include "vtkRegionTableFilter.h"

#include "Adapt/Communicator.h"
#include "Adapt/Describe.h"
#include "Adapt/Guard.h"
#include "Adapt/Leaves.h"
#include "Adapt/MeasureArrays.h"
#include "Core/Region/RegionTable.h"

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

/// Returns the measures of the input as a whole if it has any, and otherwise those of each block.
std::vector<BlockMeasures> MeasuresOf(vtkDataObject* input)
{
  if (std::optional<Measures> whole = ReadMeasures(input))
  {
    return { { -1, 0, true, std::move(whole) } };
  }
  const Input described = DescribeDataSets(input, nullptr);
  std::vector<BlockMeasures> blocks;
  ForEachDataSet(input,
    [&](vtkDataSet* data, vtkCompositeDataIterator* /*position*/)
    {
      const BlockInput& block = described[blocks.size()];
      blocks.push_back({ block.Number, block.JoinGroup, block.CellCount > 0, ReadMeasures(data) });
    });
  return blocks;
}

} // namespace

vtkStandardNewMacro(vtkRegionTableFilter);

void vtkRegionTableFilter::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
}

int vtkRegionTableFilter::FillInputPortInformation(int /*port*/, vtkInformation* info)
{
  AcceptDataSetsAndComposites(info);
  return 1;
}

int vtkRegionTableFilter::RequestData(vtkInformation* /*request*/,
  vtkInformationVector** inputVector, vtkInformationVector* outputVector)
{
  vtkDataObject* input = vtkDataObject::GetData(inputVector[0], 0);
  const Communicator processes = CommunicatorFor(outputVector->GetInformationObject(0));
  Guard(this,
    [&]
    {
      std::vector<BlockMeasures> blocks;
      Prepare(processes, [&] { blocks = MeasuresOf(input); });
      const RegionTable regions = ListRegions(blocks, processes);
      vtkFieldData* columns = vtkTable::GetData(outputVector, 0)->GetRowData();
      // ParaView's spreadsheet and writers sort columns by name, so the names must sort in order.
      AddColumn<vtkDoubleArray>(columns, "EnclosedVolume", regions.Table.Volumes);
      AddMeasures(regions.Table, columns);
      columns->RemoveArray(MeasureNames::Volume);
      AddColumn<vtkIdTypeArray>(columns, "RegionId", regions.RegionIds);
      if (input->IsA("vtkCompositeDataSet"))
      {
        AddColumn<vtkIdTypeArray>(columns, "SourceBlock", regions.Blocks);
      }
    });
  return 1; // a failure has been reported, and the pipeline would add a second error
}
