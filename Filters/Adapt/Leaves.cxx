// SPDX-License-Identifier: BSD-3-Clause
#include "Adapt/Leaves.h"

#include "Adapt/Arrays.h"

#include <vtkAlgorithm.h>
#include <vtkCellData.h>
#include <vtkCompositeDataIterator.h>
#include <vtkDataObjectTypes.h>
#include <vtkInformation.h>
#include <vtkMultiBlockDataSet.h>
#include <vtkPointData.h>

namespace fastcontour
{
namespace
{

/// Calls `visit(dataset, position)`. The position is null unless `input` is composite.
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

/// The array that the user asked for, by name or by role.
class Choice
{
public:
  explicit Choice(vtkInformation* information)
    : Name(information->Get(vtkDataObject::FIELD_NAME()))
    , Role(information->Has(vtkDataObject::FIELD_ATTRIBUTE_TYPE())
          ? information->Get(vtkDataObject::FIELD_ATTRIBUTE_TYPE())
          : vtkDataSetAttributes::SCALARS)
    , OnCells(information->Get(vtkDataObject::FIELD_ASSOCIATION()) ==
        vtkDataObject::FIELD_ASSOCIATION_CELLS)
  {
    // ParaView sends an empty name if the filter was made before its input had any data.
    this->Name = this->Name && *this->Name != 0 ? this->Name : nullptr;
  }

  vtkAbstractArray* In(vtkDataSetAttributes* data) const
  {
    return this->Name ? data->GetAbstractArray(this->Name) : data->GetAbstractAttribute(this->Role);
  }

  vtkAbstractArray* In(vtkDataSet* data) const
  {
    return this->OnCells ? nullptr : this->In(data->GetPointData());
  }

  std::string WhyAbsent(vtkDataSet* data) const
  {
    if (vtkAbstractArray* array = this->In(data->GetCellData()))
    {
      return "Cannot contour " + Quote(array) +
        ", which is cell data: apply Cell Data to Point Data first.";
    }
    std::string others;
    for (int i = 0; i < data->GetPointData()->GetNumberOfArrays(); ++i)
    {
      others += (i == 0 ? "" : ", ") + Quote(data->GetPointData()->GetAbstractArray(i));
    }
    const std::string side = this->OnCells ? "cell" : "point";
    return (this->Name ? "The input has no " + side + " array '" + this->Name + "': "
                       : "The input has no active " + side + " scalars: ") +
      (others.empty() ? "add a point array to contour by."
                      : "contour by one of the point arrays (" + others + ").");
  }

private:
  const char* Name;
  int Role;
  bool OnCells;
};

vtkDataArray* CheckScalars(vtkAbstractArray* array, int component, vtkDataSet* data)
{
  auto* numbers = vtkDataArray::SafeDownCast(array);
  if (!numbers)
  {
    throw InputError("Cannot contour " + Quote(array) +
      ", which holds no numbers: choose a "
      "numeric array.");
  }
  const int components = array->GetNumberOfComponents();
  if (component < 0 || component >= components)
  {
    throw InputError("Component " + std::to_string(component) + " of " + Quote(array) +
      " is out of range: set ArrayComponent between 0 and " + std::to_string(components - 1) + ".");
  }
  CheckLength(array, data->GetNumberOfPoints(), "points");
  return numbers;
}

} // namespace

std::vector<Leaf> FindLeaves(vtkDataObject* input, vtkInformation* choice, int component)
{
  const Choice wanted(choice);
  std::vector<Leaf> leaves;
  vtkDataSet* lacking = nullptr;
  bool found = false;
  ForEachDataSet(input,
    [&](vtkDataSet* data, vtkCompositeDataIterator* position)
    {
      leaves.push_back({ data, nullptr, component,
        position ? static_cast<int>(position->GetCurrentFlatIndex()) : -1 });
      if (data->GetNumberOfPoints() == 0 || data->GetNumberOfCells() == 0)
      {
        return;
      }
      if (vtkAbstractArray* array = wanted.In(data))
      {
        leaves.back().Scalars = CheckScalars(array, component, data);
        found = true;
      }
      else if (!lacking || wanted.In(data->GetCellData()))
      {
        lacking = data;
      }
    });
  if (lacking && !found)
  {
    throw InputError(wanted.WhyAbsent(lacking));
  }
  return leaves;
}

void AcceptDataSetsAndComposites(vtkInformation* inputPort)
{
  inputPort->Set(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkDataSet");
  inputPort->Append(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkCompositeDataSet");
}

void CreateOutputLike(vtkDataObject* input, int type, vtkInformation* outputInformation)
{
  vtkSmartPointer<vtkDataObject> wanted;
  if (vtkDataObjectTree::SafeDownCast(input))
  {
    wanted.TakeReference(input->NewInstance());
  }
  else if (vtkCompositeDataSet::SafeDownCast(input)) // AMR holds only images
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

void PlaceLeaves(vtkDataObject* input, const std::vector<vtkSmartPointer<vtkDataSet>>& results,
  vtkDataObject* output)
{
  auto* composite = vtkCompositeDataSet::SafeDownCast(output);
  if (composite)
  {
    composite->CopyStructure(vtkCompositeDataSet::SafeDownCast(input));
    composite->GetFieldData()->PassData(input->GetFieldData());
  }
  auto result = results.begin();
  ForEachDataSet(input,
    [&](vtkDataSet* data, vtkCompositeDataIterator* position)
    {
      (*result)->GetFieldData()->PassData(data->GetFieldData());
      composite ? composite->SetDataSet(position, *result) : output->ShallowCopy(*result);
      ++result;
    });
}

} // namespace fastcontour
