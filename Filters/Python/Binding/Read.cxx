// SPDX-License-Identifier: BSD-3-Clause
#include "Python/Binding/Read.h"

#include "Core/Engine/Properties.h"
#include "Python/Binding/Gil.h"
#include "Python/Binding/Wrap.h"

#include <nanobind/ndarray.h>
#include <nanobind/stl/array.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/vector.h>

namespace fastcontour
{
namespace
{

namespace nb = nanobind;

/// Reads the attribute `name` of a Python object into `to`.
template <typename T>
void Get(nb::handle from, const char* name, T& to)
{
  to = nb::cast<T>(from.attr(name));
}

template <typename T>
void GetEnum(nb::handle from, const char* name, T& to)
{
  to = static_cast<T>(nb::cast<int>(from.attr(name)));
}

Vec3 ReadVector(nb::handle numbers)
{
  return Vec3::From(nb::cast<std::array<double, 3>>(numbers).data());
}

/// Returns the engine's type for a NumPy type. Raises TypeError if there is none.
ScalarType TypeOf(nb::dlpack::dtype type)
{
  for (int code = 0; code <= static_cast<int>(ScalarType::Float64); ++code)
  {
    if (Field{ nullptr, static_cast<ScalarType>(code) }.Dispatch(
          [&](auto samples) { return nb::dtype<ValueOf<decltype(samples)>>() == type; }))
    {
      return static_cast<ScalarType>(code);
    }
  }
  throw nb::type_error("The engine takes only integers, and floats of 32 or 64 bits.");
}

std::optional<Array> ReadIfAny(nb::handle array)
{
  return array.is_none() ? std::nullopt : std::optional(ReadArray(array));
}

std::vector<Array> ReadArrays(nb::handle list, bool onCells)
{
  std::vector<Array> arrays;
  for (const nb::handle array : list)
  {
    arrays.push_back(ReadArray(array));
    arrays.back().IsOnCells = onCells;
  }
  return arrays;
}

LatticeInput ReadLattice(nb::handle from)
{
  LatticeInput lattice;
  Get(from, "dimensions", lattice.Dimensions);
  lattice.First = ReadVector(from.attr("first"));
  lattice.Origin = ReadVector(from.attr("origin"));
  for (int a = 0; a < 3; ++a)
  {
    lattice.Axes[a] = ReadVector(from.attr("axes")[a]);
  }
  lattice.Ticks = ReadArrays(from.attr("ticks"), false);
  Get(from, "is_plain_image", lattice.IsPlainImage);
  return lattice;
}

MeshInput ReadCells(nb::handle from)
{
  MeshInput cells;
  for (const nb::handle run : from.attr("runs"))
  {
    cells.Runs.push_back({ ReadArray(run.attr("offsets")), ReadArray(run.attr("connectivity")),
      ReadIfAny(run.attr("types")) });
  }
  cells.Faces.clear();
  for (const nb::handle faces : from.attr("faces"))
  {
    cells.Faces.push_back(ReadIfAny(faces));
  }
  cells.Degrees = ReadIfAny(from.attr("degrees"));
  cells.Weights = ReadIfAny(from.attr("weights"));
  return cells;
}

TreeGridInput ReadTrees(nb::handle from)
{
  TreeGridInput grid;
  grid.Roots = ReadLattice(from.attr("roots"));
  Get(from, "branch_factor", grid.BranchFactor);
  Get(from, "depth_limit", grid.DepthLimit);
  grid.Mask = ReadIfAny(from.attr("mask"));
  grid.Read = [arrays = TreeArrays{ ReadArray(from.attr("table")), ReadArray(from.attr("cells")),
                 ReadArray(from.attr("is_refined")) }] { return arrays; };
  return grid;
}

/// Reads a dict of numbers and sequences, keyed on the properties' names. A filter also keeps
/// entries there that set no option, and those are passed over.
PropertyValues ReadProperties(nb::handle values)
{
  PropertyValues read;
  for (const auto [name, value] : nb::cast<nb::dict>(values))
  {
    if (const Property* property = FindStoredProperty(nb::cast<std::string_view>(name)))
    {
      read.emplace_back(property->Name,
        property->Type == Property::Kind::Doubles || property->Type == Property::Kind::Integers
          ? PropertyValue(nb::cast<std::vector<double>>(value))
          : property->Type == Property::Kind::Double ? PropertyValue(nb::cast<double>(value))
                                                     : PropertyValue(nb::cast<Id>(value)));
    }
  }
  return read;
}

/// Returns a communicator that calls `options.communicator` in Python. `options` must outlive it.
Communicator ReadCommunicator(nb::handle options)
{
  Communicator communicator;
  Get(options.attr("communicator"), "rank", communicator.Self);
  Get(options.attr("communicator"), "count", communicator.Count);
  communicator.Gather = [options](const Message& own)
  {
    Message joined;
    WithGil(
      [&]
      {
        const auto all = nb::cast<nb::ndarray<const std::uint64_t, nb::c_contig>>(
          options.attr("communicator").attr("gather")(ToNumPy(own)));
        joined.assign(all.data(), all.data() + all.size());
      });
    return joined;
  };
  return communicator;
}

} // namespace

std::string ReadBytes(nb::handle text)
{
  const nb::bytes bytes(nb::isinstance<nb::bytes>(text)
      ? nb::borrow(text)
      : text.attr("encode")("utf-8", "surrogateescape"));
  return { bytes.c_str(), bytes.size() };
}

Array ReadArray(nb::handle array)
{
  Array view;
  view.Name = ReadBytes(array.attr("name"));
  Get(array, "stamp", view.Stamp);
  GetEnum(array, "role", view.Use);
  Get(array, "is_active", view.IsActive);
  Get(array, "count", view.Count);
  if (const nb::object series = array.attr("series"); !series.is_none())
  {
    view.Type = ScalarType::Int64;
    view.Series = nb::cast<std::array<Id, 2>>(series);
  }
  else if (const nb::object data = array.attr("data"); !data.is_none())
  {
    const auto numbers = nb::cast<nb::ndarray<nb::ro, nb::c_contig>>(data, false);
    view.Type = TypeOf(numbers.dtype());
    view.Data = numbers.data();
    view.Count = static_cast<Id>(numbers.shape(0));
    view.Components = numbers.ndim() > 1 ? static_cast<int>(numbers.shape(1)) : 1;
  }
  return view;
}

Input ReadInput(nb::handle blocks)
{
  Input input;
  for (const nb::handle source : blocks)
  {
    BlockInput& block = input.emplace_back();
    Get(source, "point_count", block.PointCount);
    Get(source, "cell_count", block.CellCount);
    Get(source, "number", block.Number);
    Get(source, "join_group", block.JoinGroup);
    Get(source, "stamp", block.Stamp);
    Get(source, "has_rim", block.HasRim);
    block.Points = ReadIfAny(source.attr("points"));
    block.PointArrays = ReadArrays(source.attr("point_arrays"), false);
    block.CellArrays = ReadArrays(source.attr("cell_arrays"), true);
    if (const nb::object lattice = source.attr("lattice"); !lattice.is_none())
    {
      block.Lattice = ReadLattice(lattice);
    }
    if (const nb::object cells = source.attr("cells"); !cells.is_none())
    {
      block.Cells = ReadCells(cells);
    }
    if (const nb::object trees = source.attr("trees"); !trees.is_none())
    {
      block.Trees = ReadTrees(trees);
    }
  }
  return input;
}

std::optional<View> ReadView(nb::handle view)
{
  if (view.is_none())
  {
    return {};
  }
  const auto size = nb::cast<std::array<int, 2>>(view.attr("size"));
  const auto model = nb::cast<std::optional<std::array<double, 16>>>(view.attr("model"));
  return View::OfModel(nb::cast<std::array<double, 16>>(view.attr("matrix")).data(),
    model ? model->data() : nullptr, size[0], size[1], nb::cast<bool>(view.attr("clips_near")));
}

Options ReadOptions(nb::handle from)
{
  Options options;
  SetProperties(options, ReadProperties(from.attr("properties")));
  options.ContourBy.Name = ReadBytes(from.attr("array"));
  Get(from, "takes_first_array", options.ContourBy.TakesFirst);
  Get(from, "on_cells", options.ContourBy.OnCells);
  GetEnum(from, "method", options.Index.Kind);
  options.Index.File.Base = ReadBytes(from.attr("path"));
  Get(from, "time", options.Index.File.Time);
  Get(from, "piece", options.Index.File.Piece);
  Get(from, "pieces", options.Index.File.Pieces);
  Get(from, "values", options.Values);
  Get(from, "labels", options.Labels.Wanted);
  Get(from, "has_background", options.Labels.HasBackground);
  Get(from, "offsets", options.Offsets);
  Get(from, "plain_memory", options.PlainMemory);
  Get(from, "sampling_start", options.Sampling.Start);
  GetEnum(from, "refined", options.Refined);
  Get(from, "ghost_levels", options.GhostLevels);
  if (!from.attr("communicator").is_none())
  {
    options.Processes = ReadCommunicator(from);
  }
  options.Camera = ReadView(from.attr("camera"));
  return options;
}

} // namespace fastcontour
