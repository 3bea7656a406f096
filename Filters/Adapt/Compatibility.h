// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Compatibility_h
#define fastcontour_Compatibility_h

// Every difference between versions of VTK is settled here.

#include "Core/Types.h"

#include <vtkAlgorithm.h>
#include <vtkCellArray.h>
#include <vtkIdList.h>
#include <vtkIdTypeArray.h>
#include <vtkNew.h>
#include <vtkSOADataArrayTemplate.h>
#include <vtkUnstructuredGrid.h>

namespace fastcontour
{

inline bool WantsToAbort(vtkAlgorithm* algorithm)
{
#if FASTCONTOUR_HAS_CHECK_ABORT
  return algorithm->CheckAbort();
#else
  return algorithm->GetAbortExecute() != 0;
#endif
}

/**
 * After VTK 9.1, a structure-of-arrays array may interleave its components after all, and then
 * logs an error when it is asked for one. Until 9.6, only a subclass can tell.
 */
template <typename T>
class SplitArray : public vtkSOADataArrayTemplate<T>
{
public:
  /// Null if the component does not lie apart from the others.
  static const T* Component(vtkSOADataArrayTemplate<T>* array, int component)
  {
    return IsSplit<SplitArray>(array, 0) ? array->GetComponentArrayPointer(component) : nullptr;
  }

private:
  template <typename Self>
  static auto IsSplit(vtkSOADataArrayTemplate<T>* array, int /*preferred*/)
    -> decltype(Self::SOA, true)
  {
    return array->*&Self::StorageType == Self::SOA;
  }

  template <typename Self>
  static bool IsSplit(vtkSOADataArrayTemplate<T>* /*array*/, long /*fallback*/)
  {
    return true;
  }
};

/// The arrays that hold the faces of polyhedra; null if there are none.
inline std::vector<vtkDataArray*> FaceArrays(vtkUnstructuredGrid* grid)
{
#if FASTCONTOUR_HAS_POLYHEDRON_FACES
  std::vector<vtkDataArray*> arrays;
  for (vtkCellArray* cells : { grid->GetPolyhedronFaces(), grid->GetPolyhedronFaceLocations() })
  {
    arrays.push_back(cells ? cells->GetOffsetsArray() : nullptr);
    arrays.push_back(cells ? cells->GetConnectivityArray() : nullptr);
  }
  return arrays;
#else
  return { grid->GetFaces(), grid->GetFaceLocations() };
#endif
}

/// The point ids of each face of a polyhedron; none if its faces are absent or cut short.
inline std::vector<std::vector<vtkIdType>> FacesOf(vtkUnstructuredGrid* grid, vtkIdType cell)
{
#if FASTCONTOUR_HAS_POLYHEDRON_FACES
  vtkNew<vtkIdList> stream;
  grid->GetFaceStream(cell, stream);
  const vtkIdType* next = stream->begin();
  const vtkIdType* end = stream->end();
#else
  vtkIdTypeArray* stream = grid->GetFaces();
  vtkIdTypeArray* starts = grid->GetFaceLocations();
  if (!stream || !starts || cell >= starts->GetNumberOfValues() || starts->GetValue(cell) < 0 ||
    starts->GetValue(cell) >= stream->GetNumberOfValues())
  {
    return {};
  }
  const vtkIdType* next = stream->GetPointer(starts->GetValue(cell));
  const vtkIdType* end = stream->GetPointer(0) + stream->GetNumberOfValues();
#endif
  std::vector<std::vector<vtkIdType>> faces;
  for (vtkIdType count = next == end ? 0 : *next++; count > 0; --count, next += *next + 1)
  {
    if (next == end || *next < 0 || *next >= end - next)
    {
      return {};
    }
    faces.emplace_back(next + 1, next + 1 + *next);
  }
  return faces;
}

} // namespace fastcontour

#endif
