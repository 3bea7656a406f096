// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_FrontToBack_h
#define fastcontour_FrontToBack_h

#include "Core/View/Occlusion/ClassifiedTiles.h"
#include "Core/View/Occlusion/Octree.h"
#include "Core/View/Screen/CellProjector.h"

/**
 * @file
 * Declares the front-to-back walk of the octree that SAGE, WISE and ray propagation share. The
 * screen is cut into rectangular windows, and each window has its own walk and coverage mask.
 */

namespace fastcontour
{

/**
 * Refers to all that a method reads: a lattice in its view, its octree, its samples classified at
 * the isovalues, and the triangles of each case.
 */
struct ViewedVolume
{
  const fastcontour::Scene& Scene;
  const Octree& Tree;
  ClassifiedTiles& Bits;
  const CellOutlines& Outlines;
};

/**
 * Cuts `area` into windows that each fit in a CoverageMask. To give the threads enough tasks, it
 * makes up to 4 by 4 of them even of a small area, so long as their sides keep `least` pixels.
 */
std::vector<Rect> CutIntoWindows(const Rect& area, int least = 128);

/**
 * Walks the octree from front to back through one window, and skips every node, chunk and cell
 * whose pixels are all covered in Mask. A chunk is 4³ cells of a tile.
 *
 * A subclass receives the cells that show, in OnVisibleCells, and covers their pixels.
 */
class FrontToBack
{
public:
  /**
   * `window` is the view through the window, in the scene's coordinates. A box shows if any pixel
   * within `margin` of it is open. With `simplify`, a cell that is smaller than a pixel is reported
   * as CellKind::Subpixel.
   */
  FrontToBack(const ViewedVolume& volume, const View& window, double margin, bool simplify);

  virtual ~FrontToBack() = default;

  /// Walks the whole tree. Pixels that are covered in Mask beforehand are left out.
  void Walk() { this->Visit(this->Volume.Tree.Root(), false); }

  CoverageMask Mask;

protected:
  /// How a visible cell may be drawn into the mask.
  enum class CellKind : std::uint8_t
  {
    Occluder,    // its triangles can be drawn, and hide what is behind them
    NonOccluder, // too near the eye, or too large on the screen, to be drawn
    Subpixel     // smaller than a pixel
  };

  /// A cell of the current tile whose footprint has an open pixel.
  struct Candidate
  {
    int Place;
    CellKind Kind;
  };

  /// An isovalue that cuts the current tile, with the tile's samples classified against it.
  struct TileCut
  {
    Id CutId;
    const SampleBits* Bits;
  };

  /// Called on entering a tile, once Tile, Cells and TileCuts are set.
  virtual void BeginTile() {}

  /**
   * Receives the cells of one chunk that show, in no particular order. At least one of TileCuts
   * crosses each of them.
   */
  virtual void OnVisibleCells(Range<Candidate> cells) = 0;

  const ViewedVolume& Volume;
  const ScreenLattice Screen;
  CellProjector Projector;

  ///@{
  /// The current tile's number, its cells, and the isovalues that cut it.
  Id Tile = 0;
  IndexBox Cells{};
  std::vector<TileCut> TileCuts;
  ///@}

private:
  /**
   * Visits a node and all that shows under it. `isSubpixel` says that its parent is smaller than a
   * pixel. Such a parent gets only one chance at a point: this returns true once that is used, so
   * that the parent's other children are skipped.
   */
  bool Visit(const Octree::Node& node, bool isSubpixel);

  /**
   * Visits a leaf's chunks from front to back. If `isSubpixel` says that the tile is smaller than a
   * pixel, it stops after the first chunk that has a crossed cell, and returns true.
   */
  bool VisitTile(const Octree::Node& node, bool isSubpixel);

  /// Passes a chunk's visible cells to OnVisibleCells. Returns whether it has any crossed cell.
  bool VisitChunk(const Index3& chunk);

  /// Returns the positions of the current tile's chunks along one axis, from front to back.
  std::array<Id, 4> ChunkOrder(int axis) const;

  /// Returns whether a box is to be simplified to a point, because it is smaller than a pixel.
  bool IsSubpixel(const Footprint& footprint) const
  {
    return this->Simplify && footprint.Size < 1 && footprint.IsWhollyAhead;
  }
  CellKind KindOf(const Footprint& cell) const;

  const bool Simplify;
};

} // namespace fastcontour

#endif
