// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Scene_h
#define fastcontour_Scene_h

#include "Core/Grid/Tiles.h"
#include "Core/View/View.h"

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

  const Lattice* Grid;
  std::array<std::vector<double>, 3> Ticks;
  View Camera;
  Eye From;
};

} // namespace fastcontour

#endif
