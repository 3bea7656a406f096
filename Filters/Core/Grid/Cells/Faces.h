// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Faces_h
#define fastcontour_Faces_h

#include "Core/Base/Hash.h"
#include "Core/Base/Vec3.h"

/**
 * @file
 * Stores the faces of general cells compactly, with a consistent winding and numbered edges, so
 * that a surface can be traced round them. A node is an index into one cell's own list of points.
 */

namespace fastcontour
{

/**
 * A view of the faces of a 3D cell, which all wind the same way; or of the edges of a 2D cell, in
 * order round it, each as a face with two corners.
 *
 * They are stored as 32-bit words: the number of faces and of edges, and then for each face its
 * size, and for each of its corners the cell's node there and the number of the edge that leaves
 * it.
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

  /// Calls `visit(Range<const Corner>)` with the corners of each face.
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

  /// Returns whether the faces of a 3D cell whose nodes are at `positions` wind so that their
  /// normals point inwards.
  bool WindInwards(const std::vector<Vec3>& positions) const;

private:
  const std::uint32_t* Words;
};

/// Returns a hash of the point ids of a face, given the point id of each of its cell's `nodes`. The
/// cells on both sides of the face get the same hash.
inline std::uint64_t HashOfFace(Range<const Faces::Corner> face, Range<const std::uint32_t> nodes)
{
  std::uint64_t name = 0;
  for (const Faces::Corner& corner : face)
  {
    name += HashNumber(nodes[corner.Node]);
  }
  return name;
}

/// A cell's faces, wound either way: for each, its size and then its nodes.
using FaceList = std::vector<Id>;

/// Turns FaceLists into the words that Faces reads. It reuses its scratch memory from cell to cell.
class FaceWriter
{
public:
  /// Appends the words for one 3D cell, reversing faces as needed so that all wind the same way.
  /// Returns false if the faces do not close up.
  bool AppendSolid(const FaceList& faces, std::vector<std::uint32_t>& words);

private:
  /// An edge, as one face runs along it.
  struct HalfEdge
  {
    std::uint64_t Ends; // the lower node in the high 32 bits, and the higher node in the low 32
    std::uint32_t Face;
    std::uint32_t Word; // where the corner that it leaves is among the words
    bool Ascends;       // whether it runs from the lower node to the higher
  };

  /// Appends the faces with no edge numbers yet, and sets Starts. It drops edges that have
  /// collapsed, and faces that are left with fewer than three corners.
  void CopyFaces(const FaceList& faces, std::vector<std::uint32_t>& words);

  /// Sets HalfEdges, sorted so that those of one edge are adjacent.
  void ListHalfEdges(const std::vector<std::uint32_t>& words);

  /// Reverses faces so that neighbours run along their common edge in opposite directions.
  void WindAlike(std::vector<std::uint32_t>& words);

  /// Numbers the edges of the cell whose words begin at `start`. Returns false unless each edge is
  /// run along as often in one direction as in the other.
  bool NumberEdges(std::vector<std::uint32_t>& words, std::size_t start);

  /// Returns the end of the run of HalfEdges that starts at `half` and has the same Ends.
  Id EndOfEdge(Id half) const;

  std::vector<std::uint32_t> Starts; // where each face's size is among the words
  std::vector<HalfEdge> HalfEdges;
};

/// Returns the words that Faces reads, for a 2D cell that has `nodes` in order round it.
std::vector<std::uint32_t> EdgesRound(const std::vector<Id>& nodes);

/// Returns the faces of a prism whose nodes go round its base, and then round its top.
FaceList PrismFaces(Id sides);

/// Returns the faces of the points' convex hull, or no faces if the points lie in one plane.
FaceList ConvexHull(const std::vector<Vec3>& points);

} // namespace fastcontour

#endif
