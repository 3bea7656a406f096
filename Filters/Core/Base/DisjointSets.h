// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_DisjointSets_h
#define fastcontour_DisjointSets_h

#include "Core/Base/Buffer.h"
#include "Core/Base/Executor.h"

#include <atomic>
#include <numeric>

/**
 * @file
 * Provides union-find over the integers from 0 up to a count: one class for a single thread, and
 * one for many. In both, a set is named by its lowest member.
 */

namespace fastcontour
{

/// Union-find for one thread. Each of the `count` members starts in a set of its own.
template <typename Member>
class DisjointSets
{
public:
  explicit DisjointSets(Id count) { this->Add(count); }

  /// Adds `count` members, each in a set of its own.
  void Add(Id count)
  {
    const Id first = Size(this->Parents);
    this->Parents.resize(first + count);
    std::iota(this->Parents.begin() + first, this->Parents.end(), first);
  }

  /// Returns the lowest member of the set that holds `member`.
  Member Find(Member member)
  {
    while (this->Parents[member] != member)
    {
      member = this->Parents[member] = this->Parents[this->Parents[member]];
    }
    return member;
  }

  void Join(Member a, Member b)
  {
    a = this->Find(a);
    b = this->Find(b);
    this->Parents[std::max(a, b)] = std::min(a, b);
  }

private:
  std::vector<Member> Parents;
};

/// Union-find that any number of threads may use at once, with no lock. The names of the sets do
/// not depend on the order of the joins.
template <typename Member>
class SharedDisjointSets
{
public:
  SharedDisjointSets(Id count, Executor& executor)
    : Memory(Buffer::Of<Parent>(count))
    , Parents(this->Memory.template As<Parent>())
  {
    executor.ForEach(count, LightGrain,
      [parents = this->Parents](Id i) { new (parents + i) Parent(static_cast<Member>(i)); });
  }

  /// Returns the lowest member of the set that holds `member`, once all joins have finished.
  Member Find(Member member)
  {
    // A parent is only ever replaced by an ancestor, so a stale one costs no more than a step.
    Member parent = this->ParentOf(member);
    for (Member above = this->ParentOf(parent); above != parent; above = this->ParentOf(parent))
    {
      this->Parents[member].store(above, std::memory_order_relaxed);
      member = std::exchange(parent, above);
    }
    return parent;
  }

  void Join(Member a, Member b)
  {
    if (this->ParentOf(a) == this->ParentOf(b)) // most pairs soon have one parent
    {
      return;
    }
    while ((a = this->Find(a)) != (b = this->Find(b)))
    {
      Member higher = std::max(a, b);
      if (this->Parents[higher].compare_exchange_weak(higher, std::min(a, b)))
      {
        return;
      }
    }
  }

private:
  using Parent = std::atomic<Member>;

  Member ParentOf(Member member) const
  {
    return this->Parents[member].load(std::memory_order_relaxed);
  }

  Buffer Memory;
  Parent* Parents;
};

} // namespace fastcontour

#endif
