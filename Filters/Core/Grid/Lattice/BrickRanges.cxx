// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Grid/Lattice/BrickRanges.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Grid/Lattice/BrickRanges.cxx"
#include <hwy/foreach_target.h> // must precede highway.h
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace fastcontour::HWY_NAMESPACE
{
namespace hn = hwy::HWY_NAMESPACE;

/// Lowers each of `low` and raises each of `high` to the sample at the same x in a row, if that is
/// finite. Returns whether all the samples are finite.
template <typename T>
bool Accumulate(Samples<T> row, Id count, T* low, T* high)
{
  const hn::ScalableTag<T> d;
  const auto lanes = static_cast<Id>(hn::Lanes(d));
  bool allFinite = true;
  Id x = 0;
  for (; row.Stride == 1 && x + lanes <= count; x += lanes)
  {
    const auto v = hn::LoadU(d, row.Data + x);
    if constexpr (std::is_floating_point_v<T>)
    {
      if (!hn::AllTrue(d, hn::IsFinite(v)))
      {
        break;
      }
    }
    hn::StoreU(hn::Min(v, hn::LoadU(d, low + x)), d, low + x);
    hn::StoreU(hn::Max(v, hn::LoadU(d, high + x)), d, high + x);
  }
  for (; x < count; ++x)
  {
    const T sample = row[x];
    if (IsFiniteSample(sample))
    {
      low[x] = std::min(low[x], sample);
      high[x] = std::max(high[x], sample);
    }
    else
    {
      allFinite = false;
    }
  }
  return allFinite;
}

/// Holds the least and the greatest finite sample at each x, among some rows of a lattice.
template <typename T>
struct FoldedRows
{
  /// Folds the rows whose y and z lie in `rows`.
  FoldedRows(const Lattice& lattice, Samples<T> samples, const IndexBox& rows)
    : Low(lattice.Dimensions[0], std::numeric_limits<T>::max())
    , High(lattice.Dimensions[0], std::numeric_limits<T>::lowest())
  {
    const Id stride = samples.Stride * lattice.Steps()[0];
    for (Id z = rows.Begin[2]; z < rows.End[2]; ++z)
    {
      for (Id y = rows.Begin[1]; y < rows.End[1]; ++y)
      {
        const Samples<T> row{ samples.Data + lattice.SampleId({ 0, y, z }) * samples.Stride,
          stride };
        this->AreAllFinite &= Accumulate(row, Size(this->Low), this->Low.data(), this->High.data());
      }
    }
  }

  /// Returns the range of the samples whose x is from `begin` up to `end`, which must be greater.
  Interval RangeOf(Id begin, Id end) const
  {
    T least = this->Low[begin];
    T greatest = this->High[begin];
    for (Id x = begin + 1; x < end; ++x)
    {
      least = std::min(least, this->Low[x]);
      greatest = std::max(greatest, this->High[x]);
    }
    return { RoundDown(least), RoundDown(greatest) };
  }

  std::vector<T> Low, High;
  bool AreAllFinite = true;
};

/// Does the work of BrickRanges for samples of type T. `first` holds the row's first brick.
template <typename T>
void RangesAs(const Lattice& lattice, Samples<T> samples, Id edge, const IndexBox& first,
  std::vector<Interval>& ranges)
{
  // Fold the rows into one, then cut that into bricks.
  const FoldedRows<T> folded(
    lattice, samples, first.Grown(0, 1).Within({ {}, lattice.Dimensions }));
  for (Id brick = 0; brick < Size(ranges); ++brick)
  {
    ranges[brick] =
      folded.RangeOf(brick * edge, std::min(lattice.Dimensions[0], (brick + 1) * edge + 1));
  }

  if (edge > 1 || (folded.AreAllFinite && !lattice.HiddenCells && !lattice.HiddenPoints))
  {
    return;
  }
  for (Index3 cell = first.Begin; cell[0] < Size(ranges); ++cell[0])
  {
    bool missing = lattice.IsCellHidden(cell);
    for (const Id corner : lattice.Corners(cell))
    {
      missing |= !IsFiniteSample(samples[corner]);
    }
    ranges[cell[0]] = missing ? Interval{} : ranges[cell[0]];
  }
}

void RowOfBrickRanges(const Lattice& lattice, Id edge, Id y, Id z, std::vector<Interval>& ranges)
{
  const Index3 cells = lattice.CellDimensions();
  ranges.resize(CeilDiv(cells[0], edge));
  const IndexBox first = IndexBox::Cube({ 0, y, z }, edge, cells);
  lattice.Values.Dispatch([&](auto samples) { RangesAs(lattice, samples, edge, first, ranges); });
}

bool RangesOfColumns(const Lattice& lattice, const IndexBox& rows, std::vector<Interval>& ranges)
{
  return lattice.Values.Dispatch(
    [&](auto samples)
    {
      const FoldedRows folded(lattice, samples, rows);
      ranges.resize(lattice.Dimensions[0]);
      for (Id x = 0; x < Size(ranges); ++x)
      {
        ranges[x] = folded.RangeOf(x, x + 1);
      }
      return folded.AreAllFinite;
    });
}

} // namespace fastcontour::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fastcontour
{

HWY_EXPORT(RowOfBrickRanges);
HWY_EXPORT(RangesOfColumns);

bool ColumnRanges(const Lattice& lattice, const IndexBox& rows, std::vector<Interval>& ranges)
{
  return HWY_DYNAMIC_DISPATCH(RangesOfColumns)(lattice, rows, ranges);
}

void BrickRanges(const Lattice& lattice, Id edge, Id y, Id z, std::vector<Interval>& ranges)
{
  HWY_DYNAMIC_DISPATCH(RowOfBrickRanges)(lattice, edge, y, z, ranges);
}

} // namespace fastcontour
#endif
