// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Wrap_h
#define fastcontour_Wrap_h

#include "Core/Engine/Spectrum.h"

#include <nanobind/nanobind.h>

/**
 * @file
 * Turns the engine's results into Python objects. NumPy's arrays take over the engine's buffers
 * without a copy. The caller must hold the GIL.
 */

namespace fastcontour
{

/// Returns a NumPy array that takes over `memory`, or None if the buffer is null. Its shape is
/// (tuples, components), or (tuples,) if `components` is 0.
nanobind::object ToNumPy(Buffer memory, ScalarType type, Id tuples, int components = 0);

/// Returns a NumPy array with a copy of `values`, in rows of `components`, or flat if that is 0.
template <typename T>
nanobind::object ToNumPy(const std::vector<T>& values, int components = 0)
{
  Buffer memory = Buffer::Of<T>(Size(values));
  std::copy(values.begin(), values.end(), memory.As<T>());
  return ToNumPy(
    std::move(memory), ScalarTypeOf<T>(), Size(values) / std::max(components, 1), components);
}

/// Returns a message for the user as a `str`. Bytes that are not UTF-8, which a name in the message
/// may have, are escaped.
nanobind::object ToText(const std::string& message);

/// Makes an array from ToNumPy give up its memory, if `free` can release that. Returns whether it
/// did; the caller must then see that the memory is freed.
bool Disown(nanobind::handle array);

/// Returns the fields of fastcontour._model.Result, by name. `block` is what was contoured.
nanobind::dict Wrap(Result result, const BlockInput& block);

/// Returns the fields of fastcontour.Measures in order, and then the rows' labels.
nanobind::tuple Wrap(const Measures& table);

/// Returns a spectrum's columns: isovalues, active cells, cells below, areas and volumes.
nanobind::tuple Wrap(const Spectrum& spectrum);

} // namespace fastcontour

#endif
