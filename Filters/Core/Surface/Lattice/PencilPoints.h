// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_PencilPoints_h
#define fastcontour_PencilPoints_h

#include "Core/Surface/Lattice/PointBatch.h"
#include "Core/Surface/Surface.h"

#include <optional>

namespace fastcontour
{

/**
 * Half of the last pass of the lattice kernel. It writes the points at some sites, with all that
 * the surface carries for them. The bits written depend on a site's place in the lattice alone.
 */
class PointWriter
{
public:
  /// Both must outlive it. Any number of threads may then write different points.
  PointWriter(const Lattice& lattice, Surface& surface);

  /// It is shown each batch that has been written, with the id of its first point.
  using OnBatch = std::function<void(const PointBatch&, Id)>;

  /// The sites belong to the pencil that starts at `origin`, and get the ids from `first` on. The
  /// caller must call hwy::FlushStream before another thread reads them.
  void Write(const Index3& origin, double value, Range<const PencilSite> sites, Id first,
    const OnBatch& onBatch = nullptr) const;

  /// The same for the sites of the tile that starts at `origin`.
  void WriteInTile(
    const Index3& origin, double value, const std::vector<Site>& sites, Id first) const;

  const Lattice& Grid;
  Surface& Out;
  const SiteSamples Ends;

  /// Carries a PointBatch's Changes to a gradient in the world.
  const Basis ChangesToGradient;

  /// Which of the world's axes each of the lattice's runs along; none if it is turned obliquely.
  std::optional<std::array<int, 3>> WorldAxes;

  /// For a rectilinear grid: what each sample's Changes are multiplied by first, along each axis.
  std::array<std::vector<float>, 3> Weights;
};

} // namespace fastcontour

#endif
