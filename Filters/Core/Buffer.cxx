// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Buffer.h"

#include "Core/Memory.h"

#include <algorithm>
#include <cstdlib>
#include <mutex>
#include <new>
#include <unordered_set>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace fastcontour
{
namespace
{

constexpr std::size_t SmallestPooled = std::size_t{ 256 } << 10;
constexpr int MostIdleUpdates = 3;

/// Precedes the memory that the owner of a large buffer sees.
struct alignas(std::max_align_t) Header
{
  std::size_t Capacity; // bytes, this header included
  Id LentAt;            // the update that last used it
  int IdleUpdates;
  Header* Next;
};

Header* FromSystem(std::size_t capacity)
{
#ifdef __linux__
  void* memory =
    mmap(nullptr, capacity, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED)
  {
    return nullptr;
  }
  AdviseHugePages(memory, capacity);
#else
  void* memory = std::malloc(capacity);
#endif
  return memory ? new (memory) Header{ capacity, 0, 0, nullptr } : nullptr;
}

void ToSystem(Header* block)
{
#ifdef __linux__
  munmap(block, block->Capacity);
#else
  std::free(block);
#endif
}

struct Pool
{
  std::mutex Mutex;
  std::unordered_set<void*> Lent;
  Header* Idle = nullptr; // oldest first; chained through the headers, so freeing cannot fail
  int Leases = 0;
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
      Header* block = *link;
      if (goes(*block))
      {
        *link = block->Next;
        ToSystem(block);
      }
      else
      {
        link = &block->Next;
      }
    }
  }

  Header* TakeBestFit(std::size_t bytes)
  {
    Header** best = nullptr;
    for (Header** link = &this->Idle; *link; link = &(*link)->Next)
    {
      const std::size_t capacity = (*link)->Capacity;
      if (capacity >= bytes && capacity / 2 <= bytes && (!best || capacity < (*best)->Capacity))
      {
        best = link;
      }
    }
    if (!best)
    {
      return nullptr;
    }
    Header* block = *best;
    *best = block->Next;
    return block;
  }

  Header* Find(std::size_t bytes)
  {
    if (Header* block = this->TakeBestFit(bytes))
    {
      return block;
    }
    // Give up as much as we take, so that the pool does not raise the peak. Blocks that this
    // update has used are spared, since the next will want them again.
    std::size_t evicted = 0;
    this->Evict(
      [&](const Header& block)
      {
        const bool goes = evicted < bytes && block.LentAt != this->Update;
        evicted += goes ? block.Capacity : 0;
        return goes;
      });
    // The headroom stays untouched until a slightly larger surface needs it.
    if (Header* block = FromSystem(bytes + bytes / 8))
    {
      return block;
    }
    this->Evict([](const Header&) { return true; });
    return FromSystem(bytes);
  }

  void* Lend(std::size_t bytes)
  {
    const std::lock_guard<std::mutex> lock(this->Mutex);
    std::unique_ptr<Header, void (*)(Header*)> block(this->Find(bytes + sizeof(Header)), ToSystem);
    if (!block)
    {
      return nullptr;
    }
    block->LentAt = this->Update;
    this->Lent.insert(block.get() + 1);
    return block.release() + 1;
  }

  void Return(void* memory)
  {
    const std::lock_guard<std::mutex> lock(this->Mutex);
    if (this->Lent.erase(memory) == 0)
    {
      std::free(memory);
      return;
    }
    Header* block = static_cast<Header*>(memory) - 1;
    if (this->Leases == 0)
    {
      ToSystem(block);
      return;
    }
    Header** last = &this->Idle;
    while (*last)
    {
      last = &(*last)->Next;
    }
    *block = { block->Capacity, block->LentAt, 0, nullptr };
    *last = block;
  }
};

} // namespace

Buffer::Buffer(std::size_t bytes)
{
  if (bytes < PTRDIFF_MAX)
  {
    this->Memory.reset(bytes < SmallestPooled ? std::malloc(bytes + 1) : Pool::Get().Lend(bytes));
  }
  if (!this->Memory)
  {
    throw std::bad_alloc();
  }
}

void Buffer::Free(void* memory)
{
  Pool::Get().Return(memory);
}

BufferPoolLease::BufferPoolLease()
{
  Pool& pool = Pool::Get();
  const std::lock_guard<std::mutex> lock(pool.Mutex);
  ++pool.Leases;
}

BufferPoolLease::~BufferPoolLease()
{
  Pool& pool = Pool::Get();
  const std::lock_guard<std::mutex> lock(pool.Mutex);
  --pool.Leases;
  pool.Evict([](const Header&) { return true; });
}

void BufferPoolLease::Age()
{
  Pool& pool = Pool::Get();
  const std::lock_guard<std::mutex> lock(pool.Mutex);
  ++pool.Update;
  pool.Evict([](Header& block) { return ++block.IdleUpdates > MostIdleUpdates; });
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
  for (const Header* block = pool.Idle; block; block = block->Next)
  {
    bytes += block->Capacity;
  }
  return bytes;
}

} // namespace fastcontour
