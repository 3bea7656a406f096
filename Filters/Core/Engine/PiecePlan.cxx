// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Engine/PiecePlan.h"

namespace fastcontour
{

PiecePlan PlanPiece(const Options& options, const PieceRequest& request)
{
  PiecePlan plan;
  plan.InputGhostLevels = request.GhostLevels;
  if (request.Pieces < 2)
  {
    return plan;
  }
  plan.UsesOtherRanks = request.HasRankForEachPiece && options.NeedsOtherRanks();
  plan.TakesWholeInput = !request.HasRankForEachPiece && options.NeedsWholeSurface();
  plan.IsEmpty = plan.TakesWholeInput && request.Piece > 0;
  if (options.HasSeams())
  {
    return plan; // the ranks give each other what they need
  }

  // Normals need a layer of the neighbouring pieces. It is asked for even when they are off, so
  // that turning them on does not change the input, and with it the index. A cell array needs two
  // layers, since the points of the first need all their cells. An unstructured grid gets two as
  // well: Tetrahedralize alternates its pattern from a piece's first cell, so with an odd number it
  // would give us another mesh than it gives to Contour.
  const Id layers = request.IsUnstructuredGrid || options.ContourBy.OnCells ? 2 : 1;

  // Each layer of a subsampled lattice is `step` layers of the input, and the piece's last cell
  // may reach nearly one such layer beyond it.
  constexpr Id mostLevels = Id{ 1 } << 30; // a pipeline adds them to an extent of ints
  const Id step = request.HasExtent ? options.Sampling.Step : 1;
  const Id levels = request.GhostLevels + layers + (step - 1) * (request.GhostLevels + 2);
  plan.InputGhostLevels = plan.TakesWholeInput ? 0 : std::min(levels, mostLevels);
  return plan;
}

} // namespace fastcontour
