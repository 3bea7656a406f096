// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Scene_h
#define fastcontour_Scene_h

#include "Core/Grid/Field/Interval.h"
#include "Core/Grid/Lattice/Tiles.h"
#include "Core/View/Screen/View.h"

#include <optional>

namespace fastcontour
{

/**
 * A 3D image or rectilinear grid together with the view that looks at it.
 *
 * Both are given in the scene's own coordinates, which start at the first sample and grow along the
 * lattice's axes. So every box of cells is aligned with the axes, however the lattice is turned or
 * mirrored in the world.
 */
struct Scene
{
  /**
   * Returns the scene of a lattice in a view of world coordinates. Returns nothing unless the
   * lattice is 3D, with straight axes that span space and do not turn back. The lattice must
   * outlive the scene.
   */
  static std::optional<Scene> Of(const Lattice& lattice, const View& view);

  /// Returns the position of a sample, in the scene's coordinates.
  Vec3 At(const Index3& sample) const
  {
    return { this->Ticks[0][sample[0]], this->Ticks[1][sample[1]], this->Ticks[2][sample[2]] };
  }

  Box BoxOf(const IndexBox& cells) const { return { this->At(cells.Begin), this->At(cells.End) }; }
  Box Whole() const { return this->BoxOf({ {}, this->Grid->CellDimensions() }); }

  /// Returns whether some of a box of cells lies within Distances.
  bool Reaches(const IndexBox& cells) const
  {
    const Box box = this->BoxOf(cells);
    const double middle = this->Camera.W(0.5 * (box.Low + box.High));
    const double reach = this->Camera.W.Reach(0.5 * (box.High - box.Low));
    return middle + reach >= this->Distances.Min && middle - reach <= this->Distances.Max;
  }

  const Lattice* Grid;
  std::array<std::vector<double>, 3> Ticks; // the samples' coordinates along each axis, ascending
  View Camera;
  Eye Viewpoint;

  /**
   * The range of View::W that this scene is responsible for. Other levels of detail take the rest:
   * see DetailLevels.
   */
  Interval Distances{ -HUGE_VAL, HUGE_VAL };
};

} // namespace fastcontour

#endif
