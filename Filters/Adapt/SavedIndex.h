// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_SavedIndex_h
#define fastcontour_SavedIndex_h

#include "Adapt/IndexCache.h"

class vtkInformation;

namespace fastcontour
{

/**
 * IndexFileName, with a suffix for the time step, the rank and the block where there are several,
 * so that none overwrites another's. `request` is the information of the filter's output port.
 */
std::string IndexPathOf(
  const std::string& fileName, vtkDataObject* input, vtkInformation* request, const Leaf& leaf);

/// The key of the section that holds the block's own index, made with these settings.
std::uint64_t IndexKeyOf(const Block& block, const std::string& settings);

/// Saves the block's index, unless its file holds it already. Returns a warning, or nothing.
std::string SaveIndex(const Block& block, Executor& executor);

} // namespace fastcontour

#endif
