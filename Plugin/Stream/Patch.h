// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Patch_h
#define fastcontour_Patch_h

#include <algorithm>
#include <array>
#include <cstdint>
#include <functional>
#include <map>
#include <tuple>
#include <vector>

namespace fastcontour
{

using ByteString = std::vector<std::uint8_t>;

constexpr int CoarsestLevel = 2;
constexpr int FrameLevel = 3; // of the key that stands for a surface's PatchFrame

/// Names the part of one surface that lies in one tile. A key never comes to mean anything else.
struct PatchKey
{
  std::uint64_t Surface; // a hash of the rank, the data's time stamp, the arrays and the isovalue
  std::uint16_t Level;   // each takes every other sample of the one before
  std::array<std::uint16_t, 3> Tile;

  /// The patch of a coarser level that covers this one.
  PatchKey At(int level) const
  {
    PatchKey coarse = *this;
    coarse.Level = level;
    for (std::uint16_t& index : coarse.Tile)
    {
      index >>= level - this->Level;
    }
    return coarse;
  }

  auto Fields() const { return std::tie(this->Surface, this->Level, this->Tile); }
  bool operator<(const PatchKey& other) const { return this->Fields() < other.Fields(); }
  bool operator==(const PatchKey& other) const { return this->Fields() == other.Fields(); }
};

struct Patch
{
  PatchKey Key;
  ByteString Bytes; // see PatchCodec.h; empty where a patch is only named
};

/// It may bring only some of them.
using FetchPatches = std::function<std::vector<Patch>(const std::vector<PatchKey>&)>;

/// Patches, each with a bit for the tiles of level 0 where it is to be drawn: x + 4 y + 16 z.
using PatchLayout = std::map<PatchKey, std::uint64_t>;

inline std::vector<Patch> Named(const std::vector<PatchKey>& keys)
{
  std::vector<Patch> patches(keys.size());
  std::transform(keys.begin(), keys.end(), patches.begin(),
    [](const PatchKey& key) {
      return Patch{ key, {} };
    });
  return patches;
}

inline std::vector<PatchKey> KeysOf(const std::vector<Patch>& patches)
{
  std::vector<PatchKey> keys(patches.size());
  std::transform(
    patches.begin(), patches.end(), keys.begin(), [](const Patch& patch) { return patch.Key; });
  return keys;
}

} // namespace fastcontour

#endif
