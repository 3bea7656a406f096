// SPDX-License-Identifier: BSD-3-Clause
#include "Adapt/Arrays.h"

#include "Adapt/Compatibility.h"

namespace fastcontour
{
namespace
{

template <typename T>
std::optional<Field> ViewSplitComponent(vtkDataArray* array, int component)
{
  auto* split = vtkArrayDownCast<vtkSOADataArrayTemplate<T>>(array);
  const T* values = split ? SplitArray<T>::Component(split, component) : nullptr;
  if (!values)
  {
    return {};
  }
  return Field{ values, ScalarTypeOf<T>(), array->GetNumberOfTuples(), 1 };
}

} // namespace

std::optional<ScalarType> ScalarTypeOf(vtkDataArray* array)
{
  switch (array->GetDataType())
  {
    vtkTemplateMacro(return ScalarTypeOf<VTK_TT>());
    default:
      return {};
  }
}

bool IsContiguous(vtkDataArray* array)
{
  return array->HasStandardMemoryLayout() && ScalarTypeOf(array);
}

std::optional<Field> ViewComponent(vtkDataArray* array, int component)
{
  if (IsContiguous(array))
  {
    return Field{ array->GetVoidPointer(component), *ScalarTypeOf(array),
      array->GetNumberOfTuples(), array->GetNumberOfComponents() };
  }
  switch (array->GetDataType())
  {
    vtkTemplateMacro(return ViewSplitComponent<VTK_TT>(array, component));
    default:
      return {};
  }
}

vtkSmartPointer<vtkDataArray> CopyComponent(vtkDataArray* array, int component)
{
  auto copy = vtk::TakeSmartPointer(
    vtkDataArray::CreateDataArray(ScalarTypeOf(array) ? array->GetDataType() : VTK_UNSIGNED_CHAR));
  const Id count = array->GetNumberOfTuples();
  Adopt(copy, Buffer(count * copy->GetDataTypeSize()), count, 1);
  copy->CopyComponent(0, array, component);
  return copy;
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
    to->Modified(); // forgets the ranges among the keys
  }
  auto* numbers = vtkDataArray::SafeDownCast(from);
  if (numbers && numbers->GetLookupTable())
  {
    vtkDataArray::SafeDownCast(to)->SetLookupTable(numbers->GetLookupTable());
  }
}

vtkSmartPointer<vtkAbstractArray> ArrayLike(vtkAbstractArray* source)
{
  auto array = vtk::TakeSmartPointer(vtkAbstractArray::CreateArray(source->GetDataType()));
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

std::string Quote(vtkAbstractArray* array)
{
  return array->GetName() ? "'" + std::string(array->GetName()) + "'" : "the unnamed array";
}

void CheckLength(vtkAbstractArray* array, Id count, const char* items)
{
  if (array->GetNumberOfTuples() != count)
  {
    throw InputError("The length of " + Quote(array) + " is " +
      std::to_string(array->GetNumberOfTuples()) + " tuples, but the dataset has " +
      std::to_string(count) + " " + items + ": give it one tuple for each, or remove it.");
  }
}

} // namespace fastcontour
