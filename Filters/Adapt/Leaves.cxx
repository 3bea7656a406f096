// SPDX-License-Identifier: BSD-3-Clause
#include "Adapt/Leaves.h"

#include "Adapt/Compatibility.h"

#include <vtkAlgorithm.h>
#include <vtkCompositeDataIterator.h>
#include <vtkDataObjectTypes.h>
#include <vtkFieldData.h>
#include <vtkInformation.h>
#include <vtkMultiBlockDataSet.h>
#include <vtkPartitionedDataSetCollection.h>

namespace fastcontour
{

void ForEachDataSet(
  vtkDataObject* input, const std::function<void(vtkDataSet*, vtkCompositeDataIterator*)>& visit)
{
  if (auto* single = vtkDataSet::SafeDownCast(input))
  {
    visit(single, nullptr);
  }
  else if (auto* composite = vtkCompositeDataSet::SafeDownCast(input))
  {
    const auto at = vtk::TakeSmartPointer(composite->NewIterator());
    for (at->InitTraversal(); !at->IsDoneWithTraversal(); at->GoToNextItem())
    {
      if (auto* block = vtkDataSet::SafeDownCast(at->GetCurrentDataObject()))
      {
        visit(block, at);
      }
    }
  }
}

void AcceptDataSetsAndComposites(vtkInformation* inputPort)
{
  inputPort->Set(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkDataSet");
  inputPort->Append(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkCompositeDataSet");
}

void CreateOutputLike(vtkDataObject* input, int type, vtkInformation* outputInformation)
{
  vtkSmartPointer<vtkDataObject> wanted;
  if (input && HoldsAnyDataSet(input))
  {
    wanted.TakeReference(input->NewInstance());
  }
  else if (vtkPartitionedDataSetCollection::SafeDownCast(input)) // AMR holds only images
  {
    wanted = vtkSmartPointer<vtkPartitionedDataSetCollection>::New();
  }
  else if (vtkCompositeDataSet::SafeDownCast(input)) // AMR that is not a tree
  {
    wanted = vtkSmartPointer<vtkMultiBlockDataSet>::New();
  }
  else
  {
    wanted.TakeReference(vtkDataObjectTypes::NewDataObject(type));
  }
  vtkDataObject* current = vtkDataObject::GetData(outputInformation);
  if (!current || current->GetDataObjectType() != wanted->GetDataObjectType())
  {
    outputInformation->Set(vtkDataObject::DATA_OBJECT(), wanted);
  }
}

void PlaceLeaves(vtkDataObject* input, vtkDataObject* output,
  const std::function<vtkSmartPointer<vtkDataSet>(vtkDataSet*)>& make)
{
  auto* composite = vtkCompositeDataSet::SafeDownCast(output);
  if (composite)
  {
    composite->CopyStructure(vtkCompositeDataSet::SafeDownCast(input));
    composite->GetFieldData()->PassData(input->GetFieldData());
  }
  ForEachDataSet(input,
    [&](vtkDataSet* data, vtkCompositeDataIterator* position)
    {
      const vtkSmartPointer<vtkDataSet> result = make(data);
      if (data->GetFieldData()->GetNumberOfArrays() > 0)
      {
        vtkNew<vtkFieldData> fields;
        fields->PassData(data->GetFieldData());
        fields->PassData(result->GetFieldData()); // these replace any of the same name
        result->SetFieldData(fields);
      }
      composite ? composite->SetDataSet(position, result) : output->ShallowCopy(result);
    });
}

} // namespace fastcontour
