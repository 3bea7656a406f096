// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Options_h
#define fastcontour_Options_h

#include "Core/Base/Ranks.h"
#include "Core/Engine/Input.h"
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

/// The ways to select cells, which are all that the filters differ in.
enum class Method
{
  SpanSpace,
  SeedSet,
  Skeleton,
  Octree,
  Labels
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
    return this->Kind == Method::Octree || this->Kind == Method::Labels ||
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

/// Says how a surface is to be edited once it is extracted. The steps come in this order.
struct FinishingOptions
{
  Id SmoothingIterations = 0;
  double TargetReduction = 0;
  bool Manifold = false;
};

/// Says which labels to contour, with Method::Labels. Any of Options::Values name labels too.
struct LabelOptions
{
  std::optional<std::vector<Label>> Wanted; // with neither these nor any Values, all are
  Label Background = 0;                     // "all" leaves it out
  bool HasBackground = true;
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
  bool InterpolateIntegers{};
  RegionOptions Regions;
  FinishingOptions Finishing;
  LabelOptions Labels;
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
  bool KeepsSolidOnLeft = false; // whether isolines must be oriented, for a later stage's sake
  bool IsDraft = false;          // see DraftOptions

  bool HasLabels() const { return this->Index.Kind == Method::Labels; }

  /// Returns whether the surface is to be edited. A preview never is.
  bool Finishes() const
  {
    const FinishingOptions& wanted = this->Finishing;
    return (wanted.SmoothingIterations > 0 || wanted.TargetReduction > 0 || wanted.Manifold) &&
      !this->ShowSeeds && this->Sampling.PreviewStep == 0;
  }

  /// Returns whether the surface is made in two stages: see Completion.h.
  bool NeedsDraft() const { return !this->IsDraft && (this->HasLabels() || this->Finishes()); }

  /// Returns whether the points of a block's output are to be doubles.
  bool WantsDoubles(const BlockInput& block) const
  {
    return this->Points == Precision::AsInput
      ? block.Points && block.Points->Type == ScalarType::Float64 && !block.StandIn
      : this->Points == Precision::Double;
  }

  bool StitchesLevels() const
  {
    return this->Refined == RefinedKind::Levels && this->StitchLevels && !this->HasLabels();
  }

  /// Returns whether the input has cells that join one piece's blocks or trees to another's.
  bool HasSeams() const { return this->StitchesLevels() || this->Refined == RefinedKind::Trees; }

  /// Returns whether the blocks of a composite input have one set of regions and measures.
  bool RegionsSpanBlocks() const { return this->Regions.SpanBlocks || this->StitchesLevels(); }

  /// Returns whether the update has to find the regions of the surface.
  bool PicksRegions() const { return !this->ShowSeeds && this->Regions.IsOn(); }

  /// Returns whether a part's output depends on those of the other parts of its surface.
  bool NeedsWholeSurface() const
  {
    return this->PicksRegions() || this->Finishes() || this->HasSeams();
  }

  /// Returns whether the update exchanges data with other ranks: for that reason, or for caps.
  bool NeedsOtherRanks() const
  {
    return this->NeedsWholeSurface() || (!this->ShowSeeds && this->Capping);
  }
};

} // namespace fastcontour

#endif
