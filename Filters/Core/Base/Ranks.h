// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Ranks_h
#define fastcontour_Ranks_h

#include "Core/Base/Executor.h"

#include <type_traits>

/**
 * @file
 * Exchanges data among the ranks of a parallel run. Core makes no MPI call of its own: the host
 * supplies one all-gather in a Communicator, and Ranks builds typed exchanges on that.
 */

namespace fastcontour
{

/// The words that one rank contributes to an exchange.
using Message = std::vector<std::uint64_t>;

/// The processes that each hold a piece of the input, as the host connects them.
struct Communicator
{
  Id Self = 0;  // the number of this rank
  Id Count = 1; // the number of ranks

  /**
   * Sends this rank's message, and returns those of all ranks, joined in rank order. Every rank
   * must call it. An empty message tells the other ranks to stop: a host sends that if it fails
   * before it calls the engine.
   */
  std::function<Message(const Message&)> Gather;
};

/// The result of Ranks::Share.
template <typename T>
struct Shared
{
  std::vector<T> All; // the items of all ranks, in rank order
  Id FirstOwn = 0;    // where this rank's items start in All
};

/// Runs exchanges over a communicator in such a way that a rank that fails leaves no other waiting.
class Ranks
{
public:
  explicit Ranks(Communicator communicator)
    : Processes(std::move(communicator))
  {
  }

  /// Returns whether this is the only rank.
  bool IsAlone() const { return this->Processes.Count == 1; }

  /// Runs `work`, which may call Share. Every rank must call this. If `work` throws on one rank,
  /// the other ranks throw Aborted.
  void Together(const std::function<void()>& work);

  /// Sends `own` to every rank, and returns the items of them all. Every rank must call it, inside
  /// Together. Throws Aborted if another rank has failed.
  template <typename T>
  Shared<T> Share(std::vector<T> own)
  {
    static_assert(std::is_trivially_copyable_v<T> && sizeof(T) % 8 == 0);
    if (this->IsAlone())
    {
      return { std::move(own), 0 };
    }
    constexpr Id words = sizeof(T) / 8;
    const Shared<std::uint64_t> shared = this->ShareWords(own.data(), words * Size(own));
    std::vector<T> all(Size(shared.All) / words);
    std::copy_n(reinterpret_cast<const char*>(shared.All.data()), all.size() * sizeof(T),
      reinterpret_cast<char*>(all.data()));
    return { std::move(all), shared.FirstOwn / words };
  }

private:
  /// Does the work of Share on `count` 64-bit words. Each rank's message starts with its count.
  Shared<std::uint64_t> ShareWords(const void* words, Id count);

  Communicator Processes;
  bool HasStopped = false; // whether the other ranks know that some rank has failed
};

} // namespace fastcontour

#endif
