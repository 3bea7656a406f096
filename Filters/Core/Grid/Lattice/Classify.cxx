// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Grid/Lattice/Classify.h"

#include "Core/Grid/Field/Isovalue.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Grid/Lattice/Classify.cxx"
#include <hwy/foreach_target.h> // must precede highway.h
#include <hwy/highway.h>

#include "Core/Grid/Field/RowBits-inl.h"

HWY_BEFORE_NAMESPACE();
namespace fastcontour::HWY_NAMESPACE
{
namespace hn = hwy::HWY_NAMESPACE;

/// Calls `visit(row, r)` for each row of the tile's samples. `row` points to 16 contiguous samples,
/// and `r` is the row's index in a GroupBits.
template <typename T, typename Visit>
HWY_INLINE void ForEachRow(const Lattice& lattice, const IndexBox& cells, Visit visit)
{
  const Samples<T> samples = lattice.Values.As<T>();
  const Index3 size = cells.Size();
  const Index3 steps = lattice.Steps();
  const Id origin = lattice.SampleId(cells.Begin);
  // A short row may run on into the next one, but not off the end of the array.
  constexpr Id lookAhead = 16 + 64 / sizeof(T);
  const Id lastRow = origin + size[1] * steps[1] + size[2] * steps[2];
  const bool inPlace = samples.Stride * steps[0] == 1 && lastRow + lookAhead < lattice.Values.Count;
  std::array<T, 16> copy{};
  for (Id z = 0; z <= size[2]; ++z)
  {
    Id first = origin + z * steps[2];
    for (Id y = 0; inPlace && y <= size[1]; ++y, first += steps[1])
    {
      // The tiles that follow along x are likely to be next, and the CPU cannot guess that.
      Prefetch(samples.Data + first + lookAhead);
      visit(samples.Data + first, y + 16 * z);
    }
    for (Id y = 0; !inPlace && y <= size[1]; ++y, first += steps[1])
    {
      for (Id x = 0; x <= size[0]; ++x)
      {
        copy[x] = samples[first + x * steps[0]];
      }
      visit(copy.data(), y + 16 * z);
    }
  }
}

/// Sets the Inside, Ties and Holes of `bits`, which must be zero, for samples of type T.
template <typename T>
void ClassifyAs(const Lattice& lattice, const IndexBox& cells, double value, SampleBits& bits)
{
  const Isovalue<T> isovalue(value);
  if (!isovalue.Divides)
  {
    return;
  }
  const RowTag<T> d;
  const auto threshold = hn::Set(d, isovalue.Threshold);
  const bool canTie = isovalue.CanTie;
  auto residue = hn::Zero(d); // gathers v - v, which is zero only for a finite v
  ForEachRow<T>(lattice, cells,
    [&](const T* row, Id r) HWY_ATTR
    {
      bits.Inside[r] = ~RowBits(row,
        [&](auto v) HWY_ATTR
        {
          residue = hn::Or(residue, hn::Sub(v, v));
          return hn::Lt(v, threshold);
        });
      if (canTie)
      {
        bits.Ties[r] = RowBits(row, [&](auto v) HWY_ATTR { return hn::Eq(v, threshold); });
      }
    });
  if constexpr (std::is_floating_point_v<T>)
  {
    if (!hn::AllTrue(d, hn::Eq(residue, hn::Zero(d))))
    {
      ForEachRow<T>(lattice, cells,
        [&](const T* row, Id r) HWY_ATTR
        { bits.Holes[r] = ~RowBits(row, [](auto v) HWY_ATTR { return hn::IsFinite(v); }); });
    }
  }
}

/// Returns the chosen cells that have corners on both sides, and no corner that is NaN or infinite.
/// `size` is the tile's number of cells along each axis.
GroupBits CrossedCells(const SampleBits& bits, const Index3& size, const GroupBits* mask)
{
  GroupBits cells{};
  for (Id z = 0; z < size[2]; ++z)
  {
    std::fill_n(&cells[16 * z], size[1], (1U << size[0]) - 1);
  }
  for (int r = 0; mask && r < 256; ++r)
  {
    cells[r] &= (*mask)[r];
  }
  for (int r = 0; r < 256; ++r)
  {
    const auto& in = bits.Inside;
    const std::uint16_t any = in[r] | in[r + 1] | in[r + 16] | in[r + 17];
    const std::uint16_t all = in[r] & in[r + 1] & in[r + 16] & in[r + 17];
    const std::uint16_t hole =
      bits.Holes[r] | bits.Holes[r + 1] | bits.Holes[r + 16] | bits.Holes[r + 17];
    cells[r] &= (any | any >> 1) & ~(all & all >> 1) & ~(hole | hole >> 1);
  }
  return cells;
}

void ClassifyTile(const Lattice& lattice, const IndexBox& cells, const GroupBits* mask,
  double value, SampleBits& bits)
{
  bits = {};
  lattice.Values.Dispatch(
    [&](auto samples) { ClassifyAs<ValueOf<decltype(samples)>>(lattice, cells, value, bits); });
  bits.Crossed = CrossedCells(bits, cells.Size(), mask);
  if (lattice.HiddenCells || lattice.HiddenPoints)
  {
    ForEachPlace(GroupBits(bits.Crossed),
      [&](int place)
      {
        const unsigned hidden = lattice.IsCellHidden(IndexAt(cells.Begin, place));
        bits.Crossed[place >> 4] &= ~(hidden << (place & 15));
      });
  }
}

} // namespace fastcontour::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fastcontour
{

HWY_EXPORT(ClassifyTile);

void Classify(const Lattice& lattice, const IndexBox& cells, const GroupBits* mask, double value,
  SampleBits& bits)
{
  HWY_DYNAMIC_DISPATCH(ClassifyTile)(lattice, cells, mask, value, bits);
}

} // namespace fastcontour
#endif
