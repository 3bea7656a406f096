// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_PatchClient_h
#define fastcontour_PatchClient_h

#include "Stream/PatchCodec.h"

#include <functional>
#include <map>
#include <optional>
#include <set>

namespace fastcontour
{

/// Triangles to draw.
struct Picture
{
  std::vector<float> Points;
  std::vector<float> Normals;
  std::vector<double> Values;
  std::vector<double> Colours;
  std::vector<std::int32_t> Corners;
  const PatchFrame* Frame = nullptr; // any one of its surfaces', which tells of the colours
};

/**
 * Keeps patches, and decides which to ask for and which to draw. The server remembers nothing of a
 * client, so the two cannot come to disagree.
 */
class PatchClient
{
public:
  /**
   * Sets what the picture is to show, and drops the work for all else. The listing has each
   * surface's frame, and names its coarsest patches and the visible ones of level 0, by importance.
   * Returns what went wrong, if anything did; and so does Refine.
   */
  std::string Show(const std::vector<Patch>& listing);

  /// Asks for at most `limit` patches, coarse ones first; or with 0, for all that the end needs.
  std::string Refine(std::size_t limit, const FetchPatches& fetch);

  /// How many patches are still to come, but for those that only stand in for a while.
  std::size_t Pending() const { return this->Wanted(false).size(); }

  /// The best that is held for each visible place; or for a camera that moves, for every place.
  PatchLayout ToDraw(bool everywhere) const;
  Picture Draw(const PatchLayout& layout);

  /// Drops the patches longest out of sight. Those in the listing stay, whatever the limit.
  void Evict(std::size_t mostBytes);

  std::size_t HeldBytes = 0;
  std::size_t ReceivedPatches = 0;

private:
  struct Entry
  {
    ByteString Bytes;
    std::uint64_t LastShown = 0;
    std::optional<PatchMesh> Mesh; // while its surface is shown
  };

  bool Lacks(const PatchKey& key) const
  {
    return this->Held.count(key) == 0 && this->Failed.count(key) == 0;
  }
  std::vector<PatchKey> Wanted(bool withStandIns) const;

  /// Gives a tile of level 0 to the finest patch that is held for it.
  void Assign(const PatchKey& tile, PatchLayout& layout) const;
  void AssignAllUnder(const PatchKey& coarse, PatchLayout& layout) const;

  std::map<std::uint64_t, PatchFrame> Frames; // of the surfaces that are shown
  std::vector<PatchKey> Coarsest;
  std::vector<PatchKey> Visible;
  std::map<PatchKey, Entry> Held;
  std::set<PatchKey> Failed; // not asked for again until the picture changes
  std::uint64_t Clock = 0;
};

} // namespace fastcontour

#endif
