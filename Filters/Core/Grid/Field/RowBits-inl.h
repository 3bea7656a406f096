// SPDX-License-Identifier: BSD-3-Clause

/**
 * @file
 * Turns a row of 16 samples into a word with one bit for each, with SIMD. Highway compiles this
 * header once for each SIMD target, which is why its include guard toggles.
 */

#if defined(fastcontour_RowBits_inl_h) == defined(HWY_TARGET_TOGGLE)
#ifdef fastcontour_RowBits_inl_h
#undef fastcontour_RowBits_inl_h
#else
#define fastcontour_RowBits_inl_h
#endif

#include <hwy/highway.h>

#include <cstdint>

HWY_BEFORE_NAMESPACE();
namespace fastcontour::HWY_NAMESPACE
{
namespace hn = hwy::HWY_NAMESPACE;

/// The vectors that a row is read in. Those of 16-bit samples are kept to 128 bits, since a wider
/// mask would go through an instruction that some CPUs emulate slowly.
template <typename T>
using RowTag = hn::CappedTag<T, sizeof(T) == 2 ? 8 : 16>;

/// Returns a bit for each of 16 values: what the mask `test(vector)` says of it.
template <typename T, typename Test>
HWY_INLINE std::uint16_t RowBits(const T* values, Test&& test)
{
  const RowTag<T> d;
  unsigned bits = 0;
  for (std::size_t x = 0; x < 16; x += hn::Lanes(d))
  {
    std::uint8_t bytes[8] = {};
    hn::StoreMaskBits(d, test(hn::LoadU(d, values + x)), bytes);
    bits |= (bytes[0] | bytes[1] << 8U) << x;
  }
  return static_cast<std::uint16_t>(bits);
}

} // namespace fastcontour::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
