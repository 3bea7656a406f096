// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Caps_h
#define fastcontour_Caps_h

#include "Core/Surface/Caps/CapCutter.h"
#include "Core/Surface/Finish/Weld.h"

namespace fastcontour
{

/// What a solid is made of.
struct Solid
{
  std::vector<double> Values; // one for each cut
  bool InsideOut = false;
  Hidden Ghosts;                  // their facets get no caps
  std::vector<Id> InternalFacets; // nor do these facets, in ascending order
};

/**
 * The part of a grid's boundary that lies in the solid.
 *
 * A kernel makes room for it, claims the sites where the surface has a point already, and then has
 * it written after its own points and primitives.
 */
class Caps
{
public:
  Caps(const Grid& grid, const Boundary& boundary, const Solid& solid, Executor& executor);

  /// Room for a surface of that size, and for the caps.
  Surface Allocate(const SurfaceOptions& options, Id points, std::array<Id, 3> primitives);

  /// Any thread may claim the site of a point of its own, whether or not the caps have it.
  void Claim(Id cutId, const CapSite& site, Id point)
  {
    Layer& layer = this->Layers[cutId];
    if (const Id number = layer.Table.Find(site); number >= 0)
    {
      layer.Points[number] = point;
    }
  }

  /// Or else: `find(cutId, site)` gives the surface's point at an edge or a tie, or -1.
  void ClaimAll(const std::function<Id(Id, const CapSite&)>& find, Executor& executor);

  /// It is told, on any thread, of the sites of some new points and of the first one's id.
  using OnPoints = std::function<void(Range<const CapSite>, Id)>;

  /// Writes the caps' points and primitives, but neither normals nor gradients.
  void Write(Surface& surface, Executor& executor, const OnPoints& onPoints = nullptr);

  /// Appends the points that Write has added.
  void ListPoints(std::vector<WeldCandidate>& candidates) const;

private:
  /// The caps of one cut.
  struct Layer
  {
    double Value = 0;
    std::vector<CapPiece> Pieces;
    std::vector<std::vector<std::uint32_t>> Numbers; // in Table, of each piece's sites
    SiteTable Table;
    std::vector<Id> Points; // at each site; -1 until it has one
    Id FirstPoint = 0;
    std::vector<CapSite> Own; // at which the surface has no point
  };

  void CutLayer(const Solid& solid, Layer& layer, Executor& executor) const;
  void WritePoints(const Layer& layer, Id begin, Id end, Surface& surface) const;
  void WritePrimitives(
    const Layer& layer, Id piece, const std::array<Id, 2>& firsts, Surface& surface) const;

  const Grid& Dataset;
  const Boundary& Facets;
  std::vector<Layer> Layers;
  Id FirstPoint = 0;
};

} // namespace fastcontour

#endif
