// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Result_h
#define fastcontour_Result_h

#include "Core/Engine/Input.h"
#include "Core/Region/Measures.h"
#include "Core/Surface/Finish/Attributes.h"

/**
 * @file
 * Defines Result, which is what the engine gives a host for each block.
 */

namespace fastcontour
{

/// One of the block's point or cell arrays, carried over to the surface.
struct CarriedArray
{
  Id Source; // its position among the block's PointArrays or CellArrays

  /// The array's tuples on the surface. This is empty unless the source array has Data. The host
  /// then carries the array itself, by the surface's Crossings and SourceCells.
  Buffer Values;
  Blend Method = Blend::Linear; // for a point array that the host carries
};

/// Returns how a point array gets its value between two samples.
inline Blend BlendOf(const Array& array, bool interpolatesIntegers)
{
  const bool isWhole = array.Type && *array.Type < ScalarType::Float32;
  return array.Use == Role::Labels || (isWhole && !interpolatesIntegers) ? Blend::Nearest
                                                                         : Blend::Linear;
}

/// Puts carried arrays in the order that their sources have.
void SortBySource(std::vector<CarriedArray>& arrays);

/// The output for one block, in memory that a host adopts without a copy.
struct Result
{
  Surface Geometry;
  Blends Mixed;                   // weights within general cells, for arrays that the host carries
  const Array* Scalars = nullptr; // the contoured array; null if there is nothing but the Table
  std::vector<CarriedArray> OnPoints;
  std::vector<CarriedArray> OnCells;
  Buffer CapMarks;                       // see MarkCaps
  Buffer Labels;                         // each primitive's label, in the type of Scalars
  bool ShowsRegions = false;             // whether the RegionIds are to be the active scalars
  std::shared_ptr<const Measures> Table; // the regions' measures; one for a whole join group
  std::optional<double> ReductionError;  // if the surface was simplified: see Simplify
  Vec3 PlaneNormal;                      // of the ReferencePlane, in a draft that has isolines
};

/// The output for each block of an input, or nothing for a block that gives none.
using Results = std::vector<std::optional<Result>>;

/// Drops the Table of a result that has no points, if it has a NaN. VTK sends an empty dataset to
/// another rank as text, in which it cannot read those.
void DropUnreadableTable(Result& result);

/// One of a Result's arrays, which may be null, and the bytes that it has for each item.
struct ResultColumn
{
  Buffer* Values;
  Id ItemBytes;
};

/// Returns the arrays that have an item for each point, with Points first, or those that have one
/// for each primitive. `block` describes the arrays that are carried.
std::vector<ResultColumn> ColumnsOf(Result& result, const BlockInput& block, bool ofPrimitives);

} // namespace fastcontour

#endif
