// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Base/Buffer.h"

#include "Core/Base/System.h"

#include <algorithm>
#include <cstdlib>
#include <mutex>
#include <new>
#include <unordered_set>

namespace fastcontour
{
namespace
{

/// A buffer of fewer bytes than this comes from malloc.
constexpr std::size_t SmallestPooled = std::size_t{ 256 } << 10;

/// The pool keeps an idle mapping for this many updates.
constexpr int MostIdleUpdates = 3;

/// Whether a PlainBuffers is in force on this thread.
thread_local bool WantsPlain = false;

/// Starts each of the pool's mappings. The buffer's memory follows it, and so starts a cache line.
struct alignas(64) Header
{
  std::size_t Capacity; // bytes, this header included
  Id LentAt;            // the update that last used it
  Id Lease;             // the lease that it was last lent under
  int IdleUpdates;
  Header* Next; // in the list of idle mappings
};

/// Maps `capacity` bytes of fresh pages. Returns null if the system refuses.
Header* FromSystem(std::size_t capacity)
{
  void* memory = MapPages(capacity);
  return memory ? new (memory) Header{ capacity, 0, 0, 0, nullptr } : nullptr;
}

void ToSystem(Header* mapping)
{
  UnmapPages(mapping, mapping->Capacity);
}

/// The mappings behind the large buffers of the whole process, both lent and idle.
struct Pool
{
  std::mutex Mutex;
  std::unordered_set<void*> Lent;
  Header* Idle = nullptr; // oldest first; chained through the headers, so freeing cannot fail
  std::unordered_set<Id> Leases; // the numbers of the leases that are alive
  Id LastLease = 0;
  Id CurrentLease = 0;
  Id Update = 0;

  /// Returns the one pool. It is never destroyed, as outputs may be freed while the process exits.
  static Pool& Get()
  {
    static auto* pool = new Pool;
    return *pool;
  }

  /// Gives back to the system each idle mapping for which `evicts(header)` is true, oldest first.
  template <typename Predicate>
  void Evict(Predicate&& evicts)
  {
    for (Header** link = &this->Idle; *link;)
    {
      Header* mapping = *link;
      if (evicts(*mapping))
      {
        *link = mapping->Next;
        ToSystem(mapping);
      }
      else
      {
        link = &mapping->Next;
      }
    }
  }

  /// Unlinks and returns the smallest idle mapping that holds `bytes` and is at most three times
  /// that large. Returns null if there is none.
  Header* TakeBestFit(std::size_t bytes)
  {
    Header** best = nullptr;
    for (Header** link = &this->Idle; *link; link = &(*link)->Next)
    {
      const std::size_t capacity = (*link)->Capacity;
      if (capacity >= bytes && capacity / 3 <= bytes && (!best || capacity < (*best)->Capacity))
      {
        best = link;
      }
    }
    if (!best)
    {
      return nullptr;
    }
    Header* mapping = *best;
    *best = mapping->Next;
    return mapping;
  }

  /// Returns a mapping of at least `bytes`: an idle one, or else a fresh one, or else null.
  Header* Find(std::size_t bytes)
  {
    if (Header* mapping = this->TakeBestFit(bytes))
    {
      return mapping;
    }
    // Give up as much as we take, so that a growing surface does not raise the peak. Larger
    // mappings are spared, as are those that this update has used: the next may want them again.
    std::size_t evicted = 0;
    this->Evict(
      [&](const Header& mapping)
      {
        const bool evicts =
          evicted < bytes && mapping.Capacity < bytes && mapping.LentAt != this->Update;
        evicted += evicts ? mapping.Capacity : 0;
        return evicts;
      });
    // The headroom stays untouched until a slightly larger surface needs it.
    if (Header* mapping = FromSystem(bytes + bytes / 8))
    {
      return mapping;
    }
    this->Evict([](const Header&) { return true; });
    return FromSystem(bytes);
  }

  /// Returns the memory for a buffer of `bytes`, under the current lease, or null if there is none.
  void* Lend(std::size_t bytes)
  {
    const std::lock_guard<std::mutex> lock(this->Mutex);
    std::unique_ptr<Header, void (*)(Header*)> mapping(
      this->Find(bytes + sizeof(Header)), ToSystem);
    if (!mapping)
    {
      return nullptr;
    }
    mapping->LentAt = this->Update;
    mapping->Lease = this->CurrentLease;
    this->Lent.insert(mapping.get() + 1);
    return mapping.release() + 1;
  }

  /// Takes back a buffer's memory. A mapping becomes idle if its lease lives, and is unmapped if
  /// not. Memory that the pool did not lend goes to `free`.
  void Return(void* memory)
  {
    const std::lock_guard<std::mutex> lock(this->Mutex);
    if (this->Lent.erase(memory) == 0)
    {
      std::free(memory);
      return;
    }
    Header* mapping = static_cast<Header*>(memory) - 1;
    if (this->Leases.count(mapping->Lease) == 0)
    {
      ToSystem(mapping);
      return;
    }
    Header** last = &this->Idle;
    while (*last)
    {
      last = &(*last)->Next;
    }
    *mapping = { mapping->Capacity, mapping->LentAt, mapping->Lease, 0, nullptr };
    *last = mapping;
  }
};

} // namespace

Buffer::Buffer(std::size_t bytes)
{
  if (bytes < PTRDIFF_MAX)
  {
    this->Memory.reset(
      bytes < SmallestPooled || WantsPlain ? std::malloc(bytes + 1) : Pool::Get().Lend(bytes));
  }
  if (!this->Memory)
  {
    throw std::bad_alloc();
  }
  if (WantsPlain && bytes >= SmallestPooled)
  {
    AdviseHugePages(this->Memory.get(), bytes);
  }
}

bool Buffer::IsPlain() const
{
  const std::lock_guard<std::mutex> lock(Pool::Get().Mutex);
  return Pool::Get().Lent.count(this->Memory.get()) == 0;
}

PlainBuffers::PlainBuffers(bool isOn)
  : WasOn(std::exchange(WantsPlain, isOn))
{
}

PlainBuffers::~PlainBuffers()
{
  WantsPlain = this->WasOn;
}

void Buffer::Free(void* memory)
{
  Pool::Get().Return(memory);
}

BufferPoolLease::BufferPoolLease()
{
  Pool& pool = Pool::Get();
  const std::lock_guard<std::mutex> lock(pool.Mutex);
  this->Number = pool.CurrentLease = ++pool.LastLease;
  pool.Leases.insert(this->Number);
}

BufferPoolLease::~BufferPoolLease()
{
  Pool& pool = Pool::Get();
  const std::lock_guard<std::mutex> lock(pool.Mutex);
  pool.Leases.erase(this->Number);
  pool.Evict([](const Header&) { return true; });
}

void BufferPoolLease::Renew() const
{
  Pool& pool = Pool::Get();
  const std::lock_guard<std::mutex> lock(pool.Mutex);
  pool.CurrentLease = this->Number;
}

void BufferPoolLease::Restart()
{
  BufferPoolLease next;
  std::swap(this->Number, next.Number);
}

void BufferPoolLease::Age()
{
  Pool& pool = Pool::Get();
  const std::lock_guard<std::mutex> lock(pool.Mutex);
  ++pool.Update;
  pool.Evict([](Header& mapping) { return ++mapping.IdleUpdates > MostIdleUpdates; });
}

void BufferPoolLease::Drain()
{
  Pool& pool = Pool::Get();
  const std::lock_guard<std::mutex> lock(pool.Mutex);
  pool.Evict([](const Header&) { return true; });
}

std::size_t BufferPoolLease::IdleBytes()
{
  Pool& pool = Pool::Get();
  const std::lock_guard<std::mutex> lock(pool.Mutex);
  std::size_t bytes = 0;
  for (const Header* mapping = pool.Idle; mapping; mapping = mapping->Next)
  {
    bytes += mapping->Capacity;
  }
  return bytes;
}

void RequireMemory(std::size_t bytes)
{
  constexpr std::size_t smallestChecked = std::size_t{ 64 } << 20; // less is not worth asking about
  bytes -= std::min(bytes, BufferPoolLease::IdleBytes());
  if (bytes >= smallestChecked && bytes > AvailableMemory())
  {
    throw std::bad_alloc();
  }
}

} // namespace fastcontour
