// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Wrap_h
#define fastcontour_Wrap_h

#include "Core/Engine/BlockContour.h"

#include <nanobind/nanobind.h>

namespace fastcontour
{

/// A NumPy array that takes over the memory; None if there is none. 0 components give one axis.
nanobind::object ToNumPy(Buffer memory, ScalarType type, Id tuples, int components = 0);

template <typename T>
nanobind::object ToNumPy(const std::vector<T>& values, int components = 0)
{
  Buffer memory = Buffer::Of<T>(Size(values));
  std::copy(values.begin(), values.end(), memory.As<T>());
  return ToNumPy(
    std::move(memory), ScalarTypeOf<T>(), Size(values) / std::max(components, 1), components);
}

/// A message for the user. Bytes that are not UTF-8, from a name in it, are escaped.
nanobind::object ToText(const std::string& message);

/// Makes such an array give up its memory, if `free` can release that. The caller must then.
bool Disown(nanobind::handle array);

/// The fields of fastcontour._model.Result.
nanobind::dict Wrap(Result result, const BlockInput& block);

/// The fields of fastcontour.Measures, in order.
nanobind::tuple Wrap(const Measures& table);

} // namespace fastcontour

#endif
