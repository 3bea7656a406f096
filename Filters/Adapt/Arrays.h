// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Arrays_h
#define fastcontour_Arrays_h

#include "Core/Buffer.h"
#include "Core/Grid/Field.h"

#include <vtkDataArray.h>
#include <vtkDataSetAttributes.h>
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

/// Copies the name, the information keys and the lookup table.
void CopyDescription(vtkAbstractArray* from, vtkAbstractArray* to);

/// An empty, contiguous array with the type, the components and the description of `source`.
vtkSmartPointer<vtkAbstractArray> ArrayLike(vtkAbstractArray* source);

/// The value of vtkDataSetAttributes' flag for a role that must not be blended, such as labels.
constexpr int NearestNeighbour = 2;

/// Adds `array` in the roles (vectors, texture coordinates, ...) that `source` has in `from`.
void AddInRoles(vtkAbstractArray* array, vtkDataSetAttributes* to, vtkAbstractArray* source,
  vtkDataSetAttributes* from);

///@{
/// The tuples with these ids, of one array or of all.
vtkSmartPointer<vtkAbstractArray> Gather(vtkAbstractArray* source, vtkIdList* ids);
void Gather(vtkDataSetAttributes* from, vtkIdList* ids, vtkDataSetAttributes* to);
///@}

/// For messages: 'Density', or "the unnamed array".
std::string Quote(vtkAbstractArray* array);

/// Throws InputError unless the array has one tuple for each of `count` points or cells.
void CheckLength(vtkAbstractArray* array, Id count, const char* items);

} // namespace fastcontour

#endif
