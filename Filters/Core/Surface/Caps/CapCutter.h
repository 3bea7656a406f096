// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_CapCutter_h
#define fastcontour_CapCutter_h

#include "Core/Grid/Boundary/Boundary.h"
#include "Core/Grid/Field/Isovalue.h"
#include "Core/Surface/Loops.h"

/**
 * @file
 * Cuts single facets of a grid's boundary into caps: the triangles or segments that cover the part
 * of a facet that lies in the solid. See Caps, which does this for a whole boundary.
 */

namespace fastcontour
{

/// Names where a cap has a point, by ids of the input's points. It is a crossed edge if the two
/// differ, a tie if they are the same, and any other sample if Outside is AtSample.
struct CapSite
{
  static constexpr Id AtSample = -1; // a value for Outside

  Id Inside;
  Id Outside;

  bool operator==(const CapSite& other) const
  {
    return this->Inside == other.Inside && this->Outside == other.Outside;
  }
};

/// A hash table that numbers sites from 0, in the order in which they are first seen.
class SiteTable
{
public:
  /// Makes room for `room` sites. The table grows if more come.
  explicit SiteTable(Id room = 0);

  /// Returns the site's number, and gives it the next one if it is new.
  std::uint32_t Number(CapSite site)
  {
    if (2 * this->Sites.size() >= this->Slots.size())
    {
      this->Grow();
    }
    std::uint32_t& slot = this->Slots[this->SlotOf(site)];
    if (slot == 0)
    {
      this->Sites.emplace_back() = site;
      slot = static_cast<std::uint32_t>(this->Sites.size());
    }
    return slot - 1;
  }

  /// Returns the site's number, or -1 if it is not in the table.
  Id Find(const CapSite& site) const { return Id{ this->Slots[this->SlotOf(site)] } - 1; }

  std::vector<CapSite> Sites; // by number

private:
  /// Returns the position in Slots that holds the site, or else the free one where it belongs.
  std::size_t SlotOf(CapSite site) const
  {
    const auto key =
      static_cast<std::uint64_t>(site.Inside + 0x2F0B4C47 * (site.Outside & UINT32_MAX));
    std::size_t slot = key * 0x9E3779B97F4A7C15 >> this->Shift;
    while (this->Slots[slot] != 0 && !(this->Sites[this->Slots[slot] - 1] == site))
    {
      slot = (slot + 1) & (this->Slots.size() - 1);
    }
    return slot;
  }

  void Grow();

  std::vector<std::uint32_t> Slots; // one more than a site's number, or 0 if free
  int Shift = 63;
};

/// Holds the caps that one task has cut from its facets.
struct CapBatch
{
  SiteTable Table;
  ///@{
  /// Entry 0 of each is for segments, and entry 1 for triangles.
  std::array<std::vector<std::uint32_t>, 2> Corners; // each primitive's sites, as numbers in Table
  std::array<std::vector<Id>, 2> Facets;             // the facet that each primitive lies in
  ///@}
};

/// Cuts out the part of each facet that lies in the solid. It cuts along the same lines as the
/// kernels do, so that the caps meet the surface.
class CapCutter
{
public:
  /// The solid is where the samples are at or above `value`, or below it with `insideOut`. Without
  /// `mayBeConcave`, every facet must be convex. The caps are appended to `output`.
  CapCutter(
    Boundary::Reader& reader, double value, bool insideOut, bool mayBeConcave, CapBatch& output);

  /// Appends the caps of the facet that the reader has just read, whose number is `facet`.
  void Cut(Id facet);

private:
  bool IsInside(Id corner) const { return this->Level.IsInside(this->Values[corner]); }
  Id After(Id corner) const { return corner + 1 < Size(this->Values) ? corner + 1 : 0; }

  ///@{
  /// Each appends a site to Loop, unless Loop ends with that site already.
  void AddCorner(Id corner) { this->Add(this->SiteAt(corner)); }
  void AddCrossing(Id corner); // the crossing on the edge that leaves the corner
  void Add(CapSite site);
  ///@}

  /// Returns the site at one of the facet's corners.
  CapSite SiteAt(Id corner) const;
  Vec3 PositionOf(const CapSite& site);

  /// Sets Partners, which says which of the CrossedEdges the surface joins across the facet.
  void PairCrossings();

  /// Appends the caps of a face that lies only partly in the solid. They may form several loops.
  void CutCrossedFacet(Id facet);

  /// Appends the segment or the triangles that fill Loop, unless it has collapsed.
  void Fill(Id facet);

  /// Appends two triangles for a rectangle that lies wholly in the solid. On a scanned volume,
  /// nearly all caps are of this kind.
  void FillRectangle(Id facet);

  /// Sets LoopPoints. Returns whether a fan from Loop's first site has a flat or folded triangle.
  bool FanFolds();

  Boundary::Reader& Input;
  const Isovalue<double> Level;
  const bool InsideOut;
  const bool MayBeConcave;
  CapBatch& Output;

  std::vector<double> Values;   // at the facet's corners
  std::vector<Id> CrossedEdges; // each named by the corner that it leaves
  std::vector<Id> Partners;     // for each of CrossedEdges, its partner's position; -1 once used
  std::vector<CapSite> Loop;    // the outline of the cap that is being made
  std::vector<std::uint32_t> Numbers; // of Loop's sites, in the output's Table
  std::vector<LoopPoint> LoopPoints;  // Loop with its positions, for the Clipper
  EarClipper Clipper;
};

} // namespace fastcontour

#endif
