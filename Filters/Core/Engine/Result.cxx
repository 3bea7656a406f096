// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Engine/Result.h"

namespace fastcontour
{

void SortBySource(std::vector<CarriedArray>& arrays)
{
  std::sort(arrays.begin(), arrays.end(),
    [](const CarriedArray& a, const CarriedArray& b) { return a.Source < b.Source; });
}

void DropUnreadableTable(Result& result)
{
  if (result.Table && result.Geometry.PointCount == 0 &&
    std::any_of(result.Table->Volumes.begin(), result.Table->Volumes.end(),
      [](double volume) { return std::isnan(volume); }))
  {
    result.Table = nullptr;
  }
}

std::vector<ResultColumn> ColumnsOf(Result& result, const BlockInput& block, bool ofPrimitives)
{
  Surface& surface = result.Geometry;
  std::vector<ResultColumn> columns{ { &result.CapMarks, 1 } };
  if (!ofPrimitives)
  {
    columns = { { &surface.Points, surface.Options.DoublePoints ? 24 : 12 },
      { &surface.Normals, 12 }, { &surface.Gradients, 12 }, { &surface.Values, 8 },
      { &surface.RegionIds, 8 }, { &surface.Crossings, sizeof(Crossing) } };
  }
  // The cells of a hyper tree grid are the points of its dual grid.
  const std::vector<Array>& sources =
    ofPrimitives || block.Trees ? block.CellArrays : block.PointArrays;
  for (CarriedArray& carried : ofPrimitives ? result.OnCells : result.OnPoints)
  {
    const Array& array = sources.at(carried.Source);
    columns.push_back(
      { &carried.Values, array.Components * SizeOf(array.Type.value_or(ScalarType::UInt8)) });
  }
  return columns;
}

} // namespace fastcontour
