// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Attributes_h
#define fastcontour_Attributes_h

#include "Core/Grid/Field.h"
#include "Core/Surface/Surface.h"

namespace fastcontour
{

/// Tuples that lie one after another.
struct Tuples
{
  const void* Data;
  ScalarType Type;
  int Components;
};

enum class Blend
{
  Linear,
  Nearest // for labels
};

/**
 * The value of a point array at each point of a surface that carries Crossings. Integers round to
 * the nearest. Points whose crossing starts at no sample are left for the caller.
 */
Buffer InterpolatePoints(
  const Tuples& array, Blend blend, const Surface& surface, Executor& executor);

/// The value of a cell array for each vertex, segment and triangle of a surface with SourceCells.
Buffer CopyCells(const Tuples& array, const Surface& surface, Executor& executor);

} // namespace fastcontour

#endif
