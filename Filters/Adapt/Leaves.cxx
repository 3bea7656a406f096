// SPDX-License-Identifier: BSD-3-Clause
#include "Adapt/Leaves.h"

#include "Adapt/Compatibility.h"

#include <vtkAlgorithm.h>
#include <vtkCompositeDataIterator.h>
#include <vtkDataObjectTypes.h>
#include <vtkFieldData.h>
#include <vtkHyperTreeGrid.h>
#include <vtkInformation.h>
#include <vtkMultiBlockDataSet.h>
#include <vtkPartitionedDataSetCollection.h>

namespace fastcontour
{

bool IsLeaf(vtkDataObject* data)
{
  return vtkDataSet::SafeDownCast(data) || vtkHyperTreeGrid::SafeDownCast(data);
}

void ForEachLeaf(
  vtkDataObject* input, const std::function<void(vtkDataObject*, vtkCompositeDataIterator*)>& visit)
{
  if (IsLeaf(input))
  {
    visit(input, nullptr);
  }
  else if (auto* composite = vtkCompositeDataSet::SafeDownCast(input))
  {
    const auto at = vtk::TakeSmartPointer(composite->NewIterator());
    for (at->InitTraversal(); !at->IsDoneWithTraversal(); at->GoToNextItem())
    {
      if (IsLeaf(at->GetCurrentDataObject()))
      {
        visit(at->GetCurrentDataObject(), at);
      }
    }
  }
}

void ForEachDataSet(
  vtkDataObject* input, const std::function<void(vtkDataSet*, vtkCompositeDataIterator*)>& visit)
{
  ForEachLeaf(input,
    [&](vtkDataObject* leaf, vtkCompositeDataIterator* position)
    {
      if (auto* data = vtkDataSet::SafeDownCast(leaf))
      {
        visit(data, position);
      }
    });
}

void AcceptTrees(vtkInformation* inputPort)
{
  inputPort->Append(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkHyperTreeGrid");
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
  const std::function<vtkSmartPointer<vtkDataSet>(vtkDataObject*)>& make)
{
  auto* composite = vtkCompositeDataSet::SafeDownCast(output);
  if (composite)
  {
    composite->CopyStructure(vtkCompositeDataSet::SafeDownCast(input));
    composite->GetFieldData()->PassData(input->GetFieldData());
  }
  ForEachLeaf(input,
    [&](vtkDataObject* data, vtkCompositeDataIterator* position)
    {
      const vtkSmartPointer<vtkDataSet> result = make(data);
      if (result && data->GetFieldData()->GetNumberOfArrays() > 0)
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
