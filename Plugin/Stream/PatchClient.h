// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_PatchClient_h
#define fastcontour_PatchClient_h

#include "Stream/PatchCodec.h"

#include <functional>
#include <map>
#include <optional>
#include <set>

/**
 * @file
 * Declares the client's side of Streamed Isosurface: its cache of patches, and the picture that it
 * assembles from them. For each camera, call Show with the server's listing, and then Refine,
 * ToDraw and Draw until no patch is pending.
 */

namespace fastcontour
{

/// The triangles of some patches, joined into one set of arrays for drawing.
struct Picture
{
  std::vector<float> Points; // x, y and z of each point
  std::vector<float> Normals;
  std::vector<double> Values;        // each point's isovalue
  std::vector<double> Colours;       // Frame->Components values for each point
  std::vector<std::int32_t> Corners; // three point ids for each triangle

  /// The frame of any one of the surfaces, which describes Colours. Null if no patch is drawn.
  const PatchFrame* Frame = nullptr;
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
   * surface's frame, and names its coarsest patches and the visible ones of level 0, in order of
   * importance. Returns an error message, or an empty string if all is well.
   */
  std::string Show(const std::vector<Patch>& listing);

  /**
   * Fetches at most `limit` of the patches that are lacking, coarse ones first. With a limit of 0,
   * it fetches all that the final picture needs. Returns an error message, or an empty string if
   * all is well.
   */
  std::string Refine(std::size_t limit, const FetchPatches& fetch);

  /// Returns how many patches are still to come, not counting the stand-ins of level 1.
  std::size_t Pending() const { return this->Wanted(false).size(); }

  /**
   * Returns the layout that draws each visible tile from the finest patch that is held for it. With
   * `everywhere`, which is for a moving camera, it does so for the tiles out of sight too.
   */
  PatchLayout ToDraw(bool everywhere) const;

  /// Returns the triangles of a layout from ToDraw, and decodes its patches where necessary.
  Picture Draw(const PatchLayout& layout);

  /**
   * Drops the patches that have been out of sight longest, until the rest take at most `mostBytes`.
   * Those in the listing stay, whatever the limit.
   */
  void Evict(std::size_t mostBytes);

  std::size_t HeldBytes = 0;       // the encoded size of the patches that are kept
  std::size_t ReceivedPatches = 0; // how many have ever been received

private:
  struct Entry
  {
    ByteString Bytes;
    std::uint64_t LastShown = 0;   // the Clock of the last listing that needed it
    std::optional<PatchMesh> Mesh; // the decoded patch, kept only while its surface is shown
  };

  /// Returns whether a patch is still to be asked for: it is not held, and has not failed.
  bool Lacks(const PatchKey& key) const
  {
    return this->Held.count(key) == 0 && this->Failed.count(key) == 0;
  }

  /**
   * Returns the lacking patches in the order to fetch them: the coarsest, visible ones first; then,
   * if `withStandIns`, those of level 1 that are worth their cost; then those of level 0.
   */
  std::vector<PatchKey> Wanted(bool withStandIns) const;

  /// Adds a tile of level 0 to the layout, under the finest patch that is held for it, if any.
  void Assign(const PatchKey& tile, PatchLayout& layout) const;

  /// Calls Assign for every tile of level 0 that the patch `coarse` covers.
  void AssignAllUnder(const PatchKey& coarse, PatchLayout& layout) const;

  std::map<std::uint64_t, PatchFrame> Frames; // of the surfaces that are shown
  std::vector<PatchKey> Coarsest;             // the listing's patches of the coarsest level
  std::vector<PatchKey> Visible;              // the listing's patches of level 0
  std::map<PatchKey, Entry> Held;
  std::set<PatchKey> Failed; // not asked for again until the picture changes
  std::uint64_t Clock = 0;   // counts the calls of Show
};

} // namespace fastcontour

#endif
