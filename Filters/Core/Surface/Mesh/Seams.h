// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Seams_h
#define fastcontour_Seams_h

#include "Core/Surface/Mesh/Fragment.h"

namespace fastcontour
{

/// A point of a fragment that another cluster may have too. It belongs to the first that has it.
struct SeamPoint
{
  std::uint32_t Anchor; // the end of its edge that its chain hangs from
  std::uint32_t Other;
  std::uint32_t Owner; // a position in the list of all Seams
  std::uint16_t Rank;  // among the owner's points
  std::uint16_t Local; // its number in this fragment
  const SeamPoint* Next;
};

/// Where one fragment meets others.
struct Seams
{
  Seams() = default;

  /// `self` is its position in the list of all Seams.
  Seams(const FragmentPoints& ends, const Fragment& fragment, Id self, Arena::Share& arena);

  Range<SeamPoint> InSubdomain; // no other district has these, or their anchors
  Range<SeamPoint> OnBorder;
  Id OwnPoints = 0; // those on no seam come first
};

/// Finds the owners of seam points, through a chain that hangs from one end of each edge.
class Stitcher
{
public:
  explicit Stitcher(Id meshPoints)
    : Heads(Buffer::Of<const SeamPoint*>(meshPoints))
  {
  }

  /**
   * Stitches one of the lists of some fragments of one cut. The lists InSubdomain of different
   * districts may be stitched at the same time.
   */
  void Stitch(Range<Seams> fragments, Range<SeamPoint> Seams::*list) const;

private:
  Buffer Heads;
};

} // namespace fastcontour

#endif
