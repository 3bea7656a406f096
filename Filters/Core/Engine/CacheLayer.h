// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_CacheLayer_h
#define fastcontour_CacheLayer_h

#include "Core/Engine/CacheKey.h"

#include <map>
#include <memory>
#include <set>

namespace fastcontour
{

/// A cached T, with the fingerprint of the key that it was built for.
template <typename T>
struct CacheEntry : T
{
  std::uint64_t Fingerprint = 0;
};

/// One layer of the Cache: a map from a CacheKey to a T that is costly to compute. An entry is kept
/// for as long as its key is asked for between each Sweep and the next.
template <typename T>
class CacheLayer
{
public:
  using Entry = CacheEntry<T>;

  /// Makes an empty layer. With `byContent`, it also recognises new arrays that hold the same bytes
  /// as those of an entry.
  explicit CacheLayer(bool byContent)
    : ByContent(byContent)
  {
  }

  /// Returns the entry for `key`, which `build(Entry&)` fills in if there is none. With `distrust`,
  /// an unchanged stamp is not enough, and the fingerprints are compared too.
  template <typename Build>
  std::shared_ptr<Entry> Get(const CacheKey& key, bool distrust, Hashes& hashes, Build&& build)
  {
    Holder& holder = this->ByStamp[key.GetStamp()];
    if (!holder.Value || distrust)
    {
      const std::uint64_t fingerprint = key.Fingerprint(hashes);
      if (!holder.Value || holder.Value->Fingerprint != fingerprint)
      {
        holder.Value = this->ByContent ? this->ByFingerprint[fingerprint].lock() : nullptr;
      }
      if (!holder.Value)
      {
        auto entry = std::make_shared<Entry>();
        entry->Fingerprint = fingerprint;
        build(*entry);
        this->ByFingerprint[fingerprint] = holder.Value = entry;
      }
    }
    holder.IsInUse = true;
    return holder.Value;
  }

  /// Drops the entries that Get has not returned since the last sweep.
  void Sweep()
  {
    for (auto holder = this->ByStamp.begin(); holder != this->ByStamp.end();)
    {
      holder = std::exchange(holder->second.IsInUse, false) ? std::next(holder)
                                                            : this->ByStamp.erase(holder);
    }
    for (auto known = this->ByFingerprint.begin(); known != this->ByFingerprint.end();)
    {
      known = known->second.expired() ? this->ByFingerprint.erase(known) : std::next(known);
    }
  }

  void Clear()
  {
    this->ByStamp.clear();
    this->ByFingerprint.clear();
  }

  /// Returns the bytes that the entries hold. One that several stamps share counts once.
  std::size_t MemorySize() const
  {
    std::set<const Entry*> seen{ nullptr };
    std::size_t bytes = 0;
    for (const auto& [stamp, holder] : this->ByStamp)
    {
      bytes += seen.insert(holder.Value.get()).second ? holder.Value->MemorySize() : 0;
    }
    return bytes;
  }

private:
  struct Holder
  {
    std::shared_ptr<Entry> Value;
    bool IsInUse = false;
  };

  bool ByContent;
  std::map<CacheKey::Stamp, Holder> ByStamp;
  std::map<std::uint64_t, std::weak_ptr<Entry>> ByFingerprint;
};

} // namespace fastcontour

#endif
