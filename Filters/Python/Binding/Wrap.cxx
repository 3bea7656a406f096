// SPDX-License-Identifier: BSD-3-Clause
#include "Python/Binding/Wrap.h"

#include <nanobind/ndarray.h>
#include <unordered_map>

namespace fastcontour
{
namespace
{

namespace nb = nanobind;

/// Maps the memory of each array from ToNumPy to the buffer that owns it, for Disown. The GIL
/// guards the map, and it is never destroyed.
auto* const Owners = new std::unordered_map<const void*, Buffer*>;

/// Returns the carried arrays as NumPy's, keyed on their sources' positions in `sources`.
nb::dict WrapCarried(
  std::vector<CarriedArray>& carried, const std::vector<Array>& sources, Id tuples)
{
  nb::dict arrays;
  for (CarriedArray& array : carried)
  {
    const Array& source = sources[array.Source];
    arrays[nb::int_(array.Source)] = ToNumPy(
      std::move(array.Values), source.Type.value_or(ScalarType::UInt8), tuples, source.Components);
  }
  return arrays;
}

} // namespace

nb::object ToNumPy(Buffer memory, ScalarType type, Id tuples, int components)
{
  if (!memory)
  {
    return nb::none();
  }
  void* data = memory.As<void>();
  auto held = std::make_unique<Buffer>(std::move(memory));
  const nb::capsule owner(held.get(),
    [](void* pointer) noexcept
    {
      const std::unique_ptr<Buffer> buffer(static_cast<Buffer*>(pointer));
      Owners->erase(buffer->As<void>());
    });
  (*Owners)[data] = held.release();
  const std::array<std::size_t, 2> shape{ static_cast<std::size_t>(tuples),
    static_cast<std::size_t>(components) };
  return nb::ndarray<nb::numpy>(data, components == 0 ? 1 : 2, shape.data(), owner, nullptr,
    Field{ nullptr, type }.Dispatch(
      [](auto samples) { return nb::dtype<ValueOf<decltype(samples)>>(); }))
    .cast();
}

nb::object ToText(const std::string& message)
{
  return nb::bytes(message.data(), message.size()).attr("decode")("utf-8", "backslashreplace");
}

bool Disown(nb::handle array)
{
  const auto found = Owners->find(nb::cast<nb::ndarray<nb::ro>>(array).data());
  if (found == Owners->end() || !found->second->IsPlain())
  {
    return false;
  }
  found->second->Release();
  Owners->erase(found);
  return true;
}

nb::dict Wrap(Result result, const BlockInput& block)
{
  Surface& surface = result.Geometry;
  const Id points = surface.PointCount;
  const ScalarType ids = surface.WideIds ? ScalarType::Int64 : ScalarType::Int32;
  std::array<nb::object, 3> offsets;
  std::array<nb::object, 3> connectivity;
  Id cellCount = 0;
  for (int kind = 0; kind < 3; ++kind)
  {
    Primitives& cells = surface.Cells[kind];
    const Id length = cells.Offsets
      ? IdArray{ cells.Offsets.As<void>(), surface.WideIds, cells.Count + 1 }[cells.Count]
      : cells.Count * (kind + 1);
    offsets[kind] =
      ToNumPy(length > 0 || kind == 2 ? std::move(cells.Offsets) : Buffer(), ids, cells.Count + 1);
    connectivity[kind] = ToNumPy(
      length > 0 ? std::move(cells.Connectivity) : (kind == 2 ? Buffer(0) : Buffer()), ids, length);
    cellCount += cells.Count;
  }
  nb::dict fields;
  fields["offsets"] = nb::make_tuple(offsets[0], offsets[1], offsets[2]);
  fields["connectivity"] = nb::make_tuple(connectivity[0], connectivity[1], connectivity[2]);
  fields["points"] = ToNumPy(std::move(surface.Points),
    surface.Options.DoublePoints ? ScalarType::Float64 : ScalarType::Float32, points, 3);
  fields["normals"] = ToNumPy(std::move(surface.Normals), ScalarType::Float32, points, 3);
  fields["gradients"] = ToNumPy(std::move(surface.Gradients), ScalarType::Float32, points, 3);
  fields["values"] = ToNumPy(std::move(surface.Values), ScalarType::Float64, points);
  fields["region_ids"] = ToNumPy(std::move(surface.RegionIds), ScalarType::Int64, points);
  fields["shows_regions"] = result.ShowsRegions;
  fields["caps"] = ToNumPy(std::move(result.CapMarks), ScalarType::UInt8, cellCount);
  if (result.Labels)
  {
    fields["labels"] = ToNumPy(std::move(result.Labels), *result.Scalars->Type, cellCount);
  }
  if (result.ReductionError)
  {
    fields["reduction_error"] = *result.ReductionError;
  }
  fields["on_points"] =
    WrapCarried(result.OnPoints, block.Trees ? block.CellArrays : block.PointArrays, points);
  fields["on_cells"] = WrapCarried(result.OnCells, block.CellArrays, cellCount);
  const bool onCells = result.Scalars->IsOnCells;
  fields["scalars"] = nb::make_tuple(
    onCells, result.Scalars - (onCells ? block.CellArrays : block.PointArrays).data());
  return fields;
}

nb::tuple Wrap(const Measures& table)
{
  return nb::make_tuple(ToNumPy(table.Areas), ToNumPy(table.Volumes), ToNumPy(table.Centroids, 3),
    ToNumPy(table.Closed), ToNumPy(table.Labels));
}

nb::tuple Wrap(const Spectrum& spectrum)
{
  return nb::make_tuple(ToNumPy(spectrum.Values), ToNumPy(spectrum.Active), ToNumPy(spectrum.Below),
    ToNumPy(spectrum.Areas), ToNumPy(spectrum.Volumes));
}

} // namespace fastcontour
