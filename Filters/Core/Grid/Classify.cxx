// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Grid/Classify.h"

#include "Core/Grid/Level.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Grid/Classify.cxx"
#include <hwy/foreach_target.h> // must precede highway.h
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace fastcontour::HWY_NAMESPACE
{
namespace hn = hwy::HWY_NAMESPACE;

/// One bit for each of 16 samples, from `test(vector)`.
template <typename T, typename Test>
HWY_INLINE std::uint16_t RowBits(const T* row, Test test)
{
  const hn::CappedTag<T, 16> d;
  unsigned bits = 0;
  for (std::size_t x = 0; x < 16; x += hn::Lanes(d))
  {
    std::uint8_t bytes[8] = {};
    hn::StoreMaskBits(d, test(hn::LoadU(d, row + x)), bytes);
    bits |= (bytes[0] | (bytes[1] << 8U)) << x;
  }
  return static_cast<std::uint16_t>(bits);
}

template <typename T>
void ClassifyAs(
  const Lattice& lattice, Samples<T> samples, const IndexBox& cells, double value, SampleBits& bits)
{
  const Level<T> level(value);
  if (!level.Divides)
  {
    return;
  }
  const hn::CappedTag<T, 16> d;
  const auto threshold = hn::Set(d, level.Threshold);
  const auto classifyRow = [&](const T* row, Id r) HWY_ATTR
  {
    bits.Inside[r] = ~RowBits(row, [&](auto v) HWY_ATTR { return hn::Lt(v, threshold); });
    if (level.CanTie)
    {
      bits.Ties[r] = RowBits(row, [&](auto v) HWY_ATTR { return hn::Eq(v, threshold); });
    }
    if constexpr (std::is_floating_point_v<T>)
    {
      bits.Holes[r] = ~RowBits(row, [](auto v) HWY_ATTR { return hn::IsFinite(v); });
    }
  };

  const Index3 size = cells.Size();
  const Index3 steps = lattice.Steps();
  const Id origin = Flatten(cells.Begin, lattice.Dimensions);
  // A short row may run on into the next one, but not off the end of the array.
  const Id lastRow = origin + size[1] * steps[1] + size[2] * steps[2];
  const bool inPlace = samples.Stride == 1 && lastRow + 16 <= lattice.Values.Count;
  std::array<T, 16> copy{};
  for (Id z = 0; z <= size[2]; ++z)
  {
    for (Id y = 0; y <= size[1]; ++y)
    {
      const Id first = origin + y * steps[1] + z * steps[2];
      for (Id x = 0; !inPlace && x <= size[0]; ++x)
      {
        copy[x] = samples[first + x];
      }
      classifyRow(inPlace ? samples.Data + first : copy.data(), y + 16 * z);
    }
  }
}

void ClassifyTile(const Lattice& lattice, const IndexBox& cells, double value, SampleBits& bits)
{
  bits = {};
  lattice.Values.Dispatch([&](auto samples) { ClassifyAs(lattice, samples, cells, value, bits); });
}

} // namespace fastcontour::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fastcontour
{

HWY_EXPORT(ClassifyTile);

void Classify(const Lattice& lattice, const IndexBox& cells, double value, SampleBits& bits)
{
  HWY_DYNAMIC_DISPATCH(ClassifyTile)(lattice, cells, value, bits);
}

} // namespace fastcontour
#endif
