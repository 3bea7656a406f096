// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Options_h
#define fastcontour_Options_h

#include "Core/Base/Ranks.h"
#include "Core/Region/Regions.h"
#include "Core/Search/SpanSearch.h"
#include "Core/Store/IndexFileName.h"
#include "Core/View/ViewIndex.h"

#include <string>

/**
 * @file
 * Defines Options, which holds all the settings of one call of the engine, and the types of its
 * fields.
 */

namespace fastcontour
{

/// Says which array of each block to contour, and which of its components.
struct ArrayChoice
{
  std::string Name;     // empty for the active array
  bool OnCells = false; // if false, look on the points first, and then on the cells
  int Component = 0;

  /**
   * With no name and no active array, whether to take the first. ParaView sends an empty name if
   * the filter was made before its input had any data.
   */
  bool TakesFirst = false;
};

/// The ways to select cells, which are all that the four filters differ in.
enum class Method
{
  SpanSpace,
  SeedSet,
  Skeleton,
  Octree
};

/// Says which kind of index to build, and where to save it.
struct IndexOptions
{
  Method Kind = Method::SpanSpace;
  SearchStructure Structure{}; // for Method::SpanSpace
  int BrickEdge = 0;           // see Bricks
  IndexFileName File;
  Id MemoryLimit = 0; // the MiB of input to hold at once, or 0 for all; see ChunkedVolume

  /// Returns whether the method grows surfaces from seed cells.
  bool HasSeeds() const { return this->Kind == Method::SeedSet || this->Kind == Method::Skeleton; }

  /// Returns whether the index finds the tiles or clusters that are cut without reading their
  /// cells.
  bool SelectsWholeGroups() const
  {
    return this->Kind == Method::Octree ||
      (this->Kind == Method::SpanSpace && this->BrickEdge == 0);
  }
};

/// Says which samples of each lattice to contour.
struct SamplingOptions
{
  Id Step = 1;        // use every n-th sample along each axis
  Id PreviewStep = 0; // if it is not 0 the surface is a preview, and this multiplies Step

  /// The indices of the sample to count from, which comes from the host: see Subsampling::Plan.
  /// Without it, each block counts from its own first sample.
  std::optional<Index3> Start;
};

/// The type of the output's points. AsInput gives doubles only if the input has double points.
enum class Precision
{
  Single,
  Double,
  AsInput
};

/// Says whether the whole input is a refined grid. Every rank knows that, even one with no blocks.
enum class RefinedKind
{
  None,
  Levels, // an AMR dataset
  Trees   // a hyper tree grid
};

/// The isovalues that Engine::Tabulate makes a row for.
struct SpectrumOptions
{
  Id Rows = 0;
  bool HasRange = false;         // if false, the isovalues span the data's whole range
  std::array<double, 2> Range{}; // the first and the last isovalue
};

/// Describes a file of samples that has no header to do so. Its x index runs fastest.
struct RawFileOptions
{
  Index3 Dimensions{};
  ScalarType Type{};
  bool IsBigEndian{};
  Id HeaderBytes = 0; // how many bytes come before the samples
  Vec3 Spacing;
  Vec3 Origin;
};

/**
 * All that one call of the engine is asked for. Most fields stand for a property of the filters:
 * PropertyTable.cxx says what each of those means, and what it is by default.
 */
struct Options
{
  /// Gives every property its default.
  Options();

  ArrayChoice ContourBy;
  IndexOptions Index;
  SamplingOptions Sampling;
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
  bool StitchLevels{};
  RegionOptions Regions;
  ViewOptions Visibility;
  SpectrumOptions Spectrum;
  RawFileOptions RawFile;

  ///@{
  /// These come from the host and its pipeline, and not from a property.
  bool Offsets = true;      // whether triangles and segments get offsets too, as VTK wants
  bool PlainMemory = false; // see PlainBuffers
  int GhostLevels = 0;      // how many layers of ghost cells the output is to keep
  Communicator Processes;
  RefinedKind Refined = RefinedKind::None;
  std::optional<View> Camera;     // with Method::Octree, only what it sees is contoured
  std::optional<Index3> OnlyTile; // contour this tile of a 3D lattice alone, with no index
  ///@}

  bool KeepsSourceCells = false; // whether each surface is to have them: see OptionsForStandIns

  bool StitchesLevels() const { return this->Refined == RefinedKind::Levels && this->StitchLevels; }

  /// Returns whether the input has cells that join one piece's blocks or trees to another's.
  bool HasSeams() const { return this->StitchesLevels() || this->Refined == RefinedKind::Trees; }

  /// Returns whether the blocks of a composite input have one set of regions and measures.
  bool RegionsSpanBlocks() const { return this->Regions.SpanBlocks || this->StitchesLevels(); }

  /// Returns whether the update has to find the regions of the surface.
  bool PicksRegions() const { return !this->ShowSeeds && this->Regions.IsOn(); }

  /// Returns whether the update exchanges data with other ranks, for regions, caps or seams.
  bool NeedsOtherRanks() const
  {
    return this->PicksRegions() || (!this->ShowSeeds && this->Capping) || this->HasSeams();
  }
};

} // namespace fastcontour

#endif
