// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Label_h
#define fastcontour_Label_h

#include "Core/Grid/Field/Field.h"

#include <optional>

/**
 * @file
 * Converts between samples and the labels of a segmentation.
 */

namespace fastcontour
{

/// The id of one part of a segmentation. An unsigned one from 2^63 on wraps round to a negative.
using Label = std::int64_t;

/// Returns the label that a sample holds; or nothing for a float that is no whole number of 64
/// bits.
template <typename T>
std::optional<Label> LabelOfSample(T sample)
{
  if constexpr (std::is_floating_point_v<T>)
  {
    if (!(std::abs(sample) < 0x1p63F) || std::trunc(sample) != sample)
    {
      return {};
    }
  }
  return static_cast<Label>(sample);
}

/// Returns the sample of type T that holds a label, or nothing if none can.
template <typename T>
std::optional<T> SampleOfLabel(Label label)
{
  const auto sample = static_cast<T>(label);
  return LabelOfSample(sample) == label ? std::optional(sample) : std::nullopt;
}

/// Returns the label at one sample of a field, if it holds any.
inline std::optional<Label> LabelAt(const Field& field, Id sample)
{
  return field.Dispatch([sample](auto samples) { return LabelOfSample(samples[sample]); });
}

} // namespace fastcontour

#endif
