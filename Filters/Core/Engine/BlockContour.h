// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_BlockContour_h
#define fastcontour_BlockContour_h

#include "Core/Engine/Block.h"
#include "Core/Engine/Options.h"
#include "Core/Engine/Statistics.h"
#include "Core/Region/Measures.h"
#include "Core/Surface/Caps/Caps.h"
#include "Core/Surface/Finish/Attributes.h"
#include "Core/Surface/Tables/CaseTables.h"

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
  Blends Mixed;                   // for arrays that the host carries
  const Array* Scalars = nullptr; // that was contoured; null if there is nothing but the Table
  std::vector<CarriedArray> OnPoints;
  std::vector<CarriedArray> OnCells;
  Buffer CapMarks;                       // see MarkCaps
  bool ShowsRegions = false;             // whether the RegionIds are to be the active scalars
  std::shared_ptr<const Measures> Table; // blocks that regions span have the same
};

/// The kernel for `grid`, which is a view of the block. `caps` may be null.
Surface RunKernel(const Block& block, const Grid& grid, const std::vector<Cut>& cuts,
  const CaseTables& tables, const SurfaceOptions& outputs, Executor& executor, Caps* caps);

/// The way from one block and its index to its surface.
class BlockContour
{
public:
  /// Throws InputError. It adds to `effort`. For `isJoint`, see ChooseRegions.
  BlockContour(const Block& block, const Options& options, const CaseTables& tables,
    UpdateStatistics& statistics, Executor& executor, bool isJoint = false);

  /// The whole surface, with no caps on the `walls`.
  Surface Extract(std::vector<Id> internalFacets = {});

  /// See ClosestRegion.
  Surface ExtractClosest();

  /// What the caps close.
  Solid GetSolid() const
  {
    return { this->Values, this->Settings.InsideOut, this->Source.Ghosts, {} };
  }

  /// Returns the cells that the options' camera sees; with no camera, all that the index selects.
  Visible Select();

  /// Merges polygons, and carries the other arrays.
  Result Finish(Surface surface) const;

private:
  /// The surface in the cells of some cuts.
  Surface CutCells(const std::vector<Cut>& cuts, Caps* caps = nullptr);

  Surface CutIn(const Grid& grid, const std::vector<Cut>& cuts, const SurfaceOptions& outputs,
    Caps* caps = nullptr);

  /// Adds the points and the coarser surfaces that stand for what is far away.
  Surface WithDistantParts(Surface near, Visible visible);

  /// Winds it as the solid lies.
  Surface Oriented(Surface surface) const;

  /// Leaves only the ghost levels that were asked for.
  Surface WithoutGhosts(Surface surface) const;

  /// Positions among the block's PointArrays or CellArrays.
  std::vector<Id> CarriedFrom(const std::vector<Array>& arrays, bool withGhosts) const;

  const Block& Source;
  const Options& Settings;
  const CaseTables& Tables;
  UpdateStatistics& Statistics;
  Executor& Threads;
  std::vector<double> Values; // the finite ones
  std::vector<Id> OnPoints;
  std::vector<Id> OnCells;
  bool WantsDoubles;
  SurfaceOptions Outputs;
};

} // namespace fastcontour

#endif
