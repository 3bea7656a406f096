// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Options_h
#define fastcontour_Options_h

#include "Core/Base/Ranks.h"
#include "Core/Region/Regions.h"
#include "Core/Search/SpanSearch.h"
#include "Core/Store/IndexFileName.h"
#include "Core/View/ViewIndex.h"

#include <string>

namespace fastcontour
{

struct ArrayChoice
{
  std::string Name;     // empty for the active array
  bool OnCells = false; // or else on points; and on cells if the points have no such array
  int Component = 0;

  /**
   * With no name and no active array, whether to take the first. ParaView sends an empty name if
   * the filter was made before its input had any data.
   */
  bool TakesFirst = false;
};

/// How cells are selected: all that the four filters differ in.
enum class Method
{
  SpanSpace,
  SeedSet,
  Skeleton,
  Octree
};

struct IndexOptions
{
  Method Kind = Method::SpanSpace;
  SearchStructure Structure = SearchStructure::IntervalTree;
  int BrickEdge = 0; // see Bricks
  IndexFileName File;

  bool HasSeeds() const { return this->Kind == Method::SeedSet || this->Kind == Method::Skeleton; }

  /// Whether the index finds the tiles or clusters that are cut without a look at their cells.
  bool SelectsWholeGroups() const
  {
    return this->Kind == Method::Octree ||
      (this->Kind == Method::SpanSpace && this->BrickEdge == 0);
  }
};

enum class Precision
{
  Single,
  Double,
  AsInput
};

/// All that one update is asked for.
struct Options
{
  ArrayChoice By;
  IndexOptions Index;
  std::vector<double> Values; // those that are not finite give nothing
  bool Normals = true;
  bool Gradients = false;
  bool Scalars = true;
  bool Triangles = true; // or else each cell's are merged into polygons
  bool WideIds = true;
  bool Offsets = true;      // for triangles and their kin too, and not only for polygons
  bool PlainMemory = false; // see PlainBuffers
  Precision Points = Precision::AsInput;
  int GhostLevels = 0;
  bool Capping = false;
  bool InsideOut = false;
  RegionOptions Regions;
  Communicator Processes;
  bool ShowSeeds = false; // for the methods that have some: their cells' centres, and no surface
  std::optional<ViewOptions> Sight; // for Method::Octree: only what this camera sees

  bool PicksRegions() const { return !this->ShowSeeds && this->Regions.IsOn(); }

  /// Whether the engine will talk to the General.
  bool NeedsOtherRanks() const
  {
    return this->PicksRegions() || (!this->ShowSeeds && this->Capping);
  }
};

} // namespace fastcontour

#endif
