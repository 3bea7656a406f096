// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Buffer_h
#define fastcontour_Buffer_h

#include "Core/Base/System.h"
#include "Core/Base/Types.h"

#include <memory>

/**
 * @file
 * Allocates the large arrays of outputs and scratch work, from a pool that the whole process
 * shares. A BufferPoolLease decides how long the pool keeps memory that has been freed.
 */

namespace fastcontour
{

/**
 * Owns some uninitialised memory, for an output or for scratch work.
 *
 * Touching fresh pages costs as much as computing the surface that fills them. So large buffers
 * ask for huge pages, and go back to a pool when their last owner lets go.
 */
class Buffer
{
public:
  Buffer() = default;

  /// Allocates `bytes` bytes. Throws std::bad_alloc if it cannot.
  explicit Buffer(std::size_t bytes);

  /// Returns a buffer with room for `count` items of type T.
  template <typename T>
  static Buffer Of(Id count)
  {
    // NOLINTNEXTLINE(bugprone-sizeof-expression): T may be a pointer
    return Buffer(static_cast<std::size_t>(count) * sizeof(T));
  }

  template <typename T>
  T* As() const
  {
    return static_cast<T*>(this->Memory.get());
  }

  explicit operator bool() const { return this->Memory != nullptr; }

  /// Gives the memory to a new owner, who must pass it to Free.
  void* Release() { return this->Memory.release(); }

  /**
   * Frees memory that Release gave away. It is safe on any thread, and at any time before the
   * process ends. It accepts memory from malloc too, because a VTK array that is allocated anew
   * keeps its old free function.
   */
  static void Free(void* memory);

  /// Returns whether the memory came from malloc and not the pool, so that `free` can free it.
  bool IsPlain() const;

private:
  struct Deleter
  {
    void operator()(void* memory) const { Buffer::Free(memory); }
  };
  std::unique_ptr<void, Deleter> Memory;
};

/// Returns a default-initialised T on the heap, for scratch memory that is too large for a thread's
/// stack, and not worth filling with zeros.
template <typename T>
std::unique_ptr<T> MakeUninitialised()
{
  return std::unique_ptr<T>(new T);
}

/// Resizes an empty vector, in huge pages if it is large.
template <typename T>
void ResizeLarge(std::vector<T>& items, Id count)
{
  items.reserve(count);
  if (count * sizeof(T) >= std::size_t{ 2 } << 20)
  {
    AdviseHugePages(items.data(), count * sizeof(T));
  }
  items.resize(count);
}

/// While one of these lives with `isOn` set, the buffers that its thread makes come from malloc and
/// not from the pool. That is for a host that can free an output only by calling `free`.
class PlainBuffers
{
public:
  explicit PlainBuffers(bool isOn);
  ~PlainBuffers();
  PlainBuffers(const PlainBuffers&) = delete;
  PlainBuffers& operator=(const PlainBuffers&) = delete;

private:
  bool WasOn;
};

/**
 * Lets the pool keep freed buffers for reuse. Each engine's cache holds one.
 *
 * A buffer is lent under the lease that was last made or renewed, and returns to the pool only
 * while that lease lives. So the memory of a surface that outlives its index goes straight back to
 * the system. The end of any lease also empties the pool.
 */
class BufferPoolLease
{
public:
  BufferPoolLease();
  ~BufferPoolLease();
  BufferPoolLease(const BufferPoolLease&) = delete;
  BufferPoolLease& operator=(const BufferPoolLease&) = delete;

  /// Makes this the lease that buffers are lent under, until another is made or renewed.
  void Renew() const;

  /// Ends the lease, and begins a new one.
  void Restart();

  /// Marks the end of an update. Buffers that have lain idle for several go back to the system.
  static void Age();

  /// Returns every idle buffer to the system.
  static void Drain();

  /// Returns how many bytes the pool holds for reuse.
  static std::size_t IdleBytes();

private:
  Id Number = 0;
};

/**
 * Throws std::bad_alloc if that many bytes cannot be filled. Allocation alone would not tell: Linux
 * grants it, and kills the process later.
 */
void RequireMemory(std::size_t bytes);

} // namespace fastcontour

#endif
