// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Streaming_h
#define fastcontour_Streaming_h

#include "Core/Base/Types.h"

#include <algorithm>
#include <hwy/cache_control.h>

namespace fastcontour
{

/// Like memcpy, but whole lines go straight to memory, and so need not be read from there first.
void StreamBytes(void* to, const void* from, Id bytes);

/// Writes outputs: past the cache if they are too large to stay in it. One for each task.
class OutputWriter
{
public:
  explicit OutputWriter(bool streams)
    : Streams(streams)
  {
  }
  ~OutputWriter() { hwy::FlushStream(); }
  OutputWriter(const OutputWriter&) = delete;
  void operator=(const OutputWriter&) = delete;

  template <typename T>
  void Copy(const T* from, Id count, T* to) const
  {
    this->Streams ? StreamBytes(to, from, count * Id{ sizeof(T) })
                  : void(std::copy_n(from, count, to));
  }

  /// Sets `to[i] = make(i)`.
  template <typename T, typename Make>
  void Generate(T* to, Id count, Make make) const
  {
    constexpr Id most = 4096 / sizeof(T);
    std::array<T, most> staged;
    for (Id begin = 0, size = 0; begin < count; begin += size)
    {
      // Each run but the last ends with a line.
      size = std::min<Id>(
        count - begin, most - reinterpret_cast<std::uintptr_t>(to + begin) % 64 / sizeof(T));
      T* out = this->Streams ? staged.data() : to + begin;
#pragma GCC unroll 8
      for (Id i = 0; i < size; ++i)
      {
        out[i] = make(begin + i);
      }
      if (this->Streams)
      {
        StreamBytes(to + begin, out, size * Id{ sizeof(T) });
      }
    }
  }

private:
  bool Streams;
};

} // namespace fastcontour

#endif
