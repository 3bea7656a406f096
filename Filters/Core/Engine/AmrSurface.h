// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_AmrSurface_h
#define fastcontour_AmrSurface_h

#include "Core/Engine/AmrBlocks.h"
#include "Core/Engine/BlockContour.h"

/**
 * @file
 * Joins the surfaces in a block's lattice and in its seam into the block's output.
 */

namespace fastcontour
{

/// Returns the options to contour the stand-ins for AMR blocks with, so that they can be joined.
Options OptionsForStandIns(
  Options options, const Input& input, const std::vector<const Array*>& scalars);

/// A stand-in as it was opened, with its surface. It has neither if it has no cells.
struct ContouredStandIn
{
  const std::optional<Block>& Opened;
  std::optional<Result>& Output;
};

/**
 * Returns the output for one block, as `options` ask. It has the points that the lattice and the
 * seam share once. Those that it shares with other blocks have exactly the same position in them.
 */
Result JoinStandIns(const AmrBlocks& blocks, const AmrBlock& block, const BlockInput& source,
  const Array* scalars, const ContouredStandIn& lattice, const ContouredStandIn& seam,
  const Options& options);

} // namespace fastcontour

#endif
