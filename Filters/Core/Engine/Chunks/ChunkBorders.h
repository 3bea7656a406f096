// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_ChunkBorders_h
#define fastcontour_ChunkBorders_h

#include "Core/Engine/Chunks/ChunkJob.h"

#include <queue>
#include <unordered_map>

/**
 * @file
 * Finds the points that the surfaces of neighbouring chunks share. Points are matched by the edge
 * or sample that they lie on, so rounding plays no part.
 */

namespace fastcontour
{

/// Names one of the border points of one job's answer.
struct BorderPlace
{
  Id Job;
  Id Place;
};

/// Keeps the border points of a pass's answers, each for as long as a later job may have it too.
class ChunkBorders
{
public:
  /// The grid and the jobs must outlive this object.
  ChunkBorders(const ChunkGrid& grid, Range<const ChunkJob> jobs);

  /**
   * Takes the answers of the jobs from `firstJob` on, which must follow those so far. Returns, for
   * each border point of each, where the first job that has that point has it; which may be there.
   * Those places stay valid until the next call.
   */
  std::vector<std::vector<BorderPlace>> Match(
    Id firstJob, const std::vector<ChunkAnswer>& answers, Executor& executor);

  /// Returns a number that the caller may keep with a point. It starts as the point's Item.
  Id& ItemAt(const BorderPlace& at) { return this->Borders[at.Job]->Points[at.Place].Item; }

private:
  /// The border points of one job, in a hash table by their sites.
  struct Border
  {
    explicit Border(const std::vector<BorderPoint>& points);

    /// Returns the slot that has a site, or else the free one where it belongs.
    Id SlotOf(std::uint64_t site) const;

    struct Point
    {
      std::uint64_t Site;
      Id Item;
    };
    std::vector<Point> Points;
    std::vector<std::int32_t> Slots; // places in Points, or -1
  };

  /// Returns the jobs at the same isovalue on the 3³ chunks round a job's, with -1 for none.
  std::array<Id, 27> JobsAround(Id job) const;

  /// Does the work of Match for one job, whose neighbours' borders must be stored.
  std::vector<BorderPlace> FindFirsts(
    Id job, const std::array<Id, 27>& around, const std::vector<BorderPoint>& points) const;

  const ChunkGrid& Chunks;
  Range<const ChunkJob> Jobs;
  std::unordered_map<Id, Id> JobOf;             // by cut * the number of chunks + chunk
  std::vector<std::unique_ptr<Border>> Borders; // for each job; null unless it is being kept

  /// The jobs that have a border, each after the last job that needs it. The least is on top.
  std::priority_queue<std::pair<Id, Id>, std::vector<std::pair<Id, Id>>, std::greater<>> Expiries;
};

/// Says which ids the points of one chunk's surface have in the whole surface.
struct Renumbering
{
  Id Points = 0;  // how many the chunk's surface has
  Id FirstId = 0; // of its new points, which have consecutive ids

  /// The points that an earlier surface had, in ascending order, each with its id.
  std::vector<std::pair<Id, Id>> Repeats;

  Id NewPoints() const { return this->Points - Size(this->Repeats); }

  /// Calls `visit(point, id, count)` for each run of new points.
  template <typename Visit>
  void ForEachNewRun(Visit&& visit) const
  {
    for (Id i = 0, begin = 0; i <= Size(this->Repeats); ++i)
    {
      const Id end = i < Size(this->Repeats) ? this->Repeats[i].first : this->Points;
      if (begin < end)
      {
        visit(begin, this->FirstId + begin - i, end - begin);
      }
      begin = end + 1;
    }
  }

  /// Returns the id of each point, as an Id.
  Buffer Ids() const;
};

/// Numbers the points of a pass's surfaces as they come, so that each shared one has one id.
class PointNumbering
{
public:
  PointNumbering(const ChunkGrid& grid, Range<const ChunkJob> jobs)
    : Borders(grid, jobs)
  {
  }

  /// Takes the answers of the jobs from `firstJob` on, and returns the ids of their points.
  std::vector<Renumbering> Add(
    Id firstJob, const std::vector<ChunkAnswer>& answers, Executor& executor);

private:
  ChunkBorders Borders;
  Id Count = 0;
};

} // namespace fastcontour

#endif
