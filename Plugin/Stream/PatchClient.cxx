// SPDX-License-Identifier: BSD-3-Clause
#include "Stream/PatchClient.h"

#include "Stream/Packing.h"

#include <algorithm>

namespace fastcontour
{

void PatchClient::Show(const std::vector<PatchKey>& visible)
{
  if (visible == this->Visible)
  {
    return;
  }
  this->Visible = visible;
  this->Clans.clear();
  this->Failed.clear();
  ++this->Clock;
  for (const PatchKey& key : visible)
  {
    this->Clans[key.At(2)][key.At(1)].push_back(key);
    for (int level = 0; level <= CoarsestLevel; ++level)
    {
      if (const auto held = this->Held.find(key.At(level)); held != this->Held.end())
      {
        held->second.LastShown = this->Clock;
      }
    }
  }
}

bool PatchClient::NeedsStandIn(const Family& family) const
{
  // After a small turn most families lack a patch or two. Going coarse again would look worse.
  const std::size_t lacking =
    std::count_if(family.begin(), family.end(), [&](const auto& key) { return this->Lacks(key); });
  return 2 * lacking > family.size();
}

bool PatchClient::IsBare(const Clan& clan) const
{
  return std::all_of(clan.begin(), clan.end(),
    [&](const auto& family)
    { return this->Lacks(family.first) && this->NeedsStandIn(family.second); });
}

std::vector<PatchKey> PatchClient::Wanted(int level, std::size_t limit) const
{
  std::vector<PatchKey> wanted;
  const auto want = [&](const PatchKey& key)
  {
    if (this->Lacks(key))
    {
      wanted.push_back(key);
    }
  };
  // A step ends between clans, so that what replaces a stand-in comes all at once.
  for (const auto& [coarsest, clan] : this->Clans)
  {
    if (limit != 0 && wanted.size() >= limit)
    {
      break;
    }
    if (level == CoarsestLevel && this->IsBare(clan))
    {
      want(coarsest);
      continue;
    }
    for (const auto& [coarse, family] : clan)
    {
      if (level > 0 && this->NeedsStandIn(family))
      {
        want(coarse);
        continue;
      }
      std::for_each(family.begin(), family.end(), want);
    }
  }
  return wanted;
}

std::string PatchClient::Refine(std::size_t limit, const Fetch& fetch)
{
  std::vector<PatchKey> wanted;
  for (int level = limit == 0 ? 0 : CoarsestLevel; level >= 0 && wanted.empty(); --level)
  {
    wanted = this->Wanted(level, limit);
  }
  if (wanted.empty())
  {
    return {};
  }
  std::set<PatchKey> missing(wanted.begin(), wanted.end());
  std::string cause = "the server did not send it";
  for (Patch& patch : fetch(wanted))
  {
    ++this->ReceivedPatches;
    try
    {
      Picture trial;
      DecodePatch(patch.Bytes, trial);
    }
    catch (const DamagedBytes& error)
    {
      cause = error.what();
      continue;
    }
    if (missing.erase(patch.Key) != 0)
    {
      this->HeldBytes += patch.Bytes.size();
      this->Held[patch.Key] = { std::move(patch.Bytes), this->Clock };
    }
  }
  this->Failed.insert(missing.begin(), missing.end());
  return missing.empty() ? std::string()
                         : "A patch of the surface is not drawn, because " + cause + " (" +
      std::to_string(missing.size()) + " in all). Move the camera to ask for it again.";
}

std::size_t PatchClient::Pending() const
{
  return std::count_if(
    this->Visible.begin(), this->Visible.end(), [&](const auto& key) { return this->Lacks(key); });
}

std::vector<PatchKey> PatchClient::ToDraw() const
{
  std::vector<PatchKey> keys;
  for (const auto& [coarsest, clan] : this->Clans)
  {
    if (this->IsBare(clan) && this->Holds(coarsest))
    {
      keys.push_back(coarsest);
      continue;
    }
    for (const auto& [coarse, family] : clan)
    {
      if (this->NeedsStandIn(family) && this->Holds(coarse))
      {
        keys.push_back(coarse);
        continue;
      }
      std::copy_if(family.begin(), family.end(), std::back_inserter(keys),
        [&](const auto& key) { return this->Holds(key); });
    }
  }
  return keys;
}

Picture PatchClient::Draw(const std::vector<PatchKey>& keys) const
{
  Picture picture;
  for (const PatchKey& key : keys)
  {
    DecodePatch(this->Held.at(key).Bytes, picture);
  }
  return picture;
}

void PatchClient::Evict(std::size_t mostBytes)
{
  std::multimap<std::uint64_t, PatchKey> byAge;
  for (const auto& [key, entry] : this->Held)
  {
    if (this->HeldBytes > mostBytes && entry.LastShown != this->Clock)
    {
      byAge.emplace(entry.LastShown, key);
    }
  }
  for (auto oldest = byAge.begin(); oldest != byAge.end() && this->HeldBytes > mostBytes; ++oldest)
  {
    this->HeldBytes -= this->Held.extract(oldest->second).mapped().Bytes.size();
  }
}

} // namespace fastcontour
