// SPDX-License-Identifier: BSD-3-Clause
#include "Adapt/Arrays.h"

#include "Adapt/Compatibility.h"
#include "Adapt/RangedArray.h"

#include <vtkIdList.h>

namespace fastcontour
{
namespace
{

/// Sets the view's type and its ways to the numbers: pointers if the layout allows them, and always
/// a function that copies one component out.
template <typename T>
void DescribeNumbers(vtkDataArray* array, Array& view)
{
  view.Type = ScalarTypeOf<T>();
  auto* split = vtkArrayDownCast<vtkSOADataArrayTemplate<T>>(array);
  if (array->HasStandardMemoryLayout() && !view.HoldsBits)
  {
    view.Data = array->GetVoidPointer(0);
  }
  for (int c = 0; split && SplitArray<T>::IsSplit(split) && c < view.Components; ++c)
  {
    view.Columns.push_back(split->GetComponentArrayPointer(c));
  }
  view.Fetch = [array](int component, void* values)
  {
    vtkNew<vtkAOSDataArrayTemplate<T>> column;
    column->SetArray(static_cast<T*>(values), array->GetNumberOfTuples(), 1);
    column->CopyComponent(0, array, component);
  };
}

} // namespace

Array Describe(vtkAbstractArray* array)
{
  Array view;
  view.Name = array->GetName() ? array->GetName() : "";
  view.Components = array->GetNumberOfComponents();
  view.Count = array->GetNumberOfTuples();
  view.Stamp = array->GetMTime(); // no two objects ever have the same
  view.HoldsBits = array->GetDataType() == VTK_BIT;
  if (auto* numbers = vtkDataArray::SafeDownCast(array))
  {
    switch (view.HoldsBits ? VTK_UNSIGNED_CHAR : array->GetDataType())
    {
      vtkTemplateMacro(DescribeNumbers<VTK_TT>(numbers, view));
      default:
        break;
    }
  }
  return view;
}

void Adopt(vtkDataArray* array, Buffer memory, Id tuples, int components)
{
  array->SetNumberOfComponents(components);
  array->SetVoidArray(
    memory.Release(), tuples * components, 0, vtkAbstractArray::VTK_DATA_ARRAY_USER_DEFINED);
  array->SetArrayFreeFunction(Buffer::Free);
}

void CopyDescription(vtkAbstractArray* from, vtkAbstractArray* to)
{
  to->SetName(from->GetName());
  if (from->HasInformation())
  {
    to->CopyInformation(from->GetInformation(), 1);
    to->Modified(); // drops the cached ranges that came with the keys
  }
  auto* numbers = vtkDataArray::SafeDownCast(from);
  if (numbers && numbers->GetLookupTable())
  {
    vtkDataArray::SafeDownCast(to)->SetLookupTable(numbers->GetLookupTable());
  }
}

vtkSmartPointer<vtkAbstractArray> ArrayLike(vtkAbstractArray* source)
{
  const int type = source->GetDataType();
  vtkSmartPointer<vtkAbstractArray> array = type == VTK_FLOAT || type == VTK_DOUBLE
    ? vtkSmartPointer<vtkAbstractArray>(NewRangedArray(type))
    : vtk::TakeSmartPointer(vtkAbstractArray::CreateArray(type));
  array->SetNumberOfComponents(source->GetNumberOfComponents());
  array->CopyComponentNames(source);
  CopyDescription(source, array);
  return array;
}

void AddInRoles(vtkAbstractArray* array, vtkDataSetAttributes* to, vtkAbstractArray* source,
  vtkDataSetAttributes* from)
{
  const int index = to->AddArray(array);
  for (int role = 0; role < vtkDataSetAttributes::NUM_ATTRIBUTES; ++role)
  {
    if (from->GetAbstractAttribute(role) == source)
    {
      to->SetActiveAttribute(index, role);
      if (from->GetCopyAttribute(role, vtkDataSetAttributes::INTERPOLATE) == NearestNeighbour)
      {
        to->SetCopyAttribute(role, NearestNeighbour, vtkDataSetAttributes::INTERPOLATE);
      }
    }
  }
}

vtkSmartPointer<vtkAbstractArray> Gather(vtkAbstractArray* source, vtkIdList* ids)
{
  vtkSmartPointer<vtkAbstractArray> array = ArrayLike(source);
  array->SetNumberOfTuples(ids->GetNumberOfIds());
  source->GetTuples(ids, array);
  return array;
}

void Gather(vtkDataSetAttributes* from, vtkIdList* ids, vtkDataSetAttributes* to)
{
  for (int i = 0; i < from->GetNumberOfArrays(); ++i)
  {
    AddInRoles(Gather(from->GetAbstractArray(i), ids), to, from->GetAbstractArray(i), from);
  }
}

} // namespace fastcontour
