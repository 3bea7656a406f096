// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Surface/Finish/PatchSimplifier.h"

#include "Core/Base/Bits.h"

#include <meshoptimizer.h>

namespace fastcontour
{
namespace
{

/**
 * A patch in the form that meshoptimizer takes, with vertices of its own.
 *
 * A point has a vertex for each chart that it lies on: the surface itself, or one of the caps'
 * faces. meshoptimizer takes two vertices in one place for a seam, which it only ever shortens.
 */
class LocalMesh
{
public:
  LocalMesh(
    const EditedSurface& surface, const TrianglePatch& whole, Range<const SmallId> triangles)
    : Edited(surface)
    , Bits(BitsFor(4 * Size(triangles)))
    , Table(std::size_t{ 1 } << this->Bits, None)
  {
    this->Indices.reserve(3 * triangles.size());
    this->Vertices.reserve(triangles.size());
    for (const SmallId triangle : triangles)
    {
      this->AddTriangle(&whole.Corners[std::size_t{ 3 } * triangle], whole.Sources[triangle]);
    }
    // It never moves a vertex that has another, unused one in its place. That holds in all its
    // versions, while its option to lock borders misses some where several sheets meet.
    for (Id v = 0, used = Size(this->Vertices); v < used; ++v)
    {
      if (Vertex twin = this->Vertices[v]; twin.Rim != 0)
      {
        twin.Corner = None;
        this->Vertices[v].Next = static_cast<SmallId>(this->Vertices.size());
        this->Vertices.push_back(twin);
        ++this->RimPoints;
      }
    }
  }

  TrianglePatch Simplify(double keep)
  {
    std::vector<float> positions(3 * this->Vertices.size());
    const Vec3 origin = this->Edited.Points[this->Vertices.front().Point];
    for (Id v = 0; v < Size(this->Vertices); ++v)
    {
      (this->Edited.Points[this->Vertices[v].Point] - origin).CopyTo(&positions[3 * v]);
    }
    if constexpr (MESHOPTIMIZER_VERSION < 200)
    {
      this->Jitter(origin, positions);
    }
    this->MakeDistinct(positions);
    const double scale = meshopt_simplifyScale(positions.data(), this->Vertices.size(), 12);

    const auto target = static_cast<std::size_t>(
      TargetWithRim(keep * static_cast<double>(this->Indices.size()) / 3, this->RimPoints));
    float error = 0;
    this->Indices.resize(meshopt_simplify(this->Indices.data(), this->Indices.data(),
      this->Indices.size(), positions.data(), this->Vertices.size(), 12,
      std::min(3 * target, this->Indices.size()), 1, 0, &error));

    TrianglePatch patch;
    patch.Error = error * scale;
    for (Id i = 0; i < Size(this->Indices); i += 3)
    {
      const auto pointAt = [&](Id c) { return this->Vertices[this->Indices[i + c]].Point; };
      if (pointAt(0) != pointAt(1) && pointAt(1) != pointAt(2) && pointAt(2) != pointAt(0))
      {
        patch.Corners.insert(patch.Corners.end(), { pointAt(0), pointAt(1), pointAt(2) });
        patch.Sources.push_back(this->Vertices[this->Indices[i]].Source);
      }
    }
    return patch;
  }

private:
  static constexpr SmallId None = UINT32_MAX;

  struct Vertex
  {
    SmallId Point;
    SmallId Source; // of a triangle that uses it
    SmallId Chart;
    SmallId Next;      // the point's next vertex, or None
    SmallId Corner;    // in a point's first vertex: a place in Indices that names it; else None
    std::uint32_t Rim; // in a point's first vertex: not 0 if the point lies on an open edge
  };

  /// Moves each point that may collapse a little way into one of its triangles, so that no three
  /// lie in a line. Before 0.20, meshoptimizer lets such a triangle turn over, which folds flat
  /// parts.
  void Jitter(const Vec3& origin, std::vector<float>& positions) const
  {
    const auto pointAt = [this](SmallId corner)
    { return this->Edited.Points[this->Vertices[this->Indices[corner]].Point]; };
    for (Id v = 0; v < Size(this->Vertices); ++v)
    {
      if (const Vertex& vertex = this->Vertices[v]; vertex.Corner != None && vertex.Rim == 0)
      {
        const std::uint64_t hash = HashNumber(vertex.Point);
        const auto share = [&](int shift)
        { return 2e-5 * static_cast<double>(hash >> shift & 255); };
        const Vec3 place = pointAt(vertex.Corner);
        const Vec3 moved = place - origin +
          share(32) * (pointAt(NextCorner(vertex.Corner)) - place) +
          share(40) * (pointAt(PreviousCorner(vertex.Corner)) - place);
        for (Id twin = v; twin != None; twin = this->Vertices[twin].Next)
        {
          moved.CopyTo(&positions[3 * twin]);
        }
      }
    }
  }

  /// Gives each point a position of its own, by the least steps that floats have. meshoptimizer
  /// takes points that coincide for one, and may drop the triangles between them, which opens
  /// holes.
  void MakeDistinct(std::vector<float>& positions)
  {
    // The table has done its work for the points' ids, and now holds the positions that are taken.
    std::fill(this->Table.begin(), this->Table.end(), None);
    const auto claimPosition = [&](SmallId v)
    {
      const float* own = &positions[std::size_t{ 3 } * v];
      std::size_t slot = HashNumber(HashPosition(Vec3::From(own))) >> (64 - this->Bits);
      for (; this->Table[slot] != None; slot = (slot + 1) & (this->Table.size() - 1))
      {
        if (std::equal(own, own + 3, &positions[std::size_t{ 3 } * this->Table[slot]]))
        {
          return false;
        }
      }
      this->Table[slot] = v;
      return true;
    };
    for (SmallId v = 0; v < this->Vertices.size(); ++v)
    {
      if (this->Vertices[v].Corner == None)
      {
        continue;
      }
      float* own = &positions[std::size_t{ 3 } * v];
      for (int step = 0; !claimPosition(v) && std::isfinite(own[step % 3]); ++step)
      {
        own[step % 3] = std::nextafter(own[step % 3], HUGE_VALF);
      }
      for (Id twin = this->Vertices[v].Next; twin != None; twin = this->Vertices[twin].Next)
      {
        std::copy_n(own, 3, &positions[3 * twin]);
      }
    }
  }

  /// Returns 0 for a triangle that is no cap, and otherwise a number for the way that it faces.
  SmallId ChartOf(const SmallId* ids, SmallId source) const
  {
    if (!this->Edited.CapMarks || this->Edited.CapMarks[source] == 0)
    {
      return 0;
    }
    const std::vector<Vec3>& points = this->Edited.Points;
    Vec3 normal = Cross(points[ids[1]] - points[ids[0]], points[ids[2]] - points[ids[0]]);
    SmallId chart = 1;
    for (const double x : Normalize(normal) ? normal : Vec3())
    {
      chart = 3 * chart + (x > 0.365 ? 1 : 0) + (x > -0.365 ? 1 : 0); // no usual angle gives that
    }
    return chart;
  }

  void AddTriangle(const SmallId* ids, SmallId source)
  {
    const SmallId chart = this->ChartOf(ids, source);
    std::array<std::uint32_t, 3> hashes{};
    std::transform(ids, ids + 3, hashes.begin(),
      [](SmallId point) { return static_cast<std::uint32_t>(HashNumber(point)); });
    const auto add = [&](SmallId point, bool isFirst)
    {
      const SmallId corner = isFirst ? static_cast<SmallId>(this->Indices.size()) : None;
      this->Vertices.push_back({ point, source, chart, None, corner, 0 });
      return static_cast<SmallId>(this->Vertices.size() - 1);
    };
    for (int c = 0; c < 3; ++c)
    {
      std::size_t slot = hashes[c] >> (32 - this->Bits);
      while (this->Table[slot] != None && this->Vertices[this->Table[slot]].Point != ids[c])
      {
        slot = (slot + 1) & (this->Table.size() - 1);
      }
      SmallId v = this->Table[slot] =
        this->Table[slot] == None ? add(ids[c], true) : this->Table[slot];
      this->Vertices[v].Rim += hashes[(c + 1) % 3] - hashes[(c + 2) % 3];
      while (this->Vertices[v].Chart != chart)
      {
        const SmallId next =
          this->Vertices[v].Next == None ? add(ids[c], false) : this->Vertices[v].Next;
        v = this->Vertices[v].Next = next;
      }
      this->Indices.push_back(v);
    }
  }

  const EditedSurface& Edited;
  const int Bits;             // of a place in Table
  std::vector<SmallId> Table; // the first vertex of each point, by its hash
  std::vector<Vertex> Vertices;
  std::vector<unsigned> Indices;
  Id RimPoints = 0;
};

} // namespace

TrianglePatch SimplifyPatch(const EditedSurface& surface, const TrianglePatch& whole,
  Range<const SmallId> triangles, double keep)
{
  return triangles.size() == 0 ? TrianglePatch()
                               : LocalMesh(surface, whole, triangles).Simplify(keep);
}

} // namespace fastcontour
