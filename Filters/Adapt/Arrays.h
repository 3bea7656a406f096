// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Arrays_h
#define fastcontour_Arrays_h

#include "Core/Base/Buffer.h"
#include "Core/Engine/Array.h"

#include <vtkDataArray.h>
#include <vtkDataSetAttributes.h>
#include <vtkSmartPointer.h>

namespace fastcontour
{

/// A view of an array of any type and layout. The array must outlive it.
Array Describe(vtkAbstractArray* array);

/// A stamp that changes with either of two times of modification.
constexpr std::uint64_t JointStamp(vtkMTimeType a, vtkMTimeType b)
{
  return a * 0x9E3779B97F4A7C15 + b;
}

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

} // namespace fastcontour

#endif
