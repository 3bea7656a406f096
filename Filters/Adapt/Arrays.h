// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Arrays_h
#define fastcontour_Arrays_h

#include "Core/Buffer.h"
#include "Core/Grid/Field.h"

#include <vtkDataArray.h>
#include <vtkSmartPointer.h>

#include <optional>
#include <string>

namespace fastcontour
{

/// The type of an array's values; none for bits.
std::optional<ScalarType> ScalarTypeOf(vtkDataArray* array);

/// Whether the tuples lie one after another in memory.
bool IsContiguous(vtkDataArray* array);

/// A view of one component, if the array's layout allows one.
std::optional<Field> ViewComponent(vtkDataArray* array, int component);

/// A contiguous copy of one component, of any array.
vtkSmartPointer<vtkDataArray> CopyComponent(vtkDataArray* array, int component);

/// Makes an empty contiguous `array` own `memory`.
void Adopt(vtkDataArray* array, Buffer memory, Id tuples, int components);

template <typename Array>
vtkSmartPointer<Array> AdoptAs(Buffer memory, Id tuples, int components, const char* name = nullptr)
{
  auto array = vtkSmartPointer<Array>::New();
  Adopt(array, std::move(memory), tuples, components);
  array->SetName(name);
  return array;
}

/// For messages: 'Density', or "the unnamed array".
std::string Quote(vtkAbstractArray* array);

/// Throws InputError unless the array has one tuple for each of `count` points or cells.
void CheckLength(vtkAbstractArray* array, Id count, const char* items);

} // namespace fastcontour

#endif
