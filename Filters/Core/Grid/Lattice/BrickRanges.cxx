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

/// Does the work of BrickRanges for samples of type T. `first` holds the row's first brick.
template <typename T>
void RangesAs(const Lattice& lattice, Samples<T> samples, Id edge, const IndexBox& first,
  std::vector<Interval>& ranges)
{
  // Fold the rows into one, then cut that into bricks.
  const Id width = lattice.Dimensions[0];
  const Index3 steps = lattice.Steps();
  std::vector<T> low(width, std::numeric_limits<T>::max());
  std::vector<T> high(width, std::numeric_limits<T>::lowest());
  bool allFinite = true;
  for (Id z = first.Begin[2]; z <= std::min(first.End[2], lattice.Dimensions[2] - 1); ++z)
  {
    for (Id y = first.Begin[1]; y <= std::min(first.End[1], lattice.Dimensions[1] - 1); ++y)
    {
      const Samples<T> row{ samples.Data + lattice.SampleId({ 0, y, z }) * samples.Stride,
        samples.Stride * steps[0] };
      allFinite &= Accumulate(row, width, low.data(), high.data());
    }
  }
  for (Id brick = 0; brick < Size(ranges); ++brick)
  {
    T least = low[brick * edge];
    T greatest = high[brick * edge];
    for (Id x = brick * edge + 1; x < std::min(width, (brick + 1) * edge + 1); ++x)
    {
      least = std::min(least, low[x]);
      greatest = std::max(greatest, high[x]);
    }
    ranges[brick] = { RoundDown(least), RoundDown(greatest) };
  }

  if (edge > 1 || (allFinite && !lattice.HiddenCells && !lattice.HiddenPoints))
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

} // namespace fastcontour::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fastcontour
{

HWY_EXPORT(RowOfBrickRanges);

void BrickRanges(const Lattice& lattice, Id edge, Id y, Id z, std::vector<Interval>& ranges)
{
  HWY_DYNAMIC_DISPATCH(RowOfBrickRanges)(lattice, edge, y, z, ranges);
}

} // namespace fastcontour
#endif
