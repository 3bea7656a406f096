// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_TupleRanges_h
#define fastcontour_TupleRanges_h

#include "Core/Base/Executor.h"
#include "Core/Grid/Field/Interval.h"
#include "Core/Surface/Finish/Attributes.h"

#include <optional>

namespace fastcontour
{

/// The range of each component of an array, and that of its tuples' lengths.
struct TupleRanges
{
  std::array<Interval, 3> Components;
  Interval Lengths;
};

/**
 * Finds all the ranges of `count` tuples in one pass. Returns nothing unless they are floats or
 * doubles with one or three components, there are some, and the square of each length is finite.
 */
std::optional<TupleRanges> FindRanges(const Tuples& array, Id count, Executor& executor);

} // namespace fastcontour

#endif
