// SPDX-License-Identifier: BSD-3-Clause
#include "Adapt/MeasureArrays.h"

#include <vtkDataObject.h>
#include <vtkDoubleArray.h>
#include <vtkTypeInt64Array.h>
#include <vtkUnsignedCharArray.h>

namespace fastcontour
{
namespace
{

/// Returns all the values of a field array, or none if there is no such array.
template <typename T>
std::vector<T> ReadColumn(vtkDataObject* data, const char* name)
{
  vtkDataArray* array = data->GetFieldData()->GetArray(name);
  std::vector<T> values;
  for (vtkIdType i = 0; array && i < array->GetNumberOfTuples(); ++i)
  {
    for (int c = 0; c < array->GetNumberOfComponents(); ++c)
    {
      const vtkVariant value = array->GetVariantValue(i * array->GetNumberOfComponents() + c);
      values.push_back(std::is_integral_v<T> ? static_cast<T>(value.ToTypeInt64())
                                             : static_cast<T>(value.ToDouble()));
    }
  }
  return values;
}

} // namespace

void AddMeasures(const Measures& table, vtkFieldData* fields)
{
  AddColumn<vtkDoubleArray>(fields, MeasureNames::Area, table.Areas);
  AddColumn<vtkDoubleArray>(fields, MeasureNames::Volume, table.Volumes);
  AddColumn<vtkDoubleArray>(fields, MeasureNames::Centroid, table.Centroids, 3);
  AddColumn<vtkUnsignedCharArray>(fields, MeasureNames::Closed, table.Closed);
  if (!table.Labels.empty())
  {
    AddColumn<vtkTypeInt64Array>(fields, MeasureNames::Label, table.Labels);
  }
}

void CopyMeasures(vtkDataObject* from, vtkDataObject* to)
{
  for (const char* name : { MeasureNames::Area, MeasureNames::Volume, MeasureNames::Centroid,
         MeasureNames::Closed, MeasureNames::Label })
  {
    if (vtkAbstractArray* array = from->GetFieldData()->GetAbstractArray(name))
    {
      to->GetFieldData()->AddArray(array);
    }
  }
}

std::optional<Measures> ReadMeasures(vtkDataObject* data)
{
  if (!data->GetFieldData() || !data->GetFieldData()->GetArray(MeasureNames::Volume))
  {
    return {};
  }
  return Measures{ ReadColumn<double>(data, MeasureNames::Area),
    ReadColumn<double>(data, MeasureNames::Volume),
    ReadColumn<double>(data, MeasureNames::Centroid),
    ReadColumn<std::uint8_t>(data, MeasureNames::Closed),
    ReadColumn<Label>(data, MeasureNames::Label) };
}

} // namespace fastcontour
