// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Chunks_h
#define fastcontour_Chunks_h

#include <nanobind/nanobind.h>

namespace fastcontour
{

/// Adds to the module the classes and functions for volumes that are read in chunks.
void BindChunks(nanobind::module_& module);

} // namespace fastcontour

#endif
