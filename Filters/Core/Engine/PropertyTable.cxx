// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Engine/Properties.h"

#include <climits>

namespace fastcontour
{
namespace
{

/// Appends properties of each kind to a list. A `field` is FIELD(...), or null.
class PropertyTable
{
public:
  using Store = decltype(Property::Store);

  /// The properties that follow are declared by this class.
  void Class(const char* owner) { this->Owner = owner; }

  Property& Flag(const char* name, bool isOn, Store field, const char* help)
  {
    return this->Add(name, Property::Kind::Flag, Id{ isOn }, std::move(field), help);
  }

  Property& Integer(const char* name, Id value, Id min, Id max, Store field, const char* help)
  {
    Property& added = this->Add(name, Property::Kind::Integer, value, std::move(field), help);
    added.Min = min;
    added.Max = max;
    return added;
  }

  Property& Choice(
    const char* name, Id value, std::vector<PropertyChoice> choices, Store field, const char* help)
  {
    Property& added = this->Add(name, Property::Kind::Choice, value, std::move(field), help);
    added.Max = Size(choices) - 1;
    added.Choices = std::move(choices);
    return added;
  }

  /// Adds a number from 0 to 1.
  Property& Fraction(const char* name, double value, Store field, const char* help)
  {
    return this->Add(name, Property::Kind::Double, value, std::move(field), help);
  }

  Property& Doubles(const char* name, std::vector<double> values, Store field, const char* help)
  {
    return this->Add(name, Property::Kind::Doubles, std::move(values), std::move(field), help);
  }

  Property& Integers(const char* name, std::vector<double> values, Store field, const char* help)
  {
    return this->Add(name, Property::Kind::Integers, std::move(values), std::move(field), help);
  }

  Property& Text(const char* name, const char* help)
  {
    return this->Add(name, Property::Kind::Text, std::string(), nullptr, help);
  }

  std::vector<Property> All;

private:
  Property& Add(
    const char* name, Property::Kind type, PropertyValue value, Store field, const char* help)
  {
    return this->All.emplace_back(
      Property{ this->Owner, name, "", type, std::move(value), 0, 1, {}, help, std::move(field) });
  }

  const char* Owner = "";
};

template <typename Target>
void Assign(Target& field, const PropertyValue& value)
{
  if constexpr (std::is_class_v<Target>) // an array of numbers
  {
    const auto& numbers = std::get<std::vector<double>>(value);
    for (int i = 0; i < field.end() - field.begin(); ++i)
    {
      field[i] = static_cast<std::remove_reference_t<decltype(field[i])>>(numbers.at(i));
    }
  }
  else if constexpr (std::is_floating_point_v<Target>)
  {
    field = std::get<double>(value);
  }
  else
  {
    field = static_cast<Target>(std::get<Id>(value));
  }
}

/// Makes the Store of a property that sets this member of Options.
#define FIELD(member)                                                                              \
  [](Options& options, const PropertyValue& value) { Assign(options.member, value); }

std::vector<Property> ListProperties()
{
  PropertyTable table;

  table.Class("vtkIndexedContourFilter");
  table.Integer("ArrayComponent", 0, INT_MIN, INT_MAX, FIELD(ContourBy.Component),
    "Which component of a vector array to contour, counting from 0.");
  table
    .Flag("ComputeNormals", true, FIELD(Normals),
      "Give each point a normal, for smooth shading. It comes from the gradient on structured "
      "grids, and from the triangles on meshes.")
    .Keyword = "compute_normals";
  table
    .Flag("ComputeGradients", false, FIELD(Gradients),
      "Give each point the field's gradient. Only structured grids have one.")
    .Keyword = "compute_gradients";
  table.Flag("ComputeScalars", true, FIELD(Scalars), "Give each point its isovalue, to colour by.")
    .Keyword = "compute_scalars";
  table.Flag("GenerateTriangles", true, FIELD(Triangles),
    "When off, the triangles of each cell are merged into polygons.");
  table
    .Choice("OutputPointsPrecision", 2,
      { { "Single", "single" }, { "Double", "double" }, { "Default", "default" } }, FIELD(Points),
      "The type of the output's coordinates. By default they are doubles if the input has double "
      "points, and otherwise floats.")
    .Keyword = "output_points_precision";
  table
    .Flag("Use64BitIds", true, FIELD(WideIds),
      "When off, point ids are 32-bit where they fit, which takes half the memory. Some stock "
      "filters misread those, among them Subdivide and Compute Connected Surface Properties.")
    .Keyword = "use_64bit_ids";
  table
    .Integer("SampleStep", 1, 1, INT_MAX, FIELD(Sampling.Step),
      "Contour every n-th sample of a structured grid along each axis, from the first, for a "
      "coarser surface sooner. It has no effect on meshes, or on stitched AMR.")
    .Keyword = "sample_step";
  table.Integer("PreviewStep", 0, 0, INT_MAX, FIELD(Sampling.PreviewStep),
    "For a user interface, while something moves: give a rough, whole surface from samples this "
    "many times further apart, and ask nothing new of the input. 0 gives the exact surface.");
  table.Flag("StitchLevels", true, FIELD(StitchLevels),
    "Give one surface without cracks across the blocks and levels of an AMR dataset. If this is "
    "off, each block is contoured on its own.");
  table
    .Flag("InterpolateIntegers", true, FIELD(InterpolateIntegers),
      "When off, a point array of integers takes the value at the nearer end of each edge, as ids "
      "and classes need.")
    .Keyword = "interpolate_integers";
  table.Text("IndexFileName",
    "A file that the index is loaded from if it matches the data, and otherwise saved to. It lies "
    "where the filter runs. Time steps, ranks and blocks each add a suffix.");
  table.Flag("UseScalarTree", false, nullptr,
    "Has no effect, since the index takes a scalar tree's place. It lets a program that was "
    "written for Contour run.");
  table.Flag("FastMode", false, nullptr,
    "Has no effect, since the fast way is always taken. It lets a program that was written for "
    "Contour run.");
  table.Flag("InterpolateAttributes", true, nullptr,
    "Has no effect, since the other arrays are always carried. It lets a program that was written "
    "for Flying Edges run.");

  table.Class("vtkRegionContourFilter");
  table
    .Flag("Capping", false, FIELD(Capping),
      "Close the surface where the solid meets the boundary of the data, or a missing cell. The "
      "cell array Cap marks what closes it.")
    .Keyword = "capping";
  table
    .Flag("InsideOut", false, FIELD(InsideOut),
      "The solid is where the values are below the isovalue. Normals and winding turn with it.")
    .Keyword = "inside_out";
  table
    .Choice("ExtractionMode", 0,
      { { "AllRegions", "all" }, { "LargestRegion", "largest" },
        { "ClosestPointRegion", "closest" } },
      FIELD(Regions.Choice),
      "Which connected regions of the surface to give. Each block chooses its own, unless regions "
      "span blocks.")
    .Keyword = "extraction_mode";
  table
    .Doubles("ClosestPoint", { 0, 0, 0 }, FIELD(Regions.Point),
      "The closest region is the one that has the surface point nearest to this.")
    .Keyword = "closest_point";
  table
    .Integer("MinimumRegionSize", 0, 0, INT64_MAX, FIELD(Regions.MinimumSize),
      "Regions of fewer triangles, or of fewer segments for isolines, are left out before any is "
      "chosen.")
    .Keyword = "minimum_region_size";
  table
    .Flag("ColorRegions", false, FIELD(Regions.Label),
      "Add the point array RegionId, which numbers the regions from the largest.")
    .Keyword = "color_regions";
  table
    .Flag("ComputeMeasures", false, FIELD(Regions.Measures),
      "Add RegionId, and as field data each region's area, volume and centroid, and whether it is "
      "closed. An open region has no volume.")
    .Keyword = "compute_measures";
  table
    .Flag("RegionsSpanBlocks", false, FIELD(Regions.SpanBlocks),
      "Regions go on where the blocks of a composite input meet, and there are no caps between "
      "blocks.")
    .Keyword = "regions_span_blocks";
  table
    .Integer("SmoothingIterations", 0, 0, 1000, FIELD(Finishing.SmoothingIterations),
      "Smooth away the staircase of voxels, without shrinking. 10 to 20 suit most data. Caps and "
      "open rims stay in place.")
    .Keyword = "smoothing_iterations";
  table
    .Fraction("TargetReduction", 0, FIELD(Finishing.TargetReduction),
      "The share of the triangles to remove: 0.9 leaves a tenth. The field array ReductionError "
      "estimates how far that moved the surface.")
    .Keyword = "target_reduction";
  table
    .Flag("Manifold", false, FIELD(Finishing.Manifold),
      "Give every edge at most two triangles and every point one fan of them, as printing and "
      "meshing need.")
    .Keyword = "manifold";

  table.Class("vtkSpanSpaceContourFilter");
  table.Choice("SearchStructure", 2, { { "Lattice" }, { "KdTree" }, { "IntervalTree" } },
    FIELD(Index.Structure),
    "How span space is searched. All three give the same surface, and the kd-tree takes the least "
    "memory.");
  table.Integer("BlockSize", 0, 0, INT_MAX, FIELD(Index.BrickEdge),
    "How many cells lie along the edge of an indexed brick. 0 chooses, and is the fastest. 1 "
    "indexes single cells, which takes far more memory.");
  table.Integer("MemoryLimit", 0, 0, INT_MAX, FIELD(Index.MemoryLimit),
    "How many MiB of a structured input to hold at once. The input is then asked only for the "
    "extents that the surface cuts. 0 asks for all of it.");

  table.Class("vtkLabelContourFilter");
  table.Integer("BackgroundLabel", 0, INT64_MIN, INT64_MAX, FIELD(Labels.Background),
    "The label that gets no surface unless it is asked for by name.");

  table.Class("vtkFileContourSource");
  table.Text("FileName",
    "A MetaImage or NRRD file that is not compressed, a file of raw samples, or where Python has "
    "their packages, a Zarr or an HDF5 file. It lies where the source runs.");
  table.Text("ArrayPath",
    "Which array of a Zarr group or an HDF5 file to contour. By default it is the largest.");
  table.Integers("RawDimensions", { 0, 0, 0 }, FIELD(RawFile.Dimensions),
    "How many samples a raw file has along x, y and z. x runs fastest.");
  table.Choice("RawScalarType", 3,
    { { "Int8" }, { "UInt8" }, { "Int16" }, { "UInt16" }, { "Int32" }, { "UInt32" }, { "Int64" },
      { "UInt64" }, { "Float32" }, { "Float64" } },
    FIELD(RawFile.Type), "The type of a raw file's samples.");
  table.Flag("RawBigEndian", false, FIELD(RawFile.IsBigEndian),
    "Whether a raw file has the most significant byte of each sample first.");
  table.Integer("RawHeaderSize", 0, 0, INT_MAX, FIELD(RawFile.HeaderBytes),
    "How many bytes of a raw file come before its samples.");
  table.Doubles("RawSpacing", { 1, 1, 1 }, FIELD(RawFile.Spacing),
    "The distance between a raw file's samples along x, y and z.");
  table.Doubles(
    "RawOrigin", { 0, 0, 0 }, FIELD(RawFile.Origin), "The position of a raw file's first sample.");

  table.Class("vtkPropagationContourFilter");
  table.Flag("OutputSeedCells", false, FIELD(ShowSeeds),
    "Give a vertex at the centre of each cell that surfaces grow from, and no surface.");

  table.Class("vtkViewDependentContourFilter");
  table.Choice("Method", 0, { { "Sage" }, { "Wise" }, { "RayPropagation" } },
    FIELD(Visibility.Method),
    "How the visible part is found. Sage is the fastest, and ray propagation can give a quick "
    "partial picture.");
  table.Flag("KeepHiddenLayers", false, FIELD(Visibility.KeepHiddenLayers),
    "Leave out only what lies outside the view. That happens by itself when the filter knows that "
    "the surface is drawn translucent.");
  table.Flag("SubpixelSimplification", false, FIELD(Visibility.Rays.Simplify),
    "Where cells are smaller than a pixel, give one vertex for each pixel, and no triangles.");
  table.Flag("KeepBounds", false, FIELD(Visibility.KeepBounds),
    "Also give the outermost bits of the whole surface, so that resetting the camera frames all of "
    "it.");
  table.Flag("UseNearPlane", false, nullptr,
    "Honour the camera's near plane, to cut into the data with it.");
  table.Integer("RayBudget", 0, 0, INT64_MAX, FIELD(Visibility.Rays.Budget),
    "For ray propagation: how many rays to cast at each block. A few give a quick partial picture, "
    "and 0 casts one for each pixel.");
  table.Flag("AdaptiveResolution", false, FIELD(Visibility.Rays.Coarsen),
    "For ray propagation: cut cells as one where they are together smaller than a pixel.");
  table.Integer("PropagationLimit", 1024, 1, INT_MAX, FIELD(Visibility.Rays.PatchCells),
    "For ray propagation: the most cells that grow from one ray's hit.");
  table.Integer("PatchCacheSize", 256, 0, INT_MAX, FIELD(Visibility.Rays.CacheMiB),
    "For ray propagation: how many MiB of surface each block keeps across moves of the camera.");
  table.Integers("ViewportSize", { 1024, 768 }, nullptr,
    "The view's size in pixels, unless the filter follows a renderer.");
  table.Doubles("ViewMatrix", std::vector<double>(16), nullptr,
    "The camera's matrix from the world to clip space, row by row, for a camera in another "
    "process. All zeros stand for none.");
  table.Flag("SeeThrough", false, FIELD(Visibility.SeeThrough),
    "For a display in another process: whether it shows what lies behind the surface.");

  table.Class("vtkIsovalueSpectrumFilter");
  table.Integer("ArrayComponent", 0, INT_MIN, INT_MAX, FIELD(ContourBy.Component),
    "Which component of a vector array to count by, counting from 0.");
  table.Integer("NumberOfSamples", 256, 2, INT_MAX, FIELD(Spectrum.Rows),
    "How many evenly spaced isovalues to count at.");
  table.Flag("UseCustomRange", false, FIELD(Spectrum.HasRange),
    "Count over the custom range, and not from the data's least value to its greatest.");
  table.Doubles("CustomRange", { 0, 1 }, FIELD(Spectrum.Range),
    "The first and the last isovalue, if the custom range is used.");
  table.Flag("ComputeMeasures", false, FIELD(Regions.Measures),
    "Add the columns Area, of the isosurface, and Volume, of the solid at or above the isovalue. "
    "Each row then costs a surface.");
  table.Flag("StitchLevels", true, FIELD(StitchLevels),
    "Count and measure an AMR dataset as one grid, as the contour filters take it. If this is off, "
    "each block counts on its own.");

  table.Class("vtkSpanSpaceRedistributeFilter");
  table.Integer("ArrayComponent", 0, INT_MIN, INT_MAX, FIELD(ContourBy.Component),
    "Which component of a vector array to balance, counting from 0.");
  table.Integer("BlockSize", 1, 0, INT_MAX, FIELD(Index.BrickEdge),
    "How many cells lie along the edge of a brick that stays together. 1 balances best. Larger "
    "bricks, or 0 for the contour filters' own, take less memory and leave fewer seams.");
  return std::move(table.All);
}

#undef FIELD

} // namespace

const std::vector<Property>& AllProperties()
{
  static const auto* all = new std::vector<Property>(ListProperties()); // threads may outlive main
  return *all;
}

} // namespace fastcontour
