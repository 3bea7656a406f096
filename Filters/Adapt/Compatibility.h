// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Compatibility_h
#define fastcontour_Compatibility_h

#include "Core/Base/Types.h"

#include <vtkAlgorithm.h>
#include <vtkCellArray.h>
#include <vtkHyperTree.h>
#include <vtkIdTypeArray.h>
#include <vtkSOADataArrayTemplate.h>
#include <vtkUnstructuredGrid.h>

/**
 * @file
 * Settles every difference between versions of VTK, so that no other file need test for one. The
 * build defines the FASTCONTOUR_HAS_* macros to suit the VTK that it finds.
 */

namespace fastcontour
{

/// Returns whether the algorithm has been asked to abort its execution.
inline bool WantsToAbort(vtkAlgorithm* algorithm)
{
#if FASTCONTOUR_HAS_CHECK_ABORT
  return algorithm->CheckAbort();
#else
  return algorithm->GetAbortExecute() != 0;
#endif
}

/// Appends all the nodes of a hyper tree to three lists, breadth first.
inline void AppendBreadthFirst(
  vtkHyperTree* tree, vtkTypeInt64Array* nodesPerDepth, vtkBitArray* isRefined, vtkIdList* ids)
{
#if FASTCONTOUR_HAS_DEPTH_LIMITED_TREES
  tree->ComputeBreadthFirstOrderDescriptor(
    VTK_UNSIGNED_INT_MAX, nullptr, nodesPerDepth, isRefined, ids);
#else
  tree->ComputeBreadthFirstOrderDescriptor(nullptr, nodesPerDepth, isRefined, ids);
#endif
}

/**
 * Tells whether a structure-of-arrays array really keeps its components apart.
 *
 * From VTK 9.2 to 9.6, such an array may interleave its components after all, and then logs an
 * error when it is asked for one. Until 9.6, only a subclass can tell.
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

/**
 * An array of the class `Base` whose subclass gets the first try at each request for ranges. From
 * VTK 9.2 such a request may come with ghost flags, and then it is left to VTK.
 */
template <typename Base>
class RangeHooks : public Base
{
protected:
  /// Writes the range of each component, or else of the tuples' lengths, and returns true. It must
  /// return false if a value is not finite.
  virtual bool KnowsRanges(double* ranges, bool ofLengths) = 0;

#if FASTCONTOUR_HAS_GHOST_RANGES
#define FASTCONTOUR_RANGE_HOOK(method, ofLengths)                                                  \
  using Base::method;                                                                              \
  bool method(double* ranges, const unsigned char* ghosts, unsigned char skipped) override         \
  {                                                                                                \
    return (!ghosts && this->KnowsRanges(ranges, ofLengths)) ||                                    \
      this->Base::method(ranges, ghosts, skipped);                                                 \
  }
#else
#define FASTCONTOUR_RANGE_HOOK(method, ofLengths)                                                  \
  bool method(double* ranges) override                                                             \
  {                                                                                                \
    return this->KnowsRanges(ranges, ofLengths) || this->Base::method(ranges);                     \
  }
#endif
  FASTCONTOUR_RANGE_HOOK(ComputeScalarRange, false)
  FASTCONTOUR_RANGE_HOOK(ComputeFiniteScalarRange, false)
  FASTCONTOUR_RANGE_HOOK(ComputeVectorRange, true)
  FASTCONTOUR_RANGE_HOOK(ComputeFiniteVectorRange, true)
#undef FASTCONTOUR_RANGE_HOOK
};

/// Returns the array of a grid's cell types, or null if the grid never had cells.
inline vtkDataArray* CellTypesOf(vtkUnstructuredGrid* grid)
{
#if FASTCONTOUR_HAS_IMPLICIT_CELLS
  return grid->GetCellTypes();
#else
  return grid->GetCellTypesArray();
#endif
}

/// Returns whether an array of cell types or of offsets stores only its first value and its step.
inline bool IsSeries([[maybe_unused]] vtkDataArray* array)
{
#if FASTCONTOUR_HAS_IMPLICIT_CELLS
  return array->GetArrayType() == vtkArrayTypes::VTK_CONSTANT_ARRAY ||
    array->GetArrayType() == vtkArrayTypes::VTK_AFFINE_ARRAY;
#else
  return false;
#endif
}

/// Returns the two or four arrays that hold the faces of polyhedra, in the order of
/// MeshInput::Faces. They are null if the grid has no such faces.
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

/// Returns whether `data` is a composite whose leaves may be of any type, and so may be polydata.
/// From VTK 9.6 AMR is a tree too, but holds only grids.
inline bool HoldsAnyDataSet(vtkDataObject* data)
{
  return data->IsA("vtkDataObjectTree") && !data->IsA("vtkUniformGridAMR") &&
    !data->IsA("vtkAMRDataObject");
}

} // namespace fastcontour

#endif
