// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Scene_h
#define fastcontour_Scene_h

#include "Core/Grid/Field/Interval.h"
#include "Core/Grid/Lattice/Tiles.h"
#include "Core/View/Screen/View.h"

#include <optional>

namespace fastcontour
{

/// An image or a rectilinear grid as a camera sees it, in coordinates that grow along its axes.
struct Scene
{
  /// None unless the lattice is 3D, with straight axes that span space and do not turn back.
  static std::optional<Scene> Of(const Lattice& lattice, const View& view);

  Vec3 At(const Index3& sample) const
  {
    return { this->Ticks[0][sample[0]], this->Ticks[1][sample[1]], this->Ticks[2][sample[2]] };
  }

  Box BoxOf(const IndexBox& cells) const { return { this->At(cells.Begin), this->At(cells.End) }; }
  Box Whole() const { return this->BoxOf({ {}, this->Grid->CellDimensions() }); }

  /// Whether some of the cells lie within Distances.
  bool Reaches(const IndexBox& cells) const
  {
    const Box box = this->BoxOf(cells);
    const double middle = this->Camera.W(0.5 * (box.Low + box.High));
    const double reach = this->Camera.W.Reach(0.5 * (box.High - box.Low));
    return middle + reach >= this->Distances.Min && middle - reach <= this->Distances.Max;
  }

  const Lattice* Grid;
  std::array<std::vector<double>, 3> Ticks;
  View Camera;
  Eye From;
  Interval Distances{ -HUGE_VAL, HUGE_VAL }; // as View::W; another level of detail has the rest
};

} // namespace fastcontour

#endif
