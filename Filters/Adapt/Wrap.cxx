// SPDX-License-Identifier: BSD-3-Clause
#include "Adapt/Wrap.h"

#include "Adapt/Arrays.h"
#include "Adapt/Leaves.h"
#include "Adapt/MeasureArrays.h"
#include "Adapt/RangedArray.h"

#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkDoubleArray.h>
#include <vtkIdList.h>
#include <vtkIdTypeArray.h>
#include <vtkPointData.h>
#include <vtkTypeInt32Array.h>
#include <vtkTypeInt64Array.h>
#include <vtkTypeTraits.h>
#include <vtkUnsignedCharArray.h>

namespace fastcontour
{
namespace
{

/// Returns a cell array that takes over the primitives' memory, in VTK arrays of the class `Ids`.
template <typename Ids>
vtkSmartPointer<vtkCellArray> AdoptCells(Primitives& cells)
{
  const Id ids = cells.Offsets.As<typename Ids::ValueType>()[cells.Count];
  auto array = vtkSmartPointer<vtkCellArray>::New();
  array->SetData(AdoptAs<Ids>(std::move(cells.Offsets), cells.Count + 1, 1).Get(),
    AdoptAs<Ids>(std::move(cells.Connectivity), ids, 1).Get());
  return array;
}

/// Returns an array of floats or doubles, by `type`, that takes over `memory`.
vtkSmartPointer<vtkDataArray> AdoptReals(
  int type, Buffer memory, Id tuples, int components, const char* name = nullptr)
{
  vtkSmartPointer<vtkDataArray> array = NewRangedArray(type);
  Adopt(array, std::move(memory), tuples, components);
  array->SetName(name);
  return array;
}

/// Moves the surface's points and primitives into `output`.
void AdoptGeometry(Surface& surface, vtkPolyData* output)
{
  vtkNew<vtkPoints> points;
  points->SetData(AdoptReals(surface.Options.DoublePoints ? VTK_DOUBLE : VTK_FLOAT,
    std::move(surface.Points), surface.PointCount, 3));
  output->SetPoints(points);

  const std::array<void (vtkPolyData::*)(vtkCellArray*), 3> setters{ &vtkPolyData::SetVerts,
    &vtkPolyData::SetLines, &vtkPolyData::SetPolys };
  for (int kind = 0; kind < 3; ++kind)
  {
    Primitives& cells = surface.Cells[kind];
    if (cells.Count > 0)
    {
      (output->*setters[kind])(surface.WideIds ? AdoptCells<vtkTypeInt64Array>(cells)
                                               : AdoptCells<vtkTypeInt32Array>(cells));
    }
  }
}

/// Adds a point array as the active one of a role. Unlike SetScalars and its kin, this keeps the
/// array that had the role.
void AddInRole(vtkPolyData* output, vtkDataArray* array, int role)
{
  output->GetPointData()->SetActiveAttribute(output->GetPointData()->AddArray(array), role);
}

/// Fills `array` with the point array `source`, interpolated at the surface's points. It serves
/// arrays that only VTK can read: of strings, of bits, or implicit.
void BlendTuples(
  vtkAbstractArray* source, Blend method, const Result& result, vtkAbstractArray* array)
{
  vtkNew<vtkIdList> ids;
  std::vector<double> weights;
  for (Id point = 0; point < result.Geometry.PointCount; ++point)
  {
    const Crossing& at = result.Geometry.Crossings.As<Crossing>()[point];
    const Range<const Term> terms = result.Mixed.Of(point);
    if (method == Blend::Nearest)
    {
      array->SetTuple(point, terms.size() > 0 ? Blends::Nearest(terms) : at.Nearest(), source);
      continue;
    }
    ids->Reset();
    weights.clear();
    for (const Term& term : terms)
    {
      ids->InsertNextId(term.Node);
      weights.push_back(term.Weight);
    }
    weights.empty() ? array->InterpolateTuple(point, at.From, source, at.To, source, at.T)
                    : array->InterpolateTuple(point, ids, source, weights.data());
  }
}

/// Fills `array` with the tuple of each primitive's cell, for a cell array that only VTK can read.
void CopyTuples(vtkAbstractArray* source, const Surface& surface, vtkAbstractArray* array)
{
  Id next = 0;
  for (const Primitives& cells : surface.Cells)
  {
    for (Id i = 0; i < cells.Count; ++i)
    {
      array->SetTuple(next++, cells.SourceCells.As<Id>()[i], source);
    }
  }
}

/// Moves the result's Labels into `output`, as the scalars to colour it by.
void AddLabels(Result& result, Id cells, vtkPolyData* output)
{
  const int type = Field{ nullptr, *result.Scalars->Type }.Dispatch(
    [](auto samples) -> int { return vtkTypeTraits<ValueOf<decltype(samples)>>::VTK_TYPE_ID; });
  const auto labels = vtk::TakeSmartPointer(vtkDataArray::CreateDataArray(type));
  Adopt(labels, std::move(result.Labels), cells, 1);
  labels->SetName("Label");
  vtkCellData* onCells = output->GetCellData();
  onCells->SetActiveAttribute(onCells->AddArray(labels), vtkDataSetAttributes::SCALARS);
  if (!result.ShowsRegions)
  {
    output->GetPointData()->SetActiveAttribute(-1, vtkDataSetAttributes::SCALARS);
  }
}

/// Returns whether the engine has carried every array itself. Wrapping such a result needs nothing
/// of VTK's arrays but their descriptions, which any thread may read.
bool IsComplete(const Result& result)
{
  const auto hasValues = [](const CarriedArray& array) { return static_cast<bool>(array.Values); };
  return std::all_of(result.OnPoints.begin(), result.OnPoints.end(), hasValues) &&
    std::all_of(result.OnCells.begin(), result.OnCells.end(), hasValues);
}

} // namespace

vtkSmartPointer<vtkPolyData> Wrap(Result result, vtkDataObject* data, const BlockInput& block)
{
  auto output = vtkSmartPointer<vtkPolyData>::New();
  Surface& surface = result.Geometry;
  const Id cells = surface.Cells[0].Count + surface.Cells[1].Count + surface.Cells[2].Count;
  for (const int side : { vtkDataObject::POINT, vtkDataObject::CELL })
  {
    const bool onCells = side == vtkDataObject::CELL;
    // The cells of a hyper tree grid are the points of its dual grid.
    vtkDataSetAttributes* given = data->GetAttributes(block.Trees ? vtkDataObject::CELL : side);
    for (CarriedArray& carried : onCells ? result.OnCells : result.OnPoints)
    {
      vtkAbstractArray* source = given->GetAbstractArray(static_cast<int>(carried.Source));
      const vtkSmartPointer<vtkAbstractArray> array = ArrayLike(source);
      const Id count = onCells ? cells : surface.PointCount;
      if (carried.Values)
      {
        Adopt(vtkDataArray::SafeDownCast(array), std::move(carried.Values), count,
          source->GetNumberOfComponents());
      }
      else
      {
        array->SetNumberOfTuples(count);
        onCells ? CopyTuples(source, surface, array)
                : BlendTuples(source, carried.Method, result, array);
      }
      AddInRoles(array, output->GetAttributes(side), source, given);
    }
  }
  AdoptGeometry(surface, output);
  const Id points = surface.PointCount;
  if (surface.Normals)
  {
    AddInRole(output, AdoptReals(VTK_FLOAT, std::move(surface.Normals), points, 3, "Normals"),
      vtkDataSetAttributes::NORMALS);
  }
  if (surface.Gradients)
  {
    AddInRole(output, AdoptReals(VTK_FLOAT, std::move(surface.Gradients), points, 3, "Gradients"),
      vtkDataSetAttributes::VECTORS);
  }
  if (surface.Values)
  {
    auto values = AdoptReals(VTK_DOUBLE, std::move(surface.Values), points, 1);
    const bool onCells = result.Scalars->IsOnCells;
    const auto place =
      static_cast<int>(result.Scalars - (onCells ? block.CellArrays : block.PointArrays).data());
    CopyDescription(data->GetAttributes(onCells ? vtkDataObject::CELL : vtkDataObject::POINT)
                      ->GetAbstractArray(place),
      values);
    AddInRole(output, values, vtkDataSetAttributes::SCALARS);
  }
  if (surface.RegionIds)
  {
    static_assert(sizeof(vtkIdType) == sizeof(Id), "VTK must be built with 64-bit ids");
    const auto ids = AdoptAs<vtkIdTypeArray>(std::move(surface.RegionIds), points, 1, "RegionId");
    result.ShowsRegions ? AddInRole(output, ids, vtkDataSetAttributes::SCALARS)
                        : void(output->GetPointData()->AddArray(ids));
  }
  if (result.CapMarks)
  {
    output->GetCellData()->AddArray(
      AdoptAs<vtkUnsignedCharArray>(std::move(result.CapMarks), cells, 1, "Cap"));
  }
  if (result.Labels)
  {
    AddLabels(result, cells, output);
  }
  if (result.ReductionError)
  {
    AddColumn<vtkDoubleArray>(
      output->GetFieldData(), "ReductionError", std::vector{ *result.ReductionError });
  }
  return output;
}

std::vector<vtkSmartPointer<vtkPolyData>> Wrap(std::vector<std::optional<Result>> results,
  vtkDataObject* input, const Input& blocks, Executor& executor)
{
  std::vector<vtkDataObject*> leaves;
  ForEachLeaf(input,
    [&](vtkDataObject* data, vtkCompositeDataIterator* /*position*/) { leaves.push_back(data); });
  std::vector<vtkSmartPointer<vtkPolyData>> surfaces(results.size());
  std::vector<std::shared_ptr<const Measures>> tables(results.size());
  const auto wrap = [&](Id i)
  {
    tables[i] = results[i] ? results[i]->Table : nullptr;
    surfaces[i] = results[i] && results[i]->Scalars
      ? Wrap(std::move(*results[i]), leaves[i], blocks[i])
      : vtkSmartPointer<vtkPolyData>::New();
  };
  executor.ForEach(Size(results), 16,
    [&](Id i)
    {
      if (!results[i] || IsComplete(*results[i]))
      {
        wrap(i);
      }
    });
  for (Id i = 0; i < Size(results); ++i)
  {
    if (!surfaces[i])
    {
      wrap(i);
    }
    if (tables[i])
    {
      tables[i] == tables[0] && i > 0 ? CopyMeasures(surfaces[0], surfaces[i])
                                      : AddMeasures(*tables[i], surfaces[i]->GetFieldData());
    }
  }
  return surfaces;
}

} // namespace fastcontour
