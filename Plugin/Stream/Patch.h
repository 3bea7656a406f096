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

/**
 * @file
 * Defines the patches that Streamed Isosurface sends from a server to a client, and the keys that
 * name them. A patch is all of one isosurface in one tile of a lattice.
 *
 * Patches come in levels. Level 0 is cut from the lattice itself, and each further level from every
 * other sample of the one before. Coarse patches stand in until the fine ones arrive.
 */

namespace fastcontour
{

using ByteString = std::vector<std::uint8_t>;

constexpr int CoarsestLevel = 2;

/// The Level of a key that names no tile, and whose bytes are the surface's encoded PatchFrame.
constexpr int FrameLevel = 3;

/**
 * Names the patch of one surface in one tile of one level. A key never comes to mean anything else,
 * so a patch that is kept cannot go stale.
 */
struct PatchKey
{
  std::uint64_t Surface; // a hash of the rank, the data's time stamp, the arrays and the isovalue
  std::uint16_t Level;   // from 0 to CoarsestLevel, or FrameLevel
  std::array<std::uint16_t, 3> Tile; // the position among that level's tiles

  /// Returns the key of the patch that covers this one at `level`, which must not be finer.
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

/// A key with its encoded patch.
struct Patch
{
  PatchKey Key;
  ByteString Bytes; // see PatchCodec.h; empty where a patch is only named
};

/// A function that gets the patches with some keys from the server. It may return only some.
using FetchPatches = std::function<std::vector<Patch>(const std::vector<PatchKey>&)>;

/**
 * Says which patches to draw, and where. A patch covers up to 4³ tiles of level 0, and maps to a
 * mask with bit x + 4 y + 16 z set for each of them in which it is to be drawn.
 */
using PatchLayout = std::map<PatchKey, std::uint64_t>;

/// Returns a patch with no bytes for each key, which is the form in which keys are sent.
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
