// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Base/Streaming.h"

#include <cstring>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Base/Streaming.cxx"
#include <hwy/foreach_target.h> // must precede highway.h
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace fastcontour::HWY_NAMESPACE
{
namespace hn = hwy::HWY_NAMESPACE;

void StreamLines(std::uint8_t* to, const std::uint8_t* from, Id bytes)
{
  const hn::CappedTag<std::uint8_t, 64> d;
  for (Id i = 0; i < bytes; i += static_cast<Id>(hn::Lanes(d)))
  {
    hn::Stream(hn::LoadU(d, from + i), d, to + i);
  }
}

} // namespace fastcontour::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fastcontour
{

HWY_EXPORT(StreamLines);

void StreamBytes(void* to, const void* from, Id bytes)
{
  auto* target = static_cast<std::uint8_t*>(to);
  const auto* source = static_cast<const std::uint8_t*>(from);
  const Id head = std::min(bytes, static_cast<Id>((0 - reinterpret_cast<std::uintptr_t>(to)) % 64));
  const Id lines = (bytes - head) / 64 * 64;
  std::memcpy(target, source, head);
  HWY_DYNAMIC_DISPATCH(StreamLines)(target + head, source + head, lines);
  std::memcpy(target + head + lines, source + head + lines, bytes - head - lines);
}

} // namespace fastcontour
#endif
