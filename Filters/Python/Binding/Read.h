// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Read_h
#define fastcontour_Read_h

#include "Core/Engine/Input.h"
#include "Core/Engine/Options.h"

#include <nanobind/nanobind.h>

namespace fastcontour
{

/// The name of an array or a file, from `str` or `bytes`. It need not be UTF-8.
std::string ReadBytes(nanobind::handle text);

///@{
/// From the classes of fastcontour._model. The arrays are viewed, so the objects must stay alive.
Array ReadArray(nanobind::handle array);
Input ReadInput(nanobind::handle blocks);
std::optional<View> ReadView(nanobind::handle view);
Options ReadOptions(nanobind::handle from);
///@}

} // namespace fastcontour

#endif
