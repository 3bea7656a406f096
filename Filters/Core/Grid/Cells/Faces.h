// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Faces_h
#define fastcontour_Faces_h

#include "Core/Base/Hash.h"
#include "Core/Base/Vec3.h"

namespace fastcontour
{

/**
 * The faces of a solid cell, which all wind the same way; or the edges of a flat cell, in turn.
 *
 * They are stored as words: the number of faces and of edges, and then for each face its size, and
 * for each of its corners the cell's node there and the edge that leaves it.
 */
class Faces
{
public:
  struct Corner
  {
    std::uint32_t Node;
    std::uint32_t Edge;
  };

  explicit Faces(const std::uint32_t* words)
    : Words(words)
  {
  }

  Id Count() const { return this->Words[0]; }
  Id EdgeCount() const { return this->Words[1]; }

  /// Calls `visit(Range<const Corner>)` for each.
  template <typename Visit>
  void ForEach(Visit&& visit) const
  {
    const std::uint32_t* next = this->Words + 2;
    for (Id face = 0; face < this->Count(); ++face, next += 1 + 2 * Id{ *next })
    {
      const auto* first = reinterpret_cast<const Corner*>(next + 1);
      visit(Range<const Corner>{ first, first + *next });
    }
  }

  /// For a solid whose nodes are there.
  bool WindInwards(const std::vector<Vec3>& positions) const;

private:
  const std::uint32_t* Words;
};

/// The same from both sides, for a face of a cell with those points.
inline std::uint64_t NameOfFace(Range<const Faces::Corner> face, Range<const std::uint32_t> nodes)
{
  std::uint64_t name = 0;
  for (const Faces::Corner& corner : face)
  {
    name += Scatter(nodes[corner.Node]);
  }
  return name;
}

/// Faces as they come: for each, its size and then its nodes.
using FaceList = std::vector<Id>;

/// Turns the faces of one cell after another into words, with the same scratch memory.
class FaceWriter
{
public:
  /// The faces may wind either way. False if they do not close up.
  bool AppendSolid(const FaceList& faces, std::vector<std::uint32_t>& words);

private:
  struct Side
  {
    std::uint64_t Ends; // the lower node, and the higher
    std::uint32_t Face;
    std::uint32_t Word; // of the corner that it leaves
    bool Rises;         // from the lower node to the higher
  };

  void CopyFaces(const FaceList& faces, std::vector<std::uint32_t>& words);
  void ListSides(const std::vector<std::uint32_t>& words);
  void WindAlike(std::vector<std::uint32_t>& words);
  bool NumberEdges(std::vector<std::uint32_t>& words, std::size_t start);

  /// Where each run of Sides with the same ends stops.
  Id EndOfEdge(Id side) const;

  std::vector<std::uint32_t> Starts; // of each face's size among the words
  std::vector<Side> Sides;
};

/// The words for a flat cell with those nodes round it.
std::vector<std::uint32_t> EdgesRound(const std::vector<Id>& nodes);

/// The faces of a prism whose nodes go round its base, and then round its top.
FaceList PrismFaces(Id sides);

/// The faces of the points' convex hull; none if they lie in one plane.
FaceList ConvexHull(const std::vector<Vec3>& points);

} // namespace fastcontour

#endif
