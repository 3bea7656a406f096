// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Base/NonTemporal.h"

#include <cstring>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Base/NonTemporal.cxx"
#include <hwy/foreach_target.h> // must precede highway.h
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace fastcontour::HWY_NAMESPACE
{
namespace hn = hwy::HWY_NAMESPACE;

/// Copies whole cache lines with non-temporal stores. `to` must start a line.
void StreamLines(std::uint8_t* to, const std::uint8_t* from, Id bytes)
{
  const hn::CappedTag<std::uint8_t, 64> d;
  for (Id i = 0; i < bytes; i += static_cast<Id>(hn::Lanes(d)))
  {
    hn::Stream(hn::LoadU(d, from + i), d, to + i);
  }
}

/// Does the work of StreamMultiples for one type. It writes at least one vector's worth singly, up
/// to the start of a cache line, and gets each later vector by adding to the one before.
template <typename T>
void StreamMultiplesAs(T* to, Id begin, Id end, Id factor)
{
  const hn::CappedTag<T, 32 / sizeof(T)> d;
  const auto lanes = static_cast<Id>(hn::Lanes(d));
  const auto writeUntil = [&](Id stop) HWY_ATTR
  {
    for (; begin < stop; ++begin)
    {
      to[begin] = static_cast<T>(begin * factor);
    }
  };
  writeUntil(std::min<Id>(end, begin + lanes + BeforeNextLine(to + begin + lanes)));
  if (begin + lanes <= end)
  {
    for (auto some = hn::LoadU(d, to + begin - lanes); begin + lanes <= end; begin += lanes)
    {
      some = hn::Add(some, hn::Set(d, static_cast<T>(lanes * factor)));
      hn::Stream(some, d, to + begin);
    }
  }
  writeUntil(end);
  hwy::FlushStream();
}

void StreamMultiplesOf(void* to, bool isWide, Id begin, Id end, Id factor)
{
  isWide ? StreamMultiplesAs(static_cast<std::int64_t*>(to), begin, end, factor)
         : StreamMultiplesAs(static_cast<std::int32_t*>(to), begin, end, factor);
}

} // namespace fastcontour::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fastcontour
{

HWY_EXPORT(StreamLines);
HWY_EXPORT(StreamMultiplesOf);

void StreamMultiples(void* to, bool isWide, Id begin, Id end, Id factor)
{
  HWY_DYNAMIC_DISPATCH(StreamMultiplesOf)(to, isWide, begin, end, factor);
}

void StreamBytes(void* to, const void* from, Id bytes)
{
  auto* target = static_cast<std::uint8_t*>(to);
  const auto* source = static_cast<const std::uint8_t*>(from);
  const Id head = std::min(bytes, BeforeNextLine(target));
  const Id lines = (bytes - head) / 64 * 64;
  std::memcpy(target, source, head);
  HWY_DYNAMIC_DISPATCH(StreamLines)(target + head, source + head, lines);
  std::memcpy(target + head + lines, source + head + lines, bytes - head - lines);
}

} // namespace fastcontour
#endif
