// SPDX-License-Identifier: BSD-3-Clause
#include "Adapt/Origin.h"

#include "Adapt/Arrays.h"
#include "Core/Hash.h"

namespace fastcontour
{

Origin& Origin::Add(vtkDataArray* array)
{
  if (!array)
  {
    return this->Add(std::uint64_t{ 0 });
  }
  this->Arrays.push_back(array);
  const std::optional<ScalarType> type = ScalarTypeOf(array);
  return this->Watch(array)
    .Add(array->GetNumberOfValues())
    .Add(array->GetNumberOfComponents())
    .Add(type ? static_cast<std::uint64_t>(*type) + 1 : 0);
}

Origin& Origin::Add(std::uint64_t number)
{
  this->Marks.push_back(number);
  this->Numbers.push_back(number);
  return *this;
}

Origin& Origin::Add(std::function<std::vector<Id>()> list)
{
  this->List = std::move(list);
  return *this;
}

Origin& Origin::Watch(vtkObject* object)
{
  // No two objects ever have the same modification time, so it names the object too.
  this->Marks.push_back(object ? object->GetMTime() : 0);
  return *this;
}

std::uint64_t Origin::Fingerprint(Executor& executor) const
{
  std::vector<std::uint64_t> parts = this->Numbers;
  const auto addValues = [&](const void* values, Id count, vtkDataArray* array)
  { parts.push_back(HashBytes(values, count * array->GetDataTypeSize(), executor)); };
  for (vtkDataArray* array : this->Arrays)
  {
    if (IsContiguous(array))
    {
      addValues(array->GetVoidPointer(0), array->GetNumberOfValues(), array);
      continue;
    }
    for (int c = 0; c < array->GetNumberOfComponents(); ++c)
    {
      if (const std::optional<Field> view = ViewComponent(array, c))
      {
        addValues(view->Data, view->Count, array);
      }
      else
      {
        const vtkSmartPointer<vtkDataArray> copy = CopyComponent(array, c);
        addValues(copy->GetVoidPointer(0), copy->GetNumberOfValues(), copy);
      }
    }
  }
  if (const std::vector<Id> list = this->List ? this->List() : std::vector<Id>(); !list.empty())
  {
    parts.push_back(HashBytes(list.data(), Size(list) * Id{ sizeof(Id) }, executor));
  }
  return HashBytes(parts.data(), Size(parts) * Id{ sizeof(parts[0]) }, executor);
}

} // namespace fastcontour
