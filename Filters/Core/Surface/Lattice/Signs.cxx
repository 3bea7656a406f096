// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Surface/Lattice/Signs.h"

#include "Core/Grid/Field/Isovalue.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Surface/Lattice/Signs.cxx"
#include <hwy/foreach_target.h> // must precede highway.h
#include <hwy/highway.h>

#include "Core/Grid/Field/RowBits-inl.h"

HWY_BEFORE_NAMESPACE();
namespace fastcontour::HWY_NAMESPACE
{
namespace hn = hwy::HWY_NAMESPACE;

/// The rows of one pencil within an array of samples, or of flags.
template <typename T>
struct Rows
{
  Samples<T> Values;
  Id Count;     // of values in the whole array
  Index3 Steps; // between neighbours
  Id First;     // the pencil's first value
  int RowCount, LayerCount;
};

/// Sets each bit of `planes` to what `test` says of its value. `starts` has the x at which each
/// selected tile starts. Returns the test, with any state that it has gathered.
template <typename T, typename Test>
HWY_INLINE Test Sweep(
  const Rows<T> rows, const int* starts, const PlaneLayout layout, BitPlanes planes, Test test)
{
  const Id ahead = rows.Steps[2] != 0 ? rows.Steps[2] : 4 * rows.Steps[1];
  const bool isContiguous = rows.Values.Stride * rows.Steps[0] == 1;
  for (Id z = 0; z < rows.LayerCount; ++z)
  {
    std::uint16_t* words = planes + z * layout.LayerSize;
    for (Id y = 0; y < rows.RowCount; ++y, words += layout.Tiles)
    {
      // A short tile may run on into the next row, but not off the end of the array.
      const Id first = rows.First + y * rows.Steps[1] + z * rows.Steps[2];
      if (isContiguous && first + starts[layout.Tiles - 1] + 16 <= rows.Count)
      {
        for (int tile = 0; tile < layout.Tiles; ++tile)
        {
          const T* values = rows.Values.Data + first + starts[tile];
          for (std::size_t x = 0; x < 16; x += 64 / sizeof(T))
          {
            Prefetch(values + ahead + x);
          }
          words[tile] = RowBits(values, test);
        }
        continue;
      }
      for (int tile = 0; tile < layout.Tiles; ++tile)
      {
        std::array<T, 16> copy;
        for (Id x = 0; x < 16; ++x)
        {
          copy[x] =
            rows.Values[std::min(first + (starts[tile] + x) * rows.Steps[0], rows.Count - 1)];
        }
        words[tile] = RowBits(copy.data(), test);
      }
    }
  }
  return test;
}

/**
 * A test for Sweep of whether samples are inside. For floating-point types it also notes, at little
 * cost, whether any sample is a tie or is not finite, since only then are more sweeps needed.
 */
template <typename T>
struct IsInside
{
  using Tag = RowTag<T>;

  HWY_INLINE hn::Mask<Tag> operator()(hn::Vec<Tag> values)
  {
    if constexpr (std::is_floating_point_v<T>)
    {
      // A sample less itself is zero, unless it is infinite or NaN.
      const auto isTie = hn::VecFromMask(Tag(), hn::Eq(values, this->Threshold));
      this->TiesOrNonFinite = hn::Or(this->TiesOrNonFinite, hn::Or(isTie, hn::Sub(values, values)));
      return hn::Ge(values, this->Threshold);
    }
    else
    {
      return hn::Gt(values, this->Threshold);
    }
  }

  hn::Vec<Tag> Threshold; // for integers, the greatest that is outside
  hn::Vec<Tag> TiesOrNonFinite;
};

/// Returns whether any bit of the planes is set, leaving out the padding.
bool IsAnySet(const std::uint16_t* words, const PlaneLayout& layout)
{
  std::uint16_t any = 0;
  for (int z = 0; z < layout.Layers; ++z, words += layout.LayerSize)
  {
    for (int i = 0; i < layout.Rows * layout.Tiles; ++i)
    {
      any |= words[i];
    }
  }
  return any != 0;
}

/// Clears the bit of each cell that has a corner whose bit is set in `holes`.
void DropCellsAt(const std::uint16_t* HWY_RESTRICT holes, const PlaneLayout layout,
  std::uint16_t* HWY_RESTRICT cells)
{
  for (int i = 0; i < layout.CellLayers * layout.LayerSize; ++i)
  {
    const std::uint16_t any = holes[i] | holes[i + layout.NextRow] | holes[i + layout.NextLayer] |
      holes[i + layout.NextRow + layout.NextLayer];
    cells[i] &= ~(any | any >> 1);
  }
}

/// Sets Inside, Ties and HasTies, and drops the cells that have a corner that is not finite.
template <typename T>
void CompareSamples(
  const Rows<T>& rows, const int* starts, double value, const PlaneLayout& layout, Signs& signs)
{
  const Isovalue<T> isovalue(value);
  if (!isovalue.Divides)
  {
    std::fill_n(signs.Cells, layout.Size(), 0);
    return;
  }
  const RowTag<T> d;
  constexpr bool isReal = std::is_floating_point_v<T>;
  const IsInside<T> inside = Sweep(rows, starts, layout, signs.Inside,
    IsInside<T>{ hn::Set(d, static_cast<T>(isovalue.Threshold - (isReal ? 0 : 1))), hn::Zero(d) });
  if (isReal && hn::AllTrue(d, hn::Eq(inside.TiesOrNonFinite, hn::Zero(d))))
  {
    return;
  }
  if (isovalue.CanTie)
  {
    Sweep(rows, starts, layout, signs.Ties,
      [d, tie = isovalue.Threshold](auto values) HWY_ATTR
      { return hn::Eq(values, hn::Set(d, tie)); });
    signs.HasTies = IsAnySet(signs.Ties, layout);
  }
  if constexpr (isReal)
  {
    Sweep(rows, starts, layout, signs.Spare,
      [](auto values) HWY_ATTR { return hn::Not(hn::IsFinite(values)); });
    DropCellsAt(signs.Spare, layout, signs.Cells);
  }
}

/// Sets Inside where the samples hold a label.
template <typename T>
void MatchLabel(
  const Rows<T>& rows, const int* starts, Label label, const PlaneLayout& layout, Signs& signs)
{
  Sweep(rows, starts, layout, signs.Inside,
    [sample = static_cast<T>(label)](auto values) HWY_ATTR
    { return hn::Eq(values, hn::Set(RowTag<T>(), sample)); });
}

/// Sets each bit of `planes` to whether its flag has any of `bits`.
void SweepFlags(const Rows<std::uint8_t>& rows, std::uint8_t bits, const int* starts,
  const PlaneLayout& layout, BitPlanes planes)
{
  const hn::CappedTag<std::uint8_t, 16> d;
  Sweep(rows, starts, layout, planes,
    [d, bits](auto flags) HWY_ATTR
    { return hn::Ne(hn::And(flags, hn::Set(d, bits)), hn::Zero(d)); });
}

/// Sets the bits of the pencil's cells that are selected and lie within the lattice.
void ChooseCells(const Pencil& pencil, const int* starts, const PlaneLayout layout, BitPlanes cells)
{
  std::fill_n(cells, layout.LayerSize, 0);
  std::fill_n(cells, layout.CellRows * layout.Tiles, (1 << TileEdge) - 1);
  const Id inLastTile = std::min<Id>(pencil.Extent.Size()[0] - starts[layout.Tiles - 1], TileEdge);
  for (int y = 0; y < layout.CellRows; ++y)
  {
    cells[(y + 1) * layout.Tiles - 1] = (1 << inLastTile) - 1;
  }
  for (int i = layout.LayerSize; i < layout.Size(); i += layout.LayerSize)
  {
    std::copy_n(cells, layout.LayerSize, cells + i);
  }
  std::fill(cells + Id{ layout.CellLayers } * layout.LayerSize, cells + layout.Size(), 0);
  for (int tile = 0; !pencil.FromCut->Cells.Masks.empty() && tile < layout.Tiles; ++tile)
  {
    const GroupBits& mask = pencil.FromCut->Cells.Masks[pencil.FirstTile + tile];
    for (int z = 0; z < layout.CellLayers; ++z)
    {
      for (int y = 0; y < layout.CellRows; ++y)
      {
        cells[z * layout.LayerSize + y * layout.Tiles + tile] &= mask[y + 16 * z];
      }
    }
  }
}

void ReadPencilSigns(
  const Lattice& lattice, const Pencil& pencil, const PlaneLayout& layout, Signs& signs)
{
  std::array<int, MostTilesInPencil> starts;
  for (int tile = 0; tile < layout.Tiles; ++tile)
  {
    starts[tile] = pencil.StartOfTile(tile);
  }
  ChooseCells(pencil, starts.data(), layout, signs.Cells);
  signs.HasTies = false;
  const auto rowsOf = [&](auto values) HWY_ATTR
  {
    return Rows<ValueOf<decltype(values)>>{ values, lattice.Values.Count, lattice.Steps(),
      lattice.SampleId(pencil.Extent.Begin), layout.Rows, layout.Layers };
  };
  lattice.Values.Dispatch(
    [&, value = pencil.FromCut->Value](auto samples) HWY_ATTR
    {
      lattice.HoldsLabels
        ? MatchLabel(rowsOf(samples), starts.data(), lattice.LabelFor(value), layout, signs)
        : CompareSamples(rowsOf(samples), starts.data(), value, layout, signs);
    });

  if (const Hidden hidden = lattice.HiddenPoints)
  {
    SweepFlags(rowsOf(Samples<std::uint8_t>{ hidden.Flags, 1 }), hidden.Bits, starts.data(), layout,
      signs.Spare);
    DropCellsAt(signs.Spare, layout, signs.Cells);
  }
  if (const Hidden hidden = lattice.HiddenCells)
  {
    const Index3 size = lattice.CellDimensions();
    SweepFlags({ { hidden.Flags, 1 }, lattice.CellCount(), { 1, size[0], size[0] * size[1] },
                 Flatten(pencil.Extent.Begin, size), layout.CellRows, layout.CellLayers },
      hidden.Bits, starts.data(), layout, signs.Spare);
    for (int i = 0; i < layout.CellLayers * layout.LayerSize; ++i)
    {
      signs.Cells[i] &= ~signs.Spare[i];
    }
  }
}

} // namespace fastcontour::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fastcontour
{

HWY_EXPORT(ReadPencilSigns);

void ReadSigns(
  const Lattice& lattice, const Pencil& pencil, const PlaneLayout& layout, Signs& signs)
{
  HWY_DYNAMIC_DISPATCH(ReadPencilSigns)(lattice, pencil, layout, signs);
}

} // namespace fastcontour
#endif
