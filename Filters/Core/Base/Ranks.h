// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Ranks_h
#define fastcontour_Ranks_h

#include "Core/Base/Executor.h"

#include <type_traits>

namespace fastcontour
{

using Message = std::vector<std::uint64_t>;

/// The processes that each hold a piece of the input, as the host connects them.
struct Communicator
{
  Id Self = 0;
  Id Count = 1;

  /**
   * Every rank calls it, and gets all their messages, joined in the order of the ranks. An empty
   * one tells the others to stop: a host sends that if it fails before it calls the engine.
   */
  std::function<Message(const Message&)> Gather;
};

/// The items of all ranks, in their order.
template <typename T>
struct Shared
{
  std::vector<T> All;
  Id FirstOwn = 0;
};

/// Exchanges among peers, in which a rank that fails leaves none waiting.
class Ranks
{
public:
  explicit Ranks(Communicator communicator)
    : Link(std::move(communicator))
  {
  }

  bool IsAlone() const { return this->Link.Count == 1; }

  /// Runs `work`, which may Share. If it throws on one rank, the others throw Aborted.
  void Together(const std::function<void()>& work);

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
  Shared<std::uint64_t> ShareWords(const void* words, Id count);

  Communicator Link;
  bool HasStopped = false; // whether the others know that some rank has failed
};

} // namespace fastcontour

#endif
