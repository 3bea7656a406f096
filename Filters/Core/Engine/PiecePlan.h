// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_PiecePlan_h
#define fastcontour_PiecePlan_h

#include "Core/Engine/Options.h"

/**
 * @file
 * Decides what a filter asks of its input when the pipeline asks it for one piece out of several.
 * Every host follows the same plan.
 */

namespace fastcontour
{

/// What a pipeline asks of a filter: one of some pieces, which are streamed in turn or lie on
/// ranks.
struct PieceRequest
{
  Id Piece = 0;
  Id Pieces = 1;
  Id GhostLevels = 0;
  bool HasRankForEachPiece = false; // false if the pieces are streamed in turn
  bool IsUnstructuredGrid = false;  // whether the input is one
  bool HasExtent = false; // whether the input is one lattice, whose pieces are parts of an extent
};

/// Says how a filter is to serve a PieceRequest.
struct PiecePlan
{
  /// Whether Options::Processes must be set, because the ranks settle regions or caps together.
  bool UsesOtherRanks = false;

  /// Whether piece 0 asks for the whole input and gives the whole surface. It does so for regions,
  /// which pieces that are streamed in turn cannot join.
  bool TakesWholeInput = false;

  /// Whether this piece is to be empty, because piece 0 gives the whole surface.
  bool IsEmpty = false;

  /// How many layers of ghost cells to ask of the input.
  Id InputGhostLevels = 0;
};

/// Returns the plan by which a filter with these options serves the request.
PiecePlan PlanPiece(const Options& options, const PieceRequest& request);

} // namespace fastcontour

#endif
