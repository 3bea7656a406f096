// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_CacheLayer_h
#define fastcontour_CacheLayer_h

#include "Core/Engine/CacheKey.h"

#include <map>
#include <memory>
#include <set>

namespace fastcontour
{

/// Keeps things that are costly to compute, for as long as their origins keep turning up.
template <typename T>
class CacheLayer
{
public:
  struct Entry : T
  {
    std::uint64_t Fingerprint = 0;
  };

  /// With `byContent`, new arrays that hold the same bytes as the old ones are recognised too.
  explicit CacheLayer(bool byContent)
    : ByContent(byContent)
  {
  }

  /**
   * The entry for `origin`, made by `build(T&)` if there is none. With `distrust`, an unchanged
   * stamp is not enough, and the contents are compared.
   */
  template <typename Build>
  std::shared_ptr<Entry> Get(const CacheKey& key, bool distrust, Hashes& hashes, Build&& build)
  {
    Slot& slot = this->Slots[key.GetStamp()];
    if (!slot.Value || distrust)
    {
      const std::uint64_t fingerprint = key.Fingerprint(hashes);
      if (!slot.Value || slot.Value->Fingerprint != fingerprint)
      {
        slot.Value = this->ByContent ? this->Known[fingerprint].lock() : nullptr;
      }
      if (!slot.Value)
      {
        auto entry = std::make_shared<Entry>();
        entry->Fingerprint = fingerprint;
        build(*entry);
        this->Known[fingerprint] = slot.Value = entry;
      }
    }
    slot.IsInUse = true;
    return slot.Value;
  }

  /// Drops what nobody has asked for since the last sweep.
  void Sweep()
  {
    for (auto slot = this->Slots.begin(); slot != this->Slots.end();)
    {
      slot = std::exchange(slot->second.IsInUse, false) ? std::next(slot) : this->Slots.erase(slot);
    }
    for (auto known = this->Known.begin(); known != this->Known.end();)
    {
      known = known->second.expired() ? this->Known.erase(known) : std::next(known);
    }
  }

  void Clear()
  {
    this->Slots.clear();
    this->Known.clear();
  }

  std::size_t MemorySize() const
  {
    std::set<const Entry*> seen{ nullptr };
    std::size_t bytes = 0;
    for (const auto& [stamp, slot] : this->Slots)
    {
      bytes += seen.insert(slot.Value.get()).second ? slot.Value->MemorySize() : 0;
    }
    return bytes;
  }

private:
  struct Slot
  {
    std::shared_ptr<Entry> Value;
    bool IsInUse = false;
  };

  bool ByContent;
  std::map<CacheKey::Stamp, Slot> Slots;
  std::map<std::uint64_t, std::weak_ptr<Entry>> Known;
};

} // namespace fastcontour

#endif
