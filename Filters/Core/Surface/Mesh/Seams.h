// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Seams_h
#define fastcontour_Seams_h

#include "Core/Surface/Mesh/Fragment.h"

/**
 * @file
 * Finds the points that a mesh's fragments share. A point on an edge that several fragments have is
 * owned by the first of them, which writes it. The others refer to the owner's point.
 */

namespace fastcontour
{

/// Describes a point of a fragment that another fragment may have too.
struct SeamPoint
{
  std::uint32_t Anchor; // the mesh's point at the end of its edge that its chain hangs from
  std::uint32_t OtherEnd;
  std::uint32_t Owner;         // the owning fragment's position in the list of all Seams
  std::uint16_t NumberInOwner; // among the points that the owner owns
  std::uint16_t Local;         // its number in this fragment
  const SeamPoint* Next;       // in the chain of points with the same Anchor
};

/// Lists the points at which one fragment may meet other fragments.
struct Seams
{
  Seams() = default;

  /// Lists the fragment's seam points in `arena`. `self` is its position in the list of all Seams.
  Seams(const FragmentPoints& ends, const Fragment& fragment, Id self, Arena::Share& arena);

  Range<SeamPoint> InSubdomain; // no other subdomain has these, or their anchors
  Range<SeamPoint> OnBorder;    // another subdomain may have these
  Id OwnPoints = 0;             // how many points it owns; those on no seam are numbered first
};

/// Finds the owners of seam points, through a chain that hangs from one end of each edge.
class Stitcher
{
public:
  /// `meshPoints` is the number of the mesh's points, with its extra points.
  explicit Stitcher(Id meshPoints)
    : Heads(Buffer::Of<const SeamPoint*>(meshPoints))
  {
  }

  /**
   * Finds the owner of each point in one list, InSubdomain or OnBorder, of some fragments of one
   * cut, and counts it in the owner's OwnPoints. The InSubdomain lists of different subdomains may
   * be stitched at the same time.
   */
  void Stitch(Range<Seams> fragments, Range<SeamPoint> Seams::*list) const;

private:
  Buffer Heads; // for each point of the mesh, the first SeamPoint of its chain
};

} // namespace fastcontour

#endif
