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
  SearchStructure Structure{};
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

/// The isovalues that Engine::Tabulate makes a row for.
struct SpectrumOptions
{
  Id Rows = 0;
  bool HasRange = false;         // or else they span the data's whole range
  std::array<double, 2> Range{}; // the first and the last
};

/**
 * All that one call of the engine is asked for. Most fields stand for a property of the filters:
 * Properties.cxx says what each of those means, and what it is by default.
 */
struct Options
{
  /// Gives every property its default.
  Options();

  ArrayChoice ContourBy;
  IndexOptions Index;
  std::vector<double> Values; // the isovalues. Those that are not finite give nothing

  bool Normals{};
  bool Gradients{};
  bool Scalars{};
  bool Triangles{};
  bool WideIds{};
  Precision Points{};
  bool Capping{};
  bool InsideOut{};
  bool ShowSeeds{};
  RegionOptions Regions;
  ViewOptions Visibility;
  SpectrumOptions Spectrum;

  ///@{
  /// These come from the host and its pipeline, and not from a property.
  bool Offsets = true;      // whether triangles and segments get offsets too, as VTK wants
  bool PlainMemory = false; // see PlainBuffers
  int GhostLevels = 0;      // how many layers of ghost cells the output is to keep
  Communicator Processes;
  std::optional<View> Camera;     // with Method::Octree, only what it sees is contoured
  std::optional<Index3> OnlyTile; // contour this tile of a 3D lattice alone, with no index
  ///@}

  bool PicksRegions() const { return !this->ShowSeeds && this->Regions.IsOn(); }

  /// Whether the engine will talk to the General.
  bool NeedsOtherRanks() const
  {
    return this->PicksRegions() || (!this->ShowSeeds && this->Capping);
  }
};

} // namespace fastcontour

#endif
