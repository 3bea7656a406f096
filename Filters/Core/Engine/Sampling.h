// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Sampling_h
#define fastcontour_Sampling_h

#include "Core/Engine/Block.h"
#include "Core/Engine/Options.h"

namespace fastcontour
{

/**
 * Narrows a block that the cache has attached to the samples that the options ask for. A mesh stays
 * as it is. A subsampled lattice gets a cache entry of its own for its index, and no saved index.
 * Returns false if no cell is left.
 */
bool Subsample(Block& block, const SamplingOptions& options);

} // namespace fastcontour

#endif
