// SPDX-License-Identifier: BSD-3-Clause
#include "Stream/PatchClient.h"

#include "Stream/Packing.h"

namespace fastcontour
{
namespace
{

/// Returns the message that tells the user why `count` patches are not drawn.
std::string ErrorMessage(const std::string& cause, std::size_t count)
{
  return "A patch of the surface is not drawn, because " + cause + " (" + std::to_string(count) +
    " in all). Move the camera to ask for it again.";
}

/**
 * Returns the tiles of level 0 that the cell at `place` overlaps, in a patch of `level`. They are
 * bits, as in PatchLayout.
 */
std::uint64_t TilesUnder(int place, int level)
{
  std::uint64_t tiles = 1;
  for (int a = 0; a < 3; ++a)
  {
    const int cell = (place >> (4 * a)) & 15;
    const int first = (cell << level) / TileEdge;
    const int last = (((cell + 1) << level) - 1) / TileEdge;
    tiles = tiles << (first << (2 * a)) | tiles << (last << (2 * a));
  }
  return tiles;
}

} // namespace

std::string PatchClient::Show(const std::vector<Patch>& listing)
{
  std::string fault;
  const std::vector<PatchKey> before = std::exchange(this->Visible, {});
  this->Frames.clear();
  this->Coarsest.clear();
  ++this->Clock;
  for (const auto& [key, bytes] : listing)
  {
    try
    {
      if (key.Level == FrameLevel)
      {
        this->Frames[key.Surface] = PatchFrame::Decode(bytes);
      }
    }
    catch (const DamagedBytes& error)
    {
      fault = ErrorMessage(error.what(), listing.size());
    }
    if (key.Level > CoarsestLevel || this->Frames.count(key.Surface) == 0)
    {
      continue;
    }
    (key.Level == 0 ? this->Visible : this->Coarsest).push_back(key);
    for (int level = key.Level; level <= CoarsestLevel; ++level)
    {
      if (const auto held = this->Held.find(key.At(level)); held != this->Held.end())
      {
        held->second.LastShown = this->Clock;
      }
    }
  }
  for (auto& [key, entry] : this->Held)
  {
    if (this->Frames.count(key.Surface) == 0)
    {
      entry.Mesh.reset();
    }
  }
  if (this->Visible != before)
  {
    this->Failed.clear();
  }
  return fault;
}

std::vector<PatchKey> PatchClient::Wanted(bool withStandIns) const
{
  std::vector<PatchKey> wanted;
  std::set<PatchKey> taken;
  const auto want = [&](const PatchKey& key)
  {
    if (this->Lacks(key) && taken.insert(key).second)
    {
      wanted.push_back(key);
    }
  };
  const std::set<PatchKey> coarsest(this->Coarsest.begin(), this->Coarsest.end());
  // For each patch of level 1: the visible tiles under it that are lacking, less those that are
  // not.
  std::map<PatchKey, int> excess;
  for (const PatchKey& key : this->Visible)
  {
    excess[key.At(1)] += this->Lacks(key) ? 1 : -1;
    if (coarsest.count(key.At(CoarsestLevel)) != 0)
    {
      want(key.At(CoarsestLevel));
    }
  }
  std::for_each(this->Coarsest.begin(), this->Coarsest.end(), want);
  for (const PatchKey& key : this->Visible)
  {
    // For a patch or two, as after a small turn, a stand-in would cost as much as they do.
    if (withStandIns && excess[key.At(1)] > 2)
    {
      want(key.At(1));
    }
  }
  std::for_each(this->Visible.begin(), this->Visible.end(), want);
  return wanted;
}

std::string PatchClient::Refine(std::size_t limit, const FetchPatches& fetch)
{
  std::vector<PatchKey> wanted = this->Wanted(limit != 0);
  wanted.resize(limit == 0 ? wanted.size() : std::min(limit, wanted.size()));
  if (wanted.empty())
  {
    return {};
  }
  std::set<PatchKey> missing(wanted.begin(), wanted.end());
  std::vector<Patch> patches = fetch(wanted);
  const std::size_t failed = this->Failed.size();
  std::string cause = "the server did not send it";
  for (Patch& patch : patches)
  {
    ++this->ReceivedPatches;
    try
    {
      if (missing.erase(patch.Key) != 0)
      {
        PatchMesh mesh = DecodePatch(patch.Bytes, this->Frames.at(patch.Key.Surface), patch.Key);
        this->HeldBytes += patch.Bytes.size();
        this->Held[patch.Key] = { std::move(patch.Bytes), this->Clock, std::move(mesh) };
      }
    }
    catch (const DamagedBytes& error)
    {
      cause = error.what();
      this->Failed.insert(patch.Key);
    }
  }
  if (limit == 0 || missing.size() == wanted.size())
  {
    this->Failed.insert(missing.begin(), missing.end());
  }
  return this->Failed.size() == failed ? "" : ErrorMessage(cause, this->Failed.size() - failed);
}

void PatchClient::Assign(const PatchKey& tile, PatchLayout& layout) const
{
  for (int level = 0; level <= CoarsestLevel; ++level)
  {
    if (this->Held.count(tile.At(level)) != 0)
    {
      const int within = (1 << level) - 1;
      layout[tile.At(level)] |= std::uint64_t{ 1 }
        << ((tile.Tile[0] & within) + 4 * (tile.Tile[1] & within) + 16 * (tile.Tile[2] & within));
      return;
    }
  }
}

void PatchClient::AssignAllUnder(const PatchKey& coarse, PatchLayout& layout) const
{
  const Id edge = Id{ 1 } << coarse.Level;
  IndexBox{ {}, { edge, edge, edge } }.ForEach(
    [&](const Index3& at)
    {
      const auto index = [&](int a)
      { return static_cast<std::uint16_t>(edge * coarse.Tile[a] + at[a]); };
      this->Assign({ coarse.Surface, 0, { index(0), index(1), index(2) } }, layout);
    });
}

PatchLayout PatchClient::ToDraw(bool everywhere) const
{
  PatchLayout layout;
  for (const auto& [key, entry] : this->Held)
  {
    if (everywhere && this->Frames.count(key.Surface) != 0)
    {
      this->AssignAllUnder(key, layout);
    }
  }
  for (const PatchKey& key : this->Visible)
  {
    // A coarse surface may pass through the tiles beside those that the true one is seen in.
    this->Lacks(key) ? this->AssignAllUnder(key.At(1), layout) : this->Assign(key, layout);
  }
  return layout;
}

Picture PatchClient::Draw(const PatchLayout& layout)
{
  Picture picture;
  const auto append = [](auto& to, const auto& from)
  { to.insert(to.end(), from.begin(), from.end()); };
  for (const auto& [key, tiles] : layout)
  {
    Entry& entry = this->Held.at(key);
    picture.Frame = &this->Frames.at(key.Surface);
    const PatchMesh& mesh =
      entry.Mesh ? *entry.Mesh : entry.Mesh.emplace(DecodePatch(entry.Bytes, *picture.Frame, key));
    const auto first = static_cast<std::int32_t>(picture.Values.size());
    std::size_t next = picture.Corners.size();
    picture.Corners.resize(next + mesh.Corners.size());
    for (std::size_t t = 0; t < mesh.Places.size(); ++t)
    {
      for (int c = 0; c < 3; ++c)
      {
        picture.Corners[next + c] = first + mesh.Corners[3 * t + c];
      }
      next += key.Level == 0 || (TilesUnder(mesh.Places[t], key.Level) & tiles) != 0 ? 3 : 0;
    }
    picture.Corners.resize(next);
    append(picture.Points, mesh.Points);
    append(picture.Normals, mesh.Normals);
    append(picture.Colours, mesh.Colours);
    picture.Values.resize(picture.Points.size() / 3, picture.Frame->Value);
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
