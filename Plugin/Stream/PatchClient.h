// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_PatchClient_h
#define fastcontour_PatchClient_h

#include "Stream/PatchCodec.h"

#include <functional>
#include <map>
#include <set>
#include <string>

namespace fastcontour
{

/**
 * Keeps patches, and decides which to ask for and which to draw. The server remembers nothing of a
 * client, so the two cannot come to disagree.
 */
class PatchClient
{
public:
  using Fetch = std::function<std::vector<Patch>(const std::vector<PatchKey>&)>;

  /// Sets the patches of level 0 that the picture is to show. Work for any others is dropped.
  void Show(const std::vector<PatchKey>& visible);

  /**
   * Fetches about `limit` patches, those that fill gaps first; or with a limit of 0, all of
   * level 0. Returns what went wrong, if anything did.
   */
  std::string Refine(std::size_t limit, const Fetch& fetch);

  /// How many visible patches are still to come.
  std::size_t Pending() const;

  /// The best that is held for each place.
  std::vector<PatchKey> ToDraw() const;
  Picture Draw(const std::vector<PatchKey>& keys) const;

  /// Drops the patches longest out of sight. Those in sight stay, whatever the limit.
  void Evict(std::size_t mostBytes);

  std::size_t HeldBytes = 0;
  std::size_t ReceivedPatches = 0;

private:
  struct Entry
  {
    ByteString Bytes;
    std::uint64_t LastShown;
  };
  using Family = std::vector<PatchKey>;    // the visible patches under one of level 1
  using Clan = std::map<PatchKey, Family>; // the families under one of level 2

  bool Holds(const PatchKey& key) const { return this->Held.count(key) != 0; }
  bool Lacks(const PatchKey& key) const { return !this->Holds(key) && !this->Failed.count(key); }
  bool NeedsStandIn(const Family& family) const;
  bool IsBare(const Clan& clan) const;
  /// What is lacking for a picture with no gap and no stand-in coarser than `level`.
  std::vector<PatchKey> Wanted(int level, std::size_t limit) const;

  std::map<PatchKey, Entry> Held;
  std::vector<PatchKey> Visible;
  std::map<PatchKey, Clan> Clans;
  std::set<PatchKey> Failed; // not asked for again until the picture changes
  std::uint64_t Clock = 0;
};

} // namespace fastcontour

#endif
