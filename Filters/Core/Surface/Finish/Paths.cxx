// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Surface/Finish/Paths.h"

#include <limits>

/**
 * @file
 * A path crosses the whole image, so following it segment by segment would miss the cache at every
 * step. The segments are first joined into *runs* within short stretches of their list, and only
 * the runs are followed far.
 */

namespace fastcontour
{
namespace
{

/// Joins segments that follow each other, at points that no other segment has. `Link` is an integer
/// that can name each point, and each end of a segment.
template <typename Link>
class RunList
{
public:
  RunList(const IdArray& segments, Id pointCount)
    : Ids(segments)
    , Memory{ Buffer::Of<Junction>(pointCount), Buffer::Of<Link>(segments.Count) }
    , Junctions(this->Memory[0].template As<Junction>())
    , Points(this->Memory[1].template As<Link>())
  {
    std::fill_n(this->Junctions, pointCount, Junction{ None, None });
    const Id count = segments.Count / 2;
    for (Id segment = 0; segment < count; ++segment)
    {
      for (const int side : { 0, 1 })
      {
        const Id point = segments[2 * segment + side];
        if (point < 0 || point >= pointCount)
        {
          throw InputError("A line has a point id that is out of range.");
        }
        Link& entry = this->Junctions[point][side];
        entry = entry == None ? static_cast<Link>(segment) : Several;
      }
    }
    for (Id begin = 0; begin < count; begin += Stretch)
    {
      this->AddRuns(begin, std::min(Stretch, count - begin));
    }
  }

  Range<const Link> PointsOf(Id run) const
  {
    return { this->Points + this->Starts[run], this->Points + this->Starts[run + 1] };
  }

  Id TotalPoints() const { return this->Starts.back(); }

  std::vector<Link> Ends; // the node at which each run starts, and the one at which it ends
  Link NodeCount = 0;     // a node is a point at the end of any run

private:
  static constexpr Link None = -1;
  static constexpr Link Several = -2;
  static constexpr Id Stretch = 8192; // segments

  /// The segment that starts at a point, and the one that ends there. For a node it is Several and
  /// the node's number, less NodeBase.
  using Junction = std::array<Link, 2>;
  static constexpr Link NodeBase = std::numeric_limits<Link>::min();

  /// Returns the number of the node at a point that no run goes on through.
  Link NodeAt(Id point)
  {
    Junction& junction = this->Junctions[point];
    if (junction[1] >= Several)
    {
      junction = { Several, NodeBase + this->NodeCount++ };
    }
    return junction[1] - NodeBase;
  }

  /// Adds the runs of `count` segments from `begin`.
  void AddRuns(Id begin, Id count)
  {
    constexpr std::uint16_t last = Stretch;
    std::array<std::uint16_t, Stretch> followers; // of each segment in its run, or `last`
    std::array<bool, Stretch + 1> follows{};      // whether each is any segment's follower
    std::array<bool, Stretch + 1> isTaken{};
    for (Id i = 0; i < count; ++i)
    {
      const auto [leaving, arriving] = this->Junctions[this->Ids[2 * (begin + i) + 1]];
      const bool goesOn = arriving >= 0 && leaving >= begin && leaving < begin + count;
      followers[i] = goesOn ? static_cast<std::uint16_t>(leaving - begin) : last;
      follows[followers[i]] = true;
    }
    isTaken[last] = true;
    for (const bool takesLoops : { false, true })
    {
      for (Id first = 0; first < count; ++first)
      {
        if (takesLoops ? isTaken[first] : follows[first])
        {
          continue;
        }
        Link* point = this->Points + this->Starts.back();
        *point = static_cast<Link>(this->Ids[2 * (begin + first)]);
        this->Ends.push_back(this->NodeAt(*point));
        for (Id i = first; !isTaken[i]; i = followers[i])
        {
          isTaken[i] = true;
          *++point = static_cast<Link>(this->Ids[2 * (begin + i) + 1]);
        }
        this->Ends.push_back(this->NodeAt(*point));
        this->Starts.push_back(static_cast<Link>(point + 1 - this->Points));
      }
    }
  }

  const IdArray Ids;
  std::array<Buffer, 2> Memory;
  Junction* Junctions;           // of each point
  Link* Points;                  // of each run in turn
  std::vector<Link> Starts{ 0 }; // in Points, for each run and then the end
};

/// Holds the runs that no path has taken yet.
template <typename Link>
class RunWalker
{
public:
  explicit RunWalker(const RunList<Link>& runs)
    : Runs(runs)
    , Firsts(2 * static_cast<std::size_t>(runs.NodeCount), -1)
    , Nexts(runs.Ends.size())
    , IsTaken(runs.Ends.size() / 2)
    , IsOdd(runs.NodeCount)
  {
    for (Id end = Size(runs.Ends) - 1; end >= 0; --end)
    {
      const Id node = runs.Ends[end];
      this->Nexts[end] = std::exchange(this->Firsts[2 * node + end % 2], static_cast<Link>(end));
      this->IsOdd[node] ^= 1;
    }
  }

  Paths FindPaths()
  {
    for (const int side : { 0, 1 }) // an open path starts where a segment does, if it can
    {
      for (Id node = 0; node < Size(this->IsOdd); ++node)
      {
        if (this->IsOdd[node] != 0 && this->FreeEnd(node, side) >= 0)
        {
          this->Walk(node);
        }
      }
    }
    for (Id run = 0; run < Size(this->IsTaken); ++run)
    {
      if (this->IsTaken[run] == 0) // a loop ends only when its node has no free run left
      {
        this->Walk(this->Runs.Ends[2 * run]);
      }
    }
    return this->ListPoints();
  }

private:
  static constexpr Link PathEnd = -1;

  /// Returns the place in Ends where a free run starts (side 0) or ends (1) at a node, or -1.
  Id FreeEnd(Id node, int side)
  {
    Link& first = this->Firsts[2 * node + side];
    while (first >= 0 && this->IsTaken[first / 2] != 0)
    {
      first = this->Nexts[first];
    }
    return first;
  }

  /// Adds the path from `node`, for as far as there are free runs.
  void Walk(Id node)
  {
    this->IsOdd[node] ^= 1;
    while (true)
    {
      const Id forwards = this->FreeEnd(node, 0);
      const Id end = forwards >= 0 ? forwards : this->FreeEnd(node, 1);
      if (end < 0)
      {
        break;
      }
      this->Route.push_back(static_cast<Link>(end));
      this->IsTaken[end / 2] = 1;
      node = this->Runs.Ends[end ^ 1];
    }
    this->IsOdd[node] ^= 1;
    this->Route.push_back(PathEnd);
  }

  /// Returns the points along the Route.
  Paths ListPoints() const
  {
    Paths paths;
    paths.Points = Buffer::Of<Id>(this->Runs.TotalPoints());
    Id* const first = paths.Points.template As<Id>();
    Id* next = first; // each run writes over the last point of the one before it
    for (const Link end : this->Route)
    {
      if (end == PathEnd)
      {
        paths.Starts.push_back(++next - first);
        continue;
      }
      const Range<const Link> points = this->Runs.PointsOf(end / 2);
      next = end % 2 == 0 ? std::copy(points.begin(), points.end(), next)
                          : std::reverse_copy(points.begin(), points.end(), next);
      --next;
    }
    return paths;
  }

  const RunList<Link>& Runs;
  std::vector<Link> Firsts; // for each node and side, the first place in Ends that has it; or -1
  std::vector<Link> Nexts;  // for each place in Ends, the next with the same node and side; or -1
  std::vector<std::uint8_t> IsTaken; // for each run
  std::vector<std::uint8_t> IsOdd;   // whether each node has an odd number of free runs
  std::vector<Link> Route; // the places in Ends at which each path enters its runs, and a PathEnd
};

template <typename Link>
Paths Join(const IdArray& segments, Id pointCount)
{
  const RunList<Link> runs(segments, pointCount);
  return RunWalker<Link>(runs).FindPaths();
}

} // namespace

Paths JoinSegments(const IdArray& segments, Id pointCount)
{
  return std::max(segments.Count, pointCount) < INT32_MAX - 2
    ? Join<std::int32_t>(segments, pointCount)
    : Join<Id>(segments, pointCount);
}

} // namespace fastcontour
