// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_PencilPoints_h
#define fastcontour_PencilPoints_h

#include "Core/Surface/Lattice/PointBatch.h"
#include "Core/Surface/Surface.h"

#include <optional>

namespace fastcontour
{

/**
 * Writes the points at given sites of a lattice, with their normals and all else that the surface
 * carries for them. With WritePrimitives, it makes up the last pass of the lattice kernel.
 *
 * What it writes for a site depends, bit for bit, only on where the site lies in the lattice, and
 * not on the pencil or batch that it comes in.
 */
class PointWriter
{
public:
  /// The lattice and the surface must outlive the writer. Any number of threads may use it at once,
  /// to write different points.
  PointWriter(const Lattice& lattice, Surface& surface);

  /// A callback that is given each batch once it is written, with the id of its first point.
  using OnBatch = std::function<void(const PointBatch&, Id)>;

  /**
   * Writes the points at which the isovalue `value` crosses `sites`, with ids from `first` on. The
   * sites belong to the pencil that starts at `origin`. The caller must call hwy::FlushStream
   * before another thread reads the points.
   */
  void Write(const Index3& origin, double value, Range<const PencilSite> sites, Id first,
    const OnBatch& onBatch = nullptr) const;

  /// Writes the points at some sites of the tile that starts at `origin`, with ids from `first` on.
  /// It calls hwy::FlushStream itself.
  void WriteInTile(
    const Index3& origin, double value, const std::vector<Site>& sites, Id first) const;

  const Lattice& Grid;
  Surface& Out;
  const SiteSamples Ends;

  /// The matrix that turns a PointBatch's Changes into a gradient in world coordinates.
  const Basis ChangesToGradient;

  /// The world axis that each of the lattice's axes runs along. It is empty for an oblique lattice.
  std::optional<std::array<int, 3>> WorldAxes;

  /// For a rectilinear grid, the inverse of the spacing round each sample along each axis. Changes
  /// are multiplied by it first.
  std::array<std::vector<float>, 3> Weights;
};

} // namespace fastcontour

#endif
