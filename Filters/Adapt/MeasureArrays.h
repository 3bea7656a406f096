// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_MeasureArrays_h
#define fastcontour_MeasureArrays_h

#include "Core/Region/Measures.h"

#include <vtkFieldData.h>
#include <vtkNew.h>

#include <optional>

class vtkDataObject;

/**
 * @file
 * Turns the measures of regions into VTK's arrays, and back.
 */

namespace fastcontour
{

/// Adds an array of the class `Column` to `fields`, with a copy of `values`.
template <typename Column, typename T>
void AddColumn(
  vtkFieldData* fields, const char* name, const std::vector<T>& values, int components = 1)
{
  vtkNew<Column> column;
  column->SetName(name);
  column->SetNumberOfComponents(components);
  column->SetNumberOfValues(Size(values));
  std::copy(values.begin(), values.end(), column->GetPointer(0));
  fields->AddArray(column);
}

/// The names of the measures' arrays.
namespace MeasureNames
{
constexpr const char* Area = "RegionArea";
constexpr const char* Volume = "RegionVolume";
constexpr const char* Centroid = "RegionCentroid";
constexpr const char* Closed = "RegionClosed";
constexpr const char* Label = "RegionLabel";
} // namespace MeasureNames

/// Adds the four arrays of the measures to `fields`, and the rows' labels if they have any.
void AddMeasures(const Measures& table, vtkFieldData* fields);

/// Gives `to` the measures that `from` has in its field data, without a copy.
void CopyMeasures(vtkDataObject* from, vtkDataObject* to);

/// Returns the measures in the field data of `data`, or nothing if it has no volumes.
std::optional<Measures> ReadMeasures(vtkDataObject* data);

} // namespace fastcontour

#endif
