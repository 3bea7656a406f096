// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Surface/Finish/Paths.h"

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

/// Joins the segments that follow each other within each stretch. `Link` is an integer that can
/// name each point, and each end of a segment.
template <typename Link>
class RunList
{
public:
  RunList(const IdArray& segments, Id pointCount, Executor& executor)
    : Ids(segments)
    , PointCount(pointCount)
    , Points(Buffer::Of<Link>(segments.Count))
  {
    std::vector<std::vector<Run>> lists(CeilDiv(segments.Count / 2, Stretch));
    executor.ForRanges(segments.Count / 2, Stretch,
      [&](Id begin, Id end) { lists[begin / Stretch] = this->FindRuns(begin, end - begin); });
    this->Runs = Concatenate(std::move(lists));

    std::vector<Link> nodes(pointCount); // one more than each point's node, or 0
    this->Ends.reserve(2 * this->Runs.size());
    for (Id run = 0; run < Size(this->Runs); ++run)
    {
      const Range<const Link> points = this->PointsOf(run);
      for (const Link point : { *points.begin(), *(points.end() - 1) })
      {
        nodes[point] = nodes[point] == 0 ? ++this->NodeCount : nodes[point];
        this->Ends.push_back(nodes[point] - 1);
      }
    }
  }

  Range<const Link> PointsOf(Id run) const
  {
    const Link* all = this->Points.template As<Link>();
    return { all + this->Runs[run].Begin, all + this->Runs[run].End };
  }

  std::vector<Link> Ends; // the node at which each run starts, and the one at which it ends
  Link NodeCount = 0;     // a node is a point at the end of any run

private:
  static constexpr Id Stretch = 8192; // segments

  /// A segment's place in its stretch.
  using Place = std::uint16_t;
  static constexpr Place None = Stretch;

  struct Run
  {
    Link Begin; // in Points
    Link End;
  };

  /// Returns, for each segment of a stretch, one that starts at its end, or None. No two get the
  /// same. It may miss a few, which only makes the runs shorter.
  static std::array<Place, Stretch> FindFollowers(const std::vector<Link>& ids)
  {
    std::array<Place, 2 * Stretch> leaving; // the segment from each point, by its id's low bits
    leaving.fill(None);
    const auto slotOf = [&](Id i) -> Place& { return leaving[ids[i] & (2 * Stretch - 1)]; };
    for (Id i = 0; i < Size(ids) / 2; ++i)
    {
      slotOf(2 * i) = static_cast<Place>(i);
    }
    std::array<Place, Stretch> followers;
    for (Id i = 0; i < Size(ids) / 2; ++i)
    {
      Place& next = slotOf(2 * i + 1);
      const bool goesOn = next != None && ids[2 * Id{ next }] == ids[2 * i + 1];
      followers[i] = goesOn ? std::exchange(next, None) : None;
    }
    return followers;
  }

  /// Returns the ids of `count` segments from `begin`.
  std::vector<Link> CheckedIds(Id begin, Id count) const
  {
    std::vector<Link> ids(2 * count);
    std::uint64_t greatest = 0; // a negative id counts as huge
    for (Id i = 0; i < 2 * count; ++i)
    {
      const Id id = this->Ids[2 * begin + i];
      greatest = std::max(greatest, static_cast<std::uint64_t>(id));
      ids[i] = static_cast<Link>(id);
    }
    if (greatest >= static_cast<std::uint64_t>(this->PointCount))
    {
      throw InputError("A line has a point id that is out of range.");
    }
    return ids;
  }

  /// Returns the runs of `count` segments from `begin`, and writes their points.
  std::vector<Run> FindRuns(Id begin, Id count) const
  {
    const std::vector<Link> ids = this->CheckedIds(begin, count);
    const std::array<Place, Stretch> followers = FindFollowers(ids);
    std::array<bool, Stretch + 1> follows{}; // whether each is any segment's follower
    for (Id i = 0; i < count; ++i)
    {
      follows[followers[i]] = true;
    }
    std::array<bool, Stretch + 1> isTaken{};
    isTaken[None] = true;
    std::vector<Run> runs;
    Link* const points = this->Points.template As<Link>();
    auto end = static_cast<Link>(2 * begin);
    for (const bool takesLoops : { false, true })
    {
      for (Id first = 0; first < count; ++first)
      {
        if (takesLoops ? isTaken[first] : follows[first])
        {
          continue;
        }
        const Link start = end;
        points[end++] = ids[2 * first];
        for (Id i = first; !isTaken[i]; i = followers[i])
        {
          isTaken[i] = true;
          points[end++] = ids[2 * i + 1];
        }
        runs.push_back({ start, end });
      }
    }
    return runs;
  }

  const IdArray Ids;
  const Id PointCount;
  Buffer Points; // of the runs; each stretch has room for two to a segment
  std::vector<Run> Runs;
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

  Paths FindPaths(Executor& executor)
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
    return this->ListPoints(executor);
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
  Paths ListPoints(Executor& executor) const
  {
    Paths paths;
    std::vector<Id> starts{ 0 }; // of each step's points. A run leaves its last to the next step.
    starts.reserve(this->Route.size() + 1);
    for (const Link end : this->Route)
    {
      starts.push_back(
        starts.back() + (end == PathEnd ? 1 : Size(this->Runs.PointsOf(end / 2)) - 1));
      if (end == PathEnd)
      {
        paths.Starts.push_back(starts.back());
      }
    }
    paths.Points = Buffer::Of<Id>(starts.back());
    executor.ForEach(Size(this->Route), 1024,
      [&, all = paths.Points.template As<Id>()](Id step)
      {
        if (const Link end = this->Route[step]; end != PathEnd)
        {
          const Range<const Link> points = this->Runs.PointsOf(end / 2);
          const Id count = Size(points) - (this->Route[step + 1] == PathEnd ? 0 : 1);
          end % 2 == 0
            ? std::copy_n(points.begin(), count, all + starts[step])
            : std::copy_n(std::make_reverse_iterator(points.end()), count, all + starts[step]);
        }
      });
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
Paths Join(const IdArray& segments, Id pointCount, Executor& executor)
{
  const RunList<Link> runs(segments, pointCount, executor);
  return RunWalker<Link>(runs).FindPaths(executor);
}

} // namespace

Paths JoinSegments(const IdArray& segments, Id pointCount, Executor& executor)
{
  return std::max(segments.Count, pointCount) < INT32_MAX - 2
    ? Join<std::int32_t>(segments, pointCount, executor)
    : Join<Id>(segments, pointCount, executor);
}

} // namespace fastcontour
