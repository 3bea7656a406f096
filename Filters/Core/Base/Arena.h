// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Arena_h
#define fastcontour_Arena_h

#include "Core/Base/Buffer.h"

#include <algorithm>
#include <mutex>

namespace fastcontour
{

/// Hands out small pieces of pooled memory to any thread, and frees them all at once.
class Arena
{
public:
  /**
   * If the arena's contents will lead to at least `sequel` times as many bytes, it throws
   * std::bad_alloc as soon as those cannot fit.
   */
  explicit Arena(std::size_t sequel = 0)
    : Sequel(sequel)
  {
  }

  /// Uninitialised.
  template <typename T>
  Range<T> Allocate(Id count)
  {
    auto* first = reinterpret_cast<T*>(this->Take(Aligned(count * sizeof(T))));
    return { first, first + count };
  }

  /// Serves one thread alone, which so keeps its lists together and seldom waits for the others.
  class Share
  {
  public:
    explicit Share(Arena& arena)
      : Whole(arena)
    {
    }

    template <typename T>
    Range<T> Allocate(Id count)
    {
      const std::size_t bytes = Aligned(count * sizeof(T));
      if (bytes > this->Left)
      {
        this->Left = bytes + this->Spare;
        this->Spare = std::min<std::size_t>(4 * this->Spare, 16 << 10);
        this->Next = this->Whole.Take(this->Left);
      }
      this->Left -= bytes;
      auto* first = reinterpret_cast<T*>(std::exchange(this->Next, this->Next + bytes));
      return { first, first + count };
    }

    template <typename T>
    Range<T> Copy(const T* items, Id count)
    {
      const Range<T> copy = this->Allocate<T>(count);
      std::copy_n(items, count, copy.First);
      return copy;
    }

  private:
    Arena& Whole;
    std::size_t Spare = 64; // it grows, so that a small task wastes little
    char* Next = nullptr;
    std::size_t Left = 0;
  };

private:
  static std::size_t Aligned(std::size_t bytes) { return (bytes + 15) / 16 * 16; }

  char* Take(std::size_t bytes)
  {
    const std::lock_guard<std::mutex> lock(this->Mutex);
    if (bytes > this->Left)
    {
      const std::size_t size = std::max(bytes, this->NextSize);
      this->Total += size;
      if (this->Chunks.size() % 16 == 15)
      {
        RequireMemory(this->Sequel * this->Total + 16 * size);
      }
      this->Next = this->Chunks.emplace_back(size).As<char>();
      this->Left = size;
      this->NextSize = std::min(4 * this->NextSize, std::size_t{ 4 } << 20);
    }
    this->Left -= bytes;
    return std::exchange(this->Next, this->Next + bytes);
  }

  const std::size_t Sequel;
  std::size_t Total = 0;
  std::mutex Mutex;
  std::vector<Buffer> Chunks;
  char* Next = nullptr;
  std::size_t Left = 0;
  std::size_t NextSize = std::size_t{ 64 } << 10;
};

} // namespace fastcontour

#endif
