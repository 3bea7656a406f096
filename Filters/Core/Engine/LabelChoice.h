// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_LabelChoice_h
#define fastcontour_LabelChoice_h

#include "Core/Engine/Input.h"
#include "Core/Engine/Options.h"

/**
 * @file
 * Decides which labels are contoured. The rest of the engine then takes a label's place in that
 * list for its isovalue: see Lattice::Labels.
 */

namespace fastcontour
{

/// Throws InputError unless `array`, which is one of the block's, can be contoured by label.
void CheckLabelArray(const BlockInput& block, const Array& array);

/// Returns whether the options ask for all labels, and do not name some.
inline bool TakesAllLabels(const Options& options)
{
  return !options.Labels.Wanted && options.Values.empty();
}

/**
 * Returns the labels that the options name; or if they name none, those that are `present` on any
 * rank, without the background. They come once each, and ascend as samples of `type` do. Every rank
 * must call it.
 */
std::vector<Label> ChooseLabels(
  const Options& options, std::vector<Label> present, ScalarType type, Ranks& ranks);

} // namespace fastcontour

#endif
