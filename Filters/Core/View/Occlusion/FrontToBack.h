// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_FrontToBack_h
#define fastcontour_FrontToBack_h

#include "Core/View/Occlusion/ClassifiedTiles.h"
#include "Core/View/Occlusion/Octree.h"
#include "Core/View/Screen/CellPainter.h"

namespace fastcontour
{

/// What all methods look through.
struct ViewedVolume
{
  const Scene& World;
  const Octree& Tree;
  ClassifiedTiles& Bits;
  const CellOutlines& Outlines;
};

/// Windows that a mask can hold, and enough to share among threads if each is `least` wide.
std::vector<Rect> CutIntoWindows(const Rect& area, int least = 128);

/**
 * Walks the octree from front to back through one window, and passes over all whose pixels are
 * covered. A method says what becomes of the cells that show.
 */
class FrontToBack
{
public:
  /// A box shows if a pixel within `margin` of it does. With `simplify`, small cells are specks.
  FrontToBack(const ViewedVolume& volume, const View& window, double margin, bool simplify);
  virtual ~FrontToBack() = default;

  void Walk() { this->Visit(this->Volume.Tree.Root(), false); }

  CoverageMask Mask;

protected:
  enum class Role : std::uint8_t
  {
    Occluder,
    NonOccluder, // too near the eye to be drawn into the mask
    Subpixel     // smaller than a pixel
  };

  struct Candidate
  {
    int Place;
    Role Part;
  };

  /// One isovalue in the current tile.
  struct Layer
  {
    Id CutId;
    const SampleBits* Bits;
  };

  virtual void BeginTile() {}

  /// Some neighbouring cells of the current tile, in no order, that some layer crosses.
  virtual void Show(Range<Candidate> cells) = 0;

  const ViewedVolume& Volume;
  const ScreenLattice Screen;
  CellPainter Painter;

  ///@{
  /// The current tile.
  Id Tile = 0;
  IndexBox Cells{};
  std::vector<Layer> Layers;
  ///@}

private:
  /**
   * Returns true to say that a node smaller than a pixel has had its one chance at a point.
   * `isSubpixel` tells that some node above is that small.
   */
  bool Visit(const Octree::Node& node, bool isSubpixel);
  bool VisitTile(const Octree::Node& node, bool isSubpixel);

  /// Returns whether it has a crossed cell.
  bool VisitChunk(const Index3& chunk);

  /// The current tile's chunks along one axis, nearest to the eye first.
  std::array<Id, 4> ChunkOrder(int axis) const;

  bool IsSubpixel(const Footprint& footprint) const
  {
    return this->Simplify && footprint.Size < 1 && footprint.IsWhollyAhead;
  }
  Role RoleOf(const Footprint& cell) const;

  const bool Simplify;
};

} // namespace fastcontour

#endif
