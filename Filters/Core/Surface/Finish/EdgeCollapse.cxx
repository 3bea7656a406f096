// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Surface/Finish/EdgeCollapse.h"

#include "Core/Base/Prefetch.h"
#include "Core/Surface/Finish/Quadric.h"
#include "Core/Surface/Finish/SpatialOrder.h"

#include <atomic>
#include <unordered_map>

namespace fastcontour
{
namespace
{

/// The triangles round one vertex.
struct Ring
{
  static constexpr int Capacity = 24; // a vertex that has more stays

  /// Returns whether a vertex is a neighbour.
  bool Has(SmallId vertex) const
  {
    return std::find(this->Nexts.begin(), this->Nexts.begin() + this->Count, vertex) !=
      this->Nexts.begin() + this->Count;
  }

  int Count = 0;
  std::array<SmallId, Capacity> Corners;
  std::array<SmallId, Capacity> Nexts; // the vertex that follows in each triangle
};

/**
 * Holds a patch while its edges collapse, with vertices of its own.
 *
 * The work goes in sweeps, each of which takes the edges below some cost. A sweep splits the
 * vertices among tasks by their places, and a task leaves alone what touches another's vertex. So
 * tasks need no locks, and their order does not matter. The next sweep splits them elsewhere.
 */
class EdgeCollapser
{
public:
  EdgeCollapser(EditedSurface& surface, TrianglePatch& patch, Executor& executor)
    : Edited(surface)
    , Patch(patch)
    , Threads(executor)
    , Ids(patch.Corners)
    , Links(patch.Corners.size())
    , Triangles(patch.Count())
  {
    this->NumberVertices();
    const Id count = Size(this->Points);
    this->Memory = Buffer::Of<Quadric>(count);
    this->Quadrics = this->Memory.As<Quadric>();
    this->Costs.assign(count, 0);
    this->Errors.assign(count, 0);
    this->Freedoms.resize(count);
    this->Firsts.resize(count);
    const PointCorners around(this->Ids, count, executor);
    executor.ForEach(count, Grain, [&](Id vertex) { this->Prepare(vertex, around[vertex]); });
    for (int split = 0; split < Size(this->Splits); ++split)
    {
      this->Split(split);
    }
  }

  void CollapseTo(double wantedTriangles)
  {
    const auto target = static_cast<Id>(TargetWithRim(wantedTriangles, this->RimPoints));
    int idle = 0; // sweeps in a row that did next to nothing
    for (int sweep = 0; idle < 2 * Size(this->Splits) && this->Triangles > target + 1; ++sweep)
    {
      const Id wanted = (this->Triangles - target) / 2;
      const Id done = this->Sweep(this->Splits[sweep % this->Splits.size()], wanted, sweep == 0);
      this->Triangles -= 2 * done;
      idle = done * 50 < std::min(wanted, this->Triangles / 8) ? idle + 1 : 0;
    }
  }

  /// Puts the triangles that are left back in the patch, and their points in the surface.
  void Deliver()
  {
    Id kept = 0;
    for (Id triangle = 0; triangle < this->Patch.Count(); ++triangle)
    {
      if (this->Ids[3 * triangle] != None)
      {
        for (Id c = 0; c < 3; ++c)
        {
          this->Ids[3 * kept + c] = this->Points[this->Ids[3 * triangle + c]];
        }
        this->Patch.Sources[kept++] = this->Patch.Sources[triangle];
      }
    }
    this->Ids.resize(3 * kept);
    this->Patch.Sources.resize(kept);
    for (Id vertex = 0; vertex < Size(this->Points); ++vertex)
    {
      if (this->Freedoms[vertex] == Freedom::Move && this->Firsts[vertex] != None)
      {
        this->Edited.Points[this->Points[vertex]] =
          this->Origin + this->Scale * this->Positions[vertex];
      }
    }
    this->Patch.Error += this->Scale * *std::max_element(this->Errors.begin(), this->Errors.end());
  }

private:
  static constexpr SmallId None = UINT32_MAX;
  static constexpr Id Grain = 8192; // vertices to a task
  static constexpr float Never = HUGE_VALF;

  /// How firmly a merged point is held between its two, where their planes would let it slide.
  static constexpr double Stiffness = 0.0001;

  /// What may be done to a vertex.
  enum class Freedom : std::uint8_t
  {
    None,   // on an open rim, or on the outline or a crease of a cap
    Remove, // within a flat cap
    Move
  };

  /// One way to share the vertices out among tasks.
  struct VertexSplit
  {
    std::vector<SmallId> Order; // each task has Grain of these in turn
    std::vector<SmallId> Tasks; // that of each vertex
  };

  /// Gives the patch's points numbers from 0, and positions in a box of about unit size.
  void NumberVertices()
  {
    const auto [least, most] = std::minmax_element(this->Ids.begin(), this->Ids.end());
    const SmallId first = *least;
    const bool isDense = *most - first < 64 * this->Ids.size();
    std::vector<SmallId> table(isDense ? *most - first + 1 : 0, None);
    std::unordered_map<SmallId, SmallId>
      map; // a label's caps have their points far from its others
    Box bounds;
    for (SmallId& id : this->Ids)
    {
      SmallId& vertex = isDense ? table[id - first] : map.try_emplace(id, None).first->second;
      if (vertex == None)
      {
        vertex = static_cast<SmallId>(this->Points.size());
        this->Points.push_back(id);
        bounds.Grow(this->Positions.emplace_back(this->Edited.Points[id]));
      }
      id = vertex;
    }
    this->Origin = Lerp(bounds.Low, bounds.High, 0.5);
    this->Scale = bounds.Diagonal() > 0 ? bounds.Diagonal() : 1;
    for (Vec3& position : this->Positions)
    {
      position = 1 / this->Scale * (position - this->Origin);
    }
  }

  /// Links a vertex's corners, sums its planes, and finds whether it may move.
  void Prepare(Id vertex, Range<const SmallId> corners)
  {
    const std::uint8_t* caps = this->Edited.CapMarks;
    const Vec3& position = this->Positions[vertex];
    Quadric sum;
    Id onCaps = 0;
    Vec3 areaVector;
    this->Firsts[vertex] = None;
    for (const SmallId corner : corners)
    {
      this->Links[corner] = std::exchange(this->Firsts[vertex], corner);
      onCaps += caps && caps[this->Patch.Sources[corner / 3]] != 0 ? 1 : 0;
      const Vec3 normal = this->NormalAt(corner, position);
      areaVector += normal;
      if (const double area = Length(normal); area > 0)
      {
        sum = sum + Quadric::OfPlane(1 / area * normal, position, area);
      }
    }
    new (this->Quadrics + vertex) Quadric(sum);
    const bool isInCap = onCaps == Size(corners) && Length(areaVector) > (1 - 1e-9) * sum.Weight();
    const Freedom freedom =
      onCaps == 0 ? Freedom::Move : (isInCap ? Freedom::Remove : Freedom::None);
    this->Freedoms[vertex] = freedom;
    if (IsOnRim(this->Ids, corners))
    {
      this->Freedoms[vertex] = Freedom::None;
      ++this->RimPoints;
    }
    this->Costs[vertex] = this->Freedoms[vertex] == Freedom::None ? Never : 0;
  }

  void Split(int number)
  {
    const Id count = Size(this->Points);
    VertexSplit& split = this->Splits[number];
    split.Order.resize(count);
    split.Tasks.resize(count);
    std::iota(split.Order.begin(), split.Order.end(), 0);
    if (count > Grain)
    {
      const std::vector<SmallId> order =
        OrderInSpace(this->Positions, split.Order, 1, number, this->Threads);
      for (Id i = 0; i < count; ++i)
      {
        split.Tasks[order[i]] = static_cast<SmallId>(i / Grain);
      }
      split.Order =
        OrderByKey(count, CeilDiv(count, Grain), [&](Id vertex) { return split.Tasks[vertex]; });
    }
  }

  /// Returns the area vector that a corner's triangle would have with that corner at `position`.
  Vec3 NormalAt(SmallId corner, const Vec3& position) const
  {
    return Cross(this->Positions[this->Ids[NextCorner(corner)]] - position,
      this->Positions[this->Ids[PreviousCorner(corner)]] - position);
  }

  /// Returns the cost below which about `count` vertices have an edge, or at most two in five do.
  float CostFor(Id count) const
  {
    const Id step = 1 + Size(this->Costs) / 8192;
    std::vector<float> costs;
    for (Id vertex = 0; vertex < Size(this->Costs); vertex += step)
    {
      if (this->Costs[vertex] < Never)
      {
        costs.push_back(this->Costs[vertex]);
      }
    }
    if (costs.empty())
    {
      return -1;
    }
    const Id place = std::min(count / step, 2 * Size(costs) / 5);
    std::nth_element(costs.begin(), costs.begin() + place, costs.end());
    return costs[place];
  }

  /// Collapses up to about `wanted` of the cheapest edges, and returns how many. The first sweep
  /// only finds their costs.
  Id Sweep(const VertexSplit& split, Id wanted, bool isFirst)
  {
    const float limit = this->CostFor(3 * wanted + Size(this->Costs) / 256);
    const auto isCheap = [&](SmallId vertex) { return this->Costs[vertex] <= limit; };
    const Id cheap = std::count_if(split.Order.begin(), split.Order.end(), isCheap);
    std::vector<Id> done(CeilDiv(Size(split.Order), Grain));
    this->Threads.ForRanges(cheap > 0 ? Size(split.Order) : 0, Grain,
      [&](Id begin, Id end)
      {
        std::vector<SmallId> list;
        std::copy_if(split.Order.begin() + begin, split.Order.begin() + end,
          std::back_inserter(list), isCheap);
        const Id most = isFirst ? 0 : CeilDiv(Size(list) * wanted, cheap);
        Id count = 0;
        for (Id i = 0; i < Size(list); ++i)
        {
          this->PrefetchCorners(list[std::min(i + 3, Size(list) - 1)]);
          count += isCheap(list[i]) && this->Visit(list[i], split.Tasks, count < most ? limit : -1)
            ? 1
            : 0;
        }
        done[begin / Grain] = count;
      });
    return std::accumulate(done.begin(), done.end(), Id{ 0 });
  }

  void PrefetchCorners(SmallId vertex) const
  {
    for (SmallId corner = this->Firsts[vertex]; corner != None; corner = this->Links[corner])
    {
      Prefetch(&this->Ids[corner]);
    }
  }

  /// Lists a vertex's triangles. Returns false if it has too many, or another task's neighbour.
  bool Gather(SmallId vertex, const std::vector<SmallId>& tasks, Ring& ring)
  {
    bool isOwn = true;
    for (SmallId* link = &this->Firsts[vertex]; *link != None;)
    {
      const SmallId corner = *link;
      if (this->Ids[corner] == None)
      {
        *link = this->Links[corner];
        continue;
      }
      if (ring.Count == Ring::Capacity)
      {
        this->Costs[vertex] = Never;
        return false;
      }
      ring.Corners[ring.Count] = corner;
      ring.Nexts[ring.Count] = this->Ids[NextCorner(corner)];
      isOwn &= tasks[ring.Nexts[ring.Count++]] == tasks[vertex];
      link = &this->Links[corner];
    }
    return isOwn;
  }

  /// Returns the cost of merging two vertices, and sets where the merged one would lie.
  double CostOf(SmallId vertex, SmallId partner, Vec3& position) const
  {
    const Quadric sum = this->Quadrics[vertex] + this->Quadrics[partner];
    const bool isFree = this->Freedoms[partner] == Freedom::Move && sum.Weight() > 0;
    position = this->Positions[partner];
    if (isFree) // it starts from the middle of all that it stands for
    {
      position =
        Lerp(position, this->Positions[vertex], this->Quadrics[vertex].Weight() / sum.Weight());
    }
    return std::max(sum.Minimise(position, isFree ? Stiffness : 0), 0.0);
  }

  /// Finds the cheapest edge of a vertex, and collapses it if it costs no more than `limit`.
  /// Returns whether it did.
  bool Visit(SmallId vertex, const std::vector<SmallId>& tasks, float limit)
  {
    Ring ring;
    if (!this->Gather(vertex, tasks, ring))
    {
      return false;
    }
    std::array<float, Ring::Capacity> costs;
    Vec3 position;
    for (int i = 0; i < ring.Count; ++i)
    {
      Prefetch(&this->Quadrics[ring.Nexts[i]]);
      Prefetch(&this->Quadrics[ring.Nexts[i]].Constant);
      Prefetch(&this->Positions[ring.Nexts[i]]);
    }
    for (int i = 0; i < ring.Count; ++i)
    {
      costs[i] = static_cast<float>(this->CostOf(vertex, ring.Nexts[i], position));
    }
    while (true)
    {
      const Id best = std::min_element(costs.begin(), costs.begin() + ring.Count) - costs.begin();
      if (!((this->Costs[vertex] = costs[best]) <= limit))
      {
        return false;
      }
      Ring other;
      const SmallId partner = ring.Nexts[best];
      this->CostOf(vertex, partner, position);
      const bool isOwn = this->Gather(partner, tasks, other);
      if (!isOwn && other.Count < Ring::Capacity)
      {
        return false; // a later sweep will have both
      }
      if (isOwn && this->Freedoms[partner] == Freedom::Move)
      {
        position += this->StepToKeepVolume(vertex, ring, partner, other, position);
      }
      if (isOwn && this->MayCollapse(vertex, ring, partner, other, position))
      {
        this->Collapse(vertex, ring, partner, position);
        return true;
      }
      costs[best] = Never;
    }
  }

  /// Returns the shortest step from `position` after which merging two vertices there leaves the
  /// enclosed volume as it is, as Lindstrom and Turk do. Quadrics alone shrink curved parts.
  Vec3 StepToKeepVolume(SmallId vertex, const Ring& ring, SmallId partner, const Ring& other,
    const Vec3& position) const
  {
    double swept = 0; // six times the volume
    Vec3 gradient;
    double squaredAreas = 0;
    const auto add = [&](SmallId corner, const Vec3& start)
    {
      const Vec3 normal = this->NormalAt(corner, start);
      swept += Dot(normal, position - start);
      gradient += normal;
      squaredAreas += Dot(normal, normal);
    };
    for (int i = 0; i < ring.Count; ++i)
    {
      add(ring.Corners[i], this->Positions[vertex]);
    }
    for (int i = 0; i < other.Count; ++i)
    {
      if (other.Nexts[i] != vertex && this->Ids[PreviousCorner(other.Corners[i])] != vertex)
      {
        add(other.Corners[i], this->Positions[partner]);
      }
    }
    // Round a thin tip the normals cancel, and the step would be long.
    const double steepness = Dot(gradient, gradient);
    return steepness > squaredAreas ? -swept / steepness * gradient : Vec3();
  }

  /// Returns whether merging two vertices at `position` keeps the topology, and turns no triangle
  /// over.
  bool MayCollapse(SmallId vertex, const Ring& ring, SmallId partner, const Ring& other,
    const Vec3& position) const
  {
    int common = 0;
    for (int i = 0; i < other.Count; ++i)
    {
      const SmallId previous = this->Ids[PreviousCorner(other.Corners[i])];
      common += (ring.Has(other.Nexts[i]) ? 1 : 0) + (ring.Has(previous) ? 1 : 0);
    }
    const auto edges = std::count(ring.Nexts.begin(), ring.Nexts.begin() + ring.Count, partner);
    if (common != 4 || edges != 1 || ring.Count + other.Count < 7) // a tetrahedron stays
    {
      return false;
    }
    return this->StaysUpright(vertex, ring, partner, position) &&
      this->StaysUpright(partner, other, vertex, position);
  }

  /// Returns whether a vertex can go to `position`, with none of its triangles turning over or
  /// losing all its area. Those that it shares with `partner` do not count.
  bool StaysUpright(SmallId vertex, const Ring& ring, SmallId partner, const Vec3& position) const
  {
    const Vec3& start = this->Positions[vertex];
    for (int i = 0; i < ring.Count; ++i)
    {
      const SmallId previous = this->Ids[PreviousCorner(ring.Corners[i])];
      if (ring.Nexts[i] == partner || previous == partner)
      {
        continue;
      }
      const Vec3& corner = this->Positions[ring.Nexts[i]];
      const Vec3 base = this->Positions[previous] - corner;
      const double negligible = 1e-10 * Dot(base, base) * Dot(base, base);
      const Vec3 after = Cross(base, position - corner);
      Vec3 before = Cross(base, start - corner);
      if (Dot(before, before) <= negligible) // it faces no way, so it is to face as its neighbours
      {
        if (Dot(after, after) <= negligible)
        {
          continue;
        }
        for (int j = 0; j < ring.Count; ++j)
        {
          before += this->NormalAt(ring.Corners[j], start);
        }
      }
      const double product = Dot(before, after);
      if (!(product > 0 && Dot(after, after) > negligible &&
            product * product > 0.04 * Dot(before, before) * Dot(after, after)))
      {
        return false;
      }
    }
    return true;
  }

  /// Merges a vertex into its partner.
  void Collapse(SmallId vertex, const Ring& ring, SmallId partner, const Vec3& position)
  {
    for (int i = 0; i < ring.Count; ++i)
    {
      const SmallId corner = ring.Corners[i];
      const SmallId next = ring.Nexts[i];
      if (next == partner || this->Ids[PreviousCorner(corner)] == partner)
      {
        std::fill_n(&this->Ids[corner - corner % 3], 3, None);
      }
      else
      {
        this->Ids[corner] = partner;
        this->Links[corner] = std::exchange(this->Firsts[partner], corner);
      }
      if (this->Freedoms[next] != Freedom::None &&
        this->Costs[next] == Never) // it may have an edge to spare now
      {
        this->Costs[next] = this->Costs[vertex];
      }
    }
    if (this->Freedoms[partner] != Freedom::None)
    {
      this->Costs[partner] = 2 * this->Costs[vertex]; // a guess, which spares a visit
    }
    if (this->Freedoms[partner] == Freedom::Move) // it takes the arrays of the nearer point
    {
      const Vec3 place = this->Origin + this->Scale * position;
      const auto distanceOf = [&](SmallId each)
      { return Length(this->Edited.Points[this->Points[each]] - place); };
      if (distanceOf(vertex) < distanceOf(partner))
      {
        this->Points[partner] = this->Points[vertex];
      }
    }
    this->Positions[partner] = position;
    const Quadric& sum = this->Quadrics[partner] = this->Quadrics[partner] + this->Quadrics[vertex];
    this->Errors[vertex] =
      sum.Weight() > 0 ? static_cast<float>(std::sqrt(this->Costs[vertex] / sum.Weight())) : 0;
    this->Costs[vertex] = Never;
    this->Firsts[vertex] = None;
  }

  EditedSurface& Edited;
  TrianglePatch& Patch;
  Executor& Threads;
  std::vector<SmallId>& Ids;  // the vertex at each corner; None once its triangle is gone
  std::vector<SmallId> Links; // the next corner of the same vertex, or None
  Id Triangles;               // how many are left
  std::atomic<Id> RimPoints{ 0 };
  Vec3 Origin;
  double Scale = 1;
  std::array<VertexSplit, 3> Splits;
  Buffer Memory;

  ///@{
  /// These have an element for each vertex.
  std::vector<SmallId> Points; // of the surface
  std::vector<Vec3> Positions; // from Origin, in units of Scale
  std::vector<SmallId> Firsts; // the first of its corners, or None
  Quadric* Quadrics = nullptr;
  std::vector<float>
    Costs; // of its cheapest edge when it was last visited, which is seldom more than now
  std::vector<float> Errors; // the mean distance that its collapse has cost
  std::vector<Freedom> Freedoms;
  ///@}
};

} // namespace

void CollapseEdges(EditedSurface& surface, TrianglePatch& patch, double target, Executor& executor)
{
  if (static_cast<double>(patch.Count()) > target + 1)
  {
    EdgeCollapser collapser(surface, patch, executor);
    collapser.CollapseTo(target);
    collapser.Deliver();
  }
}

} // namespace fastcontour
