// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_BlockContour_h
#define fastcontour_BlockContour_h

#include "Core/Engine/Block.h"
#include "Core/Engine/Options.h"
#include "Core/Engine/Result.h"
#include "Core/Engine/Statistics.h"
#include "Core/Surface/Caps/Caps.h"
#include "Core/Surface/Tables/CaseTables.h"

/**
 * @file
 * Makes the surface of one indexed block: selects its cells, runs the kernel on them, and carries
 * the block's other arrays to the result. What blocks must settle together is in Update.h.
 */

namespace fastcontour
{

/// Runs the lattice kernel or the mesh kernel on `grid`, which is a view of `block`, and returns
/// the surface in the cells of `cuts`. `caps` may be null.
Surface RunKernel(const Block& block, const Grid& grid, const std::vector<Cut>& cuts,
  const CaseTables& tables, const SurfaceOptions& outputs, Executor& executor, Caps* caps);

/// Takes one block from its index to its output: call Extract or ExtractClosest, and then Finish.
class BlockContour
{
public:
  /**
   * Prepares to contour `block`. The work that follows is added to `statistics`. `isJoint` says
   * that the surface may go on in another part: see ChooseRegions. Throws InputError if one of the
   * block's arrays has the wrong length.
   */
  BlockContour(const Block& block, const Options& options, const CaseTables& tables,
    UpdateStatistics& statistics, Executor& executor, bool isJoint = false);

  /// Returns the whole surface, or the seed cells' centres if the options ask for those. It puts no
  /// caps on `internalFacets`, which must be in ascending order.
  Surface Extract(std::vector<Id> internalFacets = {});

  /// Returns only the region nearest to the options' point, by way of ClosestRegion.
  Surface ExtractClosest();

  /// Returns the surface of a chunk in the cells of `cuts`, with its Crossings. The chunk needs no
  /// index. Its ghost cells are cut and then dropped, so that caps get their normals. `caps` may be
  /// null.
  Surface ExtractChunk(const std::vector<Cut>& cuts, Caps* caps);

  /// Returns the solid that the caps are to close, with no internal facets.
  Solid GetSolid() const
  {
    return { this->Values, this->Settings.InsideOut, this->Source.Ghosts, {} };
  }

  /// Returns the cells that the options' camera sees; with no camera, all that the index selects.
  Visible Select();

  /// Turns a surface into the block's output. As the options ask, it rounds the points to floats,
  /// merges triangles into polygons and adds offsets. Then it carries the block's other arrays.
  Result Finish(Surface surface) const;

private:
  /// Returns the surface in the cells of `cuts`, with only the ghost levels that were asked for.
  Surface CutCells(const std::vector<Cut>& cuts, Caps* caps = nullptr);

  /// Runs the kernel on `grid`, a view of the block, and counts the cells that were visited.
  Surface CutIn(const Grid& grid, const std::vector<Cut>& cuts, const SurfaceOptions& outputs,
    Caps* caps = nullptr);

  /// Returns `near` joined with the points and the coarser surfaces that stand for what is far
  /// away.
  Surface WithDistantParts(Surface near, Visible visible);

  /// Returns whether segments must all have the solid on one side: to be capped, measured,
  /// smoothed or joined.
  bool OrientsSegments() const
  {
    return this->Settings.Capping || this->Settings.Regions.Measures ||
      this->Source.Input.StandIn || this->Settings.KeepsSolidOnLeft || this->Settings.Finishes();
  }

  /// Returns the surface wound to suit the solid: reversed for InsideOut, and with its segments
  /// oriented in the reference plane if OrientsSegments says so.
  Surface Oriented(Surface surface) const;

  /// Returns the surface less the primitives of ghost cells beyond the levels that were asked for.
  Surface WithoutGhosts(Surface surface) const;

  /// Returns the positions in `arrays` of those to carry to the surface. That leaves out the
  /// contoured array, ids, and ghost flags unless `withGhosts` is set.
  std::vector<Id> CarriedFrom(const std::vector<Array>& arrays, bool withGhosts) const;

  const Block& Source;
  const Options& Settings;
  const CaseTables& Tables;
  UpdateStatistics& Statistics;
  Executor& Threads;
  std::vector<double> Values; // the finite isovalues
  std::vector<Id> OnPoints;   // the positions of the point arrays to carry
  std::vector<Id> OnCells;    // the positions of the cell arrays to carry
  bool WantsDoubles;          // whether the output's points are to be doubles
  SurfaceOptions Outputs;     // what the kernel must write, for the output and for later steps
};

} // namespace fastcontour

#endif
