// SPDX-License-Identifier: BSD-3-Clause
#include "Adapt/CarriedArrays.h"

#include "Adapt/Arrays.h"
#include "Core/Surface/Attributes.h"

#include <vtkCellData.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

namespace fastcontour
{
namespace
{

/// The array's tuples, if Core can read them.
std::optional<Tuples> TuplesOf(vtkAbstractArray* array)
{
  auto* numbers = vtkDataArray::SafeDownCast(array);
  if (!numbers || !IsContiguous(numbers))
  {
    return {};
  }
  return Tuples{ numbers->GetVoidPointer(0), *ScalarTypeOf(numbers),
    numbers->GetNumberOfComponents() };
}

/// An array like `source` that owns `values`, or that has room for `count` tuples.
vtkSmartPointer<vtkAbstractArray> ArrayOf(vtkAbstractArray* source, Buffer values, Id count)
{
  vtkSmartPointer<vtkAbstractArray> array = ArrayLike(source);
  if (values)
  {
    Adopt(
      vtkDataArray::SafeDownCast(array), std::move(values), count, source->GetNumberOfComponents());
  }
  else
  {
    array->SetNumberOfTuples(count);
  }
  return array;
}

Blend BlendOf(vtkAbstractArray* array, vtkDataSetAttributes* data)
{
  for (int role = 0; role < vtkDataSetAttributes::NUM_ATTRIBUTES; ++role)
  {
    if (data->GetAbstractAttribute(role) == array &&
      data->GetCopyAttribute(role, vtkDataSetAttributes::INTERPOLATE) == NearestNeighbour)
    {
      return Blend::Nearest;
    }
  }
  return Blend::Linear;
}

vtkSmartPointer<vtkAbstractArray> Interpolate(vtkAbstractArray* source, Blend blend,
  vtkAbstractArray* hostTuples, const Surface& surface, Executor& executor)
{
  const std::optional<Tuples> tuples = TuplesOf(source);
  auto array = ArrayOf(source,
    tuples ? InterpolatePoints(*tuples, blend, surface, executor) : Buffer(), surface.PointCount);
  for (Id point = 0; (hostTuples || !tuples) && point < surface.PointCount; ++point)
  {
    const Crossing& at = surface.Crossings.As<Crossing>()[point];
    if (at.From < 0)
    {
      array->SetTuple(point, at.To, hostTuples);
    }
    else if (!tuples && blend == Blend::Nearest)
    {
      array->SetTuple(point, at.Nearest(), source);
    }
    else if (!tuples)
    {
      array->InterpolateTuple(point, at.From, source, at.To, source, at.T);
    }
  }
  return array;
}

vtkSmartPointer<vtkAbstractArray> Copy(
  vtkAbstractArray* source, const Surface& surface, Executor& executor)
{
  const std::optional<Tuples> tuples = TuplesOf(source);
  auto array = ArrayOf(source, tuples ? CopyCells(*tuples, surface, executor) : Buffer(),
    surface.Cells[0].Count + surface.Cells[1].Count + surface.Cells[2].Count);
  Id next = 0;
  for (const Primitives& cells : surface.Cells)
  {
    for (Id i = 0; !tuples && i < cells.Count; ++i)
    {
      array->SetTuple(next++, cells.SourceCells.As<Id>()[i], source);
    }
  }
  return array;
}

} // namespace

CarriedArrays::CarriedArrays(const Leaf& leaf, bool withGhosts)
  : Input(leaf.Data)
{
  // Ids name the input's points and cells, and flags have no values in between.
  vtkPointData* points = leaf.Data->GetPointData();
  for (int i = 0; i < points->GetNumberOfArrays(); ++i)
  {
    vtkAbstractArray* array = points->GetAbstractArray(i);
    CheckLength(array, leaf.Data->GetNumberOfPoints(), "points");
    if (array != leaf.Scalars && array->GetDataType() != VTK_ID_TYPE &&
      array != points->GetGlobalIds() && array != points->GetPedigreeIds() &&
      array != points->GetAbstractArray(vtkDataSetAttributes::GhostArrayName()))
    {
      this->OnPoints.push_back(array);
    }
  }
  vtkCellData* cells = leaf.Data->GetCellData();
  for (int i = 0; i < cells->GetNumberOfArrays(); ++i)
  {
    vtkAbstractArray* array = cells->GetAbstractArray(i);
    CheckLength(array, leaf.Data->GetNumberOfCells(), "cells");
    if (array != cells->GetGlobalIds() &&
      (withGhosts || array != cells->GetAbstractArray(vtkDataSetAttributes::GhostArrayName())))
    {
      this->OnCells.push_back(array);
    }
  }
}

void CarriedArrays::AddTo(vtkPolyData* output, const Surface& surface,
  const std::vector<vtkSmartPointer<vtkAbstractArray>>& hostTuples, Executor& executor) const
{
  for (Id i = 0; i < Size(this->OnPoints); ++i)
  {
    vtkAbstractArray* made = hostTuples.empty() ? nullptr : hostTuples.at(i).Get();
    const Blend blend = BlendOf(this->OnPoints[i], this->Input->GetPointData());
    AddInRoles(Interpolate(this->OnPoints[i], blend, made, surface, executor),
      output->GetPointData(), this->OnPoints[i], this->Input->GetPointData());
  }
  for (vtkAbstractArray* source : this->OnCells)
  {
    AddInRoles(
      Copy(source, surface, executor), output->GetCellData(), source, this->Input->GetCellData());
  }
}

} // namespace fastcontour
