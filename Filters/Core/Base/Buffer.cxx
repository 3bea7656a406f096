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

constexpr std::size_t SmallestPooled = std::size_t{ 256 } << 10;
constexpr int MostIdleUpdates = 3;

thread_local bool WantsPlain = false;

/// Precedes the memory that the owner of a large buffer sees, which so starts a line of the cache.
struct alignas(64) Header
{
  std::size_t Capacity; // bytes, this header included
  Id LentAt;            // the update that last used it
  Id Lease;             // that it was last lent under
  int IdleUpdates;
  Header* Next;
};

Header* FromSystem(std::size_t capacity)
{
  void* memory = MapPages(capacity);
  return memory ? new (memory) Header{ capacity, 0, 0, 0, nullptr } : nullptr;
}

void ToSystem(Header* mapping)
{
  UnmapPages(mapping, mapping->Capacity);
}

struct Pool
{
  std::mutex Mutex;
  std::unordered_set<void*> Lent;
  Header* Idle = nullptr; // oldest first; chained through the headers, so freeing cannot fail
  std::unordered_set<Id> Leases; // those that live
  Id LastLease = 0;
  Id CurrentLease = 0;
  Id Update = 0;

  /// Never destroyed: outputs may be freed while the process exits.
  static Pool& Get()
  {
    static auto* pool = new Pool;
    return *pool;
  }

  template <typename Predicate>
  void Evict(Predicate&& goes)
  {
    for (Header** link = &this->Idle; *link;)
    {
      Header* mapping = *link;
      if (goes(*mapping))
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
        const bool goes =
          evicted < bytes && mapping.Capacity < bytes && mapping.LentAt != this->Update;
        evicted += goes ? mapping.Capacity : 0;
        return goes;
      });
    // The headroom stays untouched until a slightly larger surface needs it.
    if (Header* mapping = FromSystem(bytes + bytes / 8))
    {
      return mapping;
    }
    this->Evict([](const Header&) { return true; });
    return FromSystem(bytes);
  }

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
