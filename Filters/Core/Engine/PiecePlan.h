// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_PiecePlan_h
#define fastcontour_PiecePlan_h

#include "Core/Engine/Options.h"

namespace fastcontour
{

/// What a pipeline asks of a filter that is one of several pieces, streamed in turn or on ranks.
struct PieceRequest
{
  Id Piece = 0;
  Id Pieces = 1;
  Id GhostLevels = 0;
  bool HasRankForEachPiece = false;
  bool IsUnstructuredGrid = false; // the input
};

/// How a filter serves such a request.
struct PiecePlan
{
  /// Whether Options::Processes must be set, because the ranks settle regions or caps together.
  bool UsesOtherRanks = false;

  /// Pieces that are streamed in turn cannot join their regions. So piece 0 then asks for the whole
  /// input and gives the whole surface, and the other pieces are empty.
  bool TakesWholeInput = false;
  bool IsEmpty = false;

  /// How many layers of ghost cells to ask of the input.
  Id InputGhostLevels = 0;
};

PiecePlan PlanPiece(const Options& options, const PieceRequest& request);

} // namespace fastcontour

#endif
