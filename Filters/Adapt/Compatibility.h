// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Compatibility_h
#define fastcontour_Compatibility_h

// Every difference between versions of VTK is settled here.

#include "Core/Base/Types.h"

#include <vtkAlgorithm.h>
#include <vtkCellArray.h>
#include <vtkIdTypeArray.h>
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
 * From VTK 9.2 to 9.6, a structure-of-arrays array may interleave its components after all, and
 * then logs an error when it is asked for one. Until 9.6, only a subclass can tell.
 */
template <typename T>
class SplitArray : public vtkSOADataArrayTemplate<T>
{
public:
  static bool IsSplit([[maybe_unused]] vtkSOADataArrayTemplate<T>* array)
  {
#if FASTCONTOUR_HAS_INTERLEAVED_SOA
    return array->*&SplitArray::StorageType == SplitArray::SOA;
#else
    return true;
#endif
  }
};

/// Null for a mesh that never had cells.
inline vtkDataArray* CellTypesOf(vtkUnstructuredGrid* grid)
{
#if FASTCONTOUR_HAS_IMPLICIT_CELLS
  return grid->GetCellTypes();
#else
  return grid->GetCellTypesArray();
#endif
}

/// Whether an array of cell types or of offsets stores only its first value and its step.
inline bool IsSeries([[maybe_unused]] vtkDataArray* array)
{
#if FASTCONTOUR_HAS_IMPLICIT_CELLS
  return array->GetArrayType() == vtkArrayTypes::VTK_CONSTANT_ARRAY ||
    array->GetArrayType() == vtkArrayTypes::VTK_AFFINE_ARRAY;
#else
  return false;
#endif
}

/// The arrays that hold the faces of polyhedra, as MeshInput::Faces has them; null if there are
/// none.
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

/// Whether a composite can hold polydata. From VTK 9.6 AMR is a tree too, but holds only grids.
inline bool HoldsAnyDataSet(vtkDataObject* data)
{
  return data->IsA("vtkDataObjectTree") && !data->IsA("vtkUniformGridAMR") &&
    !data->IsA("vtkAMRDataObject");
}

} // namespace fastcontour

#endif
