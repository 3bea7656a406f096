// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_CapCutter_h
#define fastcontour_CapCutter_h

#include "Core/Grid/Boundary/Boundary.h"
#include "Core/Grid/Field/Isovalue.h"
#include "Core/Surface/Loops.h"

namespace fastcontour
{

/// Where a cap has a point: on an edge, or at a tie if both are the same, or at any other sample.
struct CapSite
{
  static constexpr Id AtSample = -1; // as Outside

  Id Inside;
  Id Outside;

  bool operator==(const CapSite& other) const
  {
    return this->Inside == other.Inside && this->Outside == other.Outside;
  }
};

/// Numbers sites in the order that they come.
class SiteTable
{
public:
  /// It can take that many.
  explicit SiteTable(Id room = 0);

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

  /// -1 if it has no number.
  Id Find(const CapSite& site) const { return Id{ this->Slots[this->SlotOf(site)] } - 1; }

  std::vector<CapSite> Sites;

private:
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

  std::vector<std::uint32_t> Slots; // one more than a site's number
  int Shift = 63;
};

/// The caps on some facets.
struct CapPiece
{
  SiteTable Table;
  ///@{
  /// Of segments, and of triangles.
  std::array<std::vector<std::uint32_t>, 2> Corners; // numbers in Table
  std::array<std::vector<Id>, 2> Facets;
  ///@}
};

/// Cuts the solid's part out of one facet after another, along the lines that the kernels leave.
class CapCutter
{
public:
  CapCutter(
    Boundary::Reader& reader, double value, bool insideOut, bool mayBeConcave, CapPiece& output);

  /// The facet that the reader has read.
  void Cut(Id facet);

private:
  bool IsInside(Id corner) const { return this->Level.IsInside(this->Values[corner]); }
  Id After(Id corner) const { return corner + 1 < Size(this->Values) ? corner + 1 : 0; }

  ///@{
  /// Each appends to Loop, unless it ends there already.
  void AddCorner(Id corner) { this->Add(this->SiteAt(corner)); }
  void AddPassage(Id corner); // on the edge that leaves it
  void Add(CapSite site);
  ///@}

  CapSite SiteAt(Id corner) const;
  Vec3 PositionOf(const CapSite& site);
  void PairPassages();
  void CutAlongPassages(Id facet);
  void Fill(Id facet);
  void FillRectangle(Id facet); // nearly all of a scan's caps
  bool FanFolds();

  Boundary::Reader& From;
  const Isovalue<double> Level;
  const bool InsideOut;
  const bool MayBeConcave;
  CapPiece& Output;

  std::vector<double> Values; // at the corners
  std::vector<Id> Passages;   // the corners whose next is on the other side
  std::vector<Id> Partners;   // positions in Passages; -1 once taken
  std::vector<CapSite> Loop;
  std::vector<std::uint32_t> Numbers; // of Loop
  std::vector<LoopPoint> Placed;
  EarClipper Clipper;
};

} // namespace fastcontour

#endif
