// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Caps_h
#define fastcontour_Caps_h

#include "Core/Surface/Caps/CapCutter.h"
#include "Core/Surface/Finish/Weld.h"

/**
 * @file
 * Closes a surface where it meets the boundary of its grid, so that it encloses a solid. The caps
 * are triangles on the boundary of 3D cells, and segments on the boundary of 2D cells.
 */

namespace fastcontour
{

/// Describes the solid to be closed: the part of a grid where the samples are at or above an
/// isovalue, or below it with InsideOut.
struct Solid
{
  std::vector<double> Values; // the isovalue of each cut
  bool InsideOut = false;
  Hidden Ghosts;                  // the facets of these cells get no caps
  std::vector<Id> InternalFacets; // facets shared with another part get none either; ascending
};

/**
 * Holds the part of a grid's boundary that lies in a solid, and adds it to a kernel's surface.
 *
 * The constructor cuts the facets. The kernel then calls Allocate and writes its own points and
 * primitives. With Claim or ClaimAll, it says at which of the caps' sites it has a point already,
 * so that the caps share the points on their rims. Last it calls Write.
 */
class Caps
{
public:
  Caps(const Grid& grid, const Boundary& boundary, const Solid& solid, Executor& executor);

  /// Returns a surface with room for the kernel's points and primitives, and for the caps after
  /// them.
  Surface Allocate(const SurfaceOptions& options, Id points, std::array<Id, 3> primitives);

  /// Records that the surface has `point` at `site`, and does nothing if the caps do not use that
  /// site. Any thread may call this for the points that it writes.
  void Claim(Id cutId, const CapSite& site, Id point)
  {
    CapsOfCut& cut = this->Cuts[cutId];
    if (const Id number = cut.Table.Find(site); number >= 0)
    {
      cut.Points[number] = point;
    }
  }

  /// Claims all points at once, in place of Claim. `find(cutId, site)` must return the surface's
  /// point at an edge or a tie, or -1 if it has none. It is called on any thread.
  void ClaimAll(const std::function<Id(Id, const CapSite&)>& find, Executor& executor);

  /// A callback that Write calls, on any thread, with the sites of some points that it has added
  /// and the id of the first of them.
  using OnPoints = std::function<void(Range<const CapSite>, Id)>;

  /// Writes the caps' points and primitives, but neither normals nor gradients. Sets the surface's
  /// final PointCount.
  void Write(Surface& surface, Executor& executor, const OnPoints& onPoints = nullptr);

  /// Appends the points that Write has added to the candidates for Weld.
  void ListPoints(std::vector<WeldCandidate>& candidates) const;

private:
  /// The caps of one cut.
  struct CapsOfCut
  {
    double Value = 0;
    std::vector<CapBatch> Batches;
    std::vector<std::vector<std::uint32_t>> Numbers; // in Table, of each batch's sites
    SiteTable Table;                                 // the sites of all batches
    std::vector<Id> Points;        // the point id at each site in Table; -1 until it has one
    Id FirstPoint = 0;             // the id of the point at the first of NewSites
    std::vector<CapSite> NewSites; // the sites that the kernel has not claimed
  };

  /// Cuts the boundary at one isovalue, in parallel batches, and numbers the sites of them all.
  void CutFacets(const Solid& solid, CapsOfCut& cut, Executor& executor) const;

  /// Writes the points at the cut's NewSites from `begin` up to `end`.
  void WritePoints(const CapsOfCut& cut, Id begin, Id end, Surface& surface) const;

  /// Writes one batch's segments and triangles, from the positions in `firsts` on.
  void WritePrimitives(
    const CapsOfCut& cut, Id batch, const std::array<Id, 2>& firsts, Surface& surface) const;

  const Grid& Dataset;
  const Boundary& Facets;
  std::vector<CapsOfCut> Cuts;
  Id FirstPoint = 0; // the id that follows the kernel's own points
};

} // namespace fastcontour

#endif
