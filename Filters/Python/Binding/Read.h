// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Read_h
#define fastcontour_Read_h

#include "Core/Engine/Input.h"
#include "Core/Engine/Options.h"

#include <nanobind/nanobind.h>

/**
 * @file
 * Reads the Python objects of fastcontour._model into the engine's own types. Arrays are viewed and
 * not copied, so the objects must outlive what is read from them. The caller must hold the GIL.
 */

namespace fastcontour
{

/// Returns the name of an array or a file, from `str` or `bytes`. It need not be UTF-8.
std::string ReadBytes(nanobind::handle text);

/// Returns a view of a _model.Array.
Array ReadArray(nanobind::handle array);

/// Returns a description of each _model.Block in a sequence.
Input ReadInput(nanobind::handle blocks);

/// Reads a _model.View. Returns nothing for None, or if View::OfModel finds no view in it.
std::optional<View> ReadView(nanobind::handle view);

/// Reads a _model.Options, but for its threads and its callbacks for progress and warnings.
Options ReadOptions(nanobind::handle from);

} // namespace fastcontour

#endif
