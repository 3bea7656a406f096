// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Arrays_h
#define fastcontour_Arrays_h

#include "Core/Base/Buffer.h"
#include "Core/Engine/Array.h"

#include <vtkDataArray.h>
#include <vtkDataSetAttributes.h>
#include <vtkSmartPointer.h>

/**
 * @file
 * Helps with single VTK arrays: describes them to the engine, hands them the engine's memory, and
 * makes new arrays that keep the name, keys and roles of old ones. A role is one of the attribute
 * types of vtkDataSetAttributes, such as vectors or texture coordinates.
 */

namespace fastcontour
{

/// Returns the engine's view of an array of any type and layout. The array must outlive the view.
Array Describe(vtkAbstractArray* array);

/// Combines two modification times into one stamp, which changes when either of them does.
constexpr std::uint64_t JointStamp(vtkMTimeType a, vtkMTimeType b)
{
  return a * 0x9E3779B97F4A7C15 + b;
}

/// Hands `memory` to an empty, contiguous `array` without a copy. The array will free it.
void Adopt(vtkDataArray* array, Buffer memory, Id tuples, int components);

/// Returns a new VTK array of the class `Array`, which takes over `memory` without a copy.
template <typename Array>
vtkSmartPointer<Array> AdoptAs(Buffer memory, Id tuples, int components, const char* name = nullptr)
{
  auto array = vtkSmartPointer<Array>::New();
  Adopt(array, std::move(memory), tuples, components);
  array->SetName(name);
  return array;
}

/// Copies an array's description: its name, its information keys and its lookup table.
void CopyDescription(vtkAbstractArray* from, vtkAbstractArray* to);

/// Returns an empty, contiguous array with the type, components, name, information keys and lookup
/// table of `source`.
vtkSmartPointer<vtkAbstractArray> ArrayLike(vtkAbstractArray* source);

/// vtkDataSetAttributes' INTERPOLATE flag has this value for a role whose values must not be
/// blended, such as labels.
constexpr int NearestNeighbour = 2;

/// Adds `array` to `to`, and gives it each role that `source` has in `from`. A role that must not
/// be blended keeps that flag.
void AddInRoles(vtkAbstractArray* array, vtkDataSetAttributes* to, vtkAbstractArray* source,
  vtkDataSetAttributes* from);

/// Returns a new array like `source`, which holds the tuples with these ids.
vtkSmartPointer<vtkAbstractArray> Gather(vtkAbstractArray* source, vtkIdList* ids);

/// Copies the tuples with these ids from every array of `from` to a new array of `to`, in the same
/// roles.
void Gather(vtkDataSetAttributes* from, vtkIdList* ids, vtkDataSetAttributes* to);

} // namespace fastcontour

#endif
