// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_BlockContour_h
#define fastcontour_BlockContour_h

#include "Core/Engine/Block.h"
#include "Core/Engine/Options.h"
#include "Core/Surface/Attributes.h"
#include "Core/Surface/CaseTables.h"

namespace fastcontour
{

/// One of the block's other arrays, on the surface.
struct CarriedArray
{
  Id Source;     // among the block's PointArrays or CellArrays
  Buffer Values; // none unless the source has Data: the host goes by Crossings and SourceCells then
};

/// What one block gives, in memory that a host adopts without a copy.
struct Result
{
  Surface Geometry;
  Blends Mixed;         // for arrays that the host carries
  const Array* Scalars; // the array that was contoured
  std::vector<CarriedArray> OnPoints;
  std::vector<CarriedArray> OnCells;
};

/// What an update did.
struct Effort
{
  Id VisitedCells = 0;
  Id Rays = 0;
  Id ShearedBlocks = 0;
};

/// The way from one block and its index to its surface.
class BlockContour
{
public:
  /// Throws InputError. It adds to `effort`.
  BlockContour(const Block& block, const Options& options, const CaseTables& tables, Effort& effort,
    Executor& executor);

  /// The surface that the options ask for.
  Surface Extract();

  /// The cells that Options::Sight sees; with no camera, all that the index selects.
  Visible Select();

  /// The surface in the cells of some cuts.
  Surface CutCells(const std::vector<Cut>& cuts);

  /// Merges polygons, and carries the other arrays.
  Result Finish(Surface surface) const;

private:
  Surface RunKernel(const Grid& grid, const std::vector<Cut>& cuts, const SurfaceOptions& outputs);

  /// Leaves only the ghost levels that were asked for.
  Surface WithoutGhosts(Surface surface) const;

  /// Positions among the block's PointArrays or CellArrays.
  std::vector<Id> CarriedFrom(const std::vector<Array>& arrays, bool withGhosts) const;

  const Block& Of;
  const Options& Wanted;
  const CaseTables& Tables;
  Effort& Spent;
  Executor& Loops;
  std::vector<double> Values; // the finite ones
  std::vector<Id> OnPoints;
  std::vector<Id> OnCells;
  SurfaceOptions Outputs;
};

} // namespace fastcontour

#endif
