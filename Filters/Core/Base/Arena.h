// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Arena_h
#define fastcontour_Arena_h

#include "Core/Base/Buffer.h"

#include <algorithm>
#include <mutex>

namespace fastcontour
{

/// Hands out small allocations of pooled memory to any thread, and frees them all at once when it
/// is destroyed. The kernels keep in it the lists that one pass leaves to the next.
class Arena
{
public:
  /// Makes an empty arena. `expansion` says that its contents will lead to at least that many times
  /// as many bytes of output, so that it can throw std::bad_alloc as soon as those cannot fit.
  explicit Arena(std::size_t expansion = 0)
    : Expansion(expansion)
  {
  }

  /// Returns uninitialised room for `count` items. Any thread may call it.
  template <typename T>
  Range<T> Allocate(Id count)
  {
    auto* first = reinterpret_cast<T*>(this->Take(Aligned(count * sizeof(T))));
    return { first, first + count };
  }

  /// An allocator for one thread, which takes memory from the arena some way ahead of its needs. So
  /// the thread keeps its lists together, and seldom waits for the arena's lock.
  class Share
  {
  public:
    explicit Share(Arena& arena)
      : Parent(arena)
    {
    }

    /// Returns uninitialised room for `count` items, which lasts as long as the arena.
    template <typename T>
    Range<T> Allocate(Id count)
    {
      const std::size_t bytes = Aligned(count * sizeof(T));
      if (bytes > this->Left)
      {
        this->Left = bytes + this->Headroom;
        this->Headroom = std::min<std::size_t>(4 * this->Headroom, 16 << 10);
        this->Next = this->Parent.Take(this->Left);
      }
      this->Left -= bytes;
      auto* first = reinterpret_cast<T*>(std::exchange(this->Next, this->Next + bytes));
      return { first, first + count };
    }

    /// Returns a copy of `count` items, which lasts as long as the arena.
    template <typename T>
    Range<T> Copy(const T* items, Id count)
    {
      const Range<T> copy = this->Allocate<T>(count);
      std::copy_n(items, count, copy.First);
      return copy;
    }

  private:
    Arena& Parent;
    std::size_t Headroom = 64; // extra bytes to take; it grows, so a small task wastes little
    char* Next = nullptr;
    std::size_t Left = 0;
  };

private:
  static std::size_t Aligned(std::size_t bytes) { return (bytes + 15) / 16 * 16; }

  /// Returns `bytes` bytes from the last chunk, or from a new one if they do not fit there.
  char* Take(std::size_t bytes)
  {
    const std::lock_guard<std::mutex> lock(this->Mutex);
    if (bytes > this->Left)
    {
      const std::size_t size = std::max(bytes, this->NextSize);
      this->Total += size;
      if (this->Chunks.size() % 16 == 15)
      {
        RequireMemory(this->Expansion * this->Total + 16 * size);
      }
      this->Next = this->Chunks.emplace_back(size).As<char>();
      this->Left = size;
      this->NextSize = std::min(4 * this->NextSize, std::size_t{ 4 } << 20);
    }
    this->Left -= bytes;
    return std::exchange(this->Next, this->Next + bytes);
  }

  const std::size_t Expansion;
  std::size_t Total = 0; // the bytes in all chunks
  std::mutex Mutex;
  std::vector<Buffer> Chunks;
  char* Next = nullptr;
  std::size_t Left = 0;
  std::size_t NextSize = std::size_t{ 64 } << 10;
};

} // namespace fastcontour

#endif
