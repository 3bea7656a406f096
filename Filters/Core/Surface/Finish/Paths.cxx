// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Surface/Finish/Paths.h"

#include "Core/Base/Buffer.h"

namespace fastcontour
{
namespace
{

/// Holds the segments that no path has taken yet. `Link` is an integer that can name each end.
template <typename Link>
class SegmentWalker
{
public:
  SegmentWalker(const IdArray& segments, Id pointCount)
    : Ids(segments)
    , Memory{ Buffer::Of<Link>(2 * pointCount), Buffer::Of<Link>(segments.Count) }
    , Firsts(this->Memory[0].template As<Link>())
    , Nexts(this->Memory[1].template As<Link>())
    , IsTaken(segments.Count / 2)
    , IsOdd(pointCount)
  {
    std::fill_n(this->Firsts, 2 * pointCount, -1);
    for (Id end = segments.Count - 1; end >= 0; --end)
    {
      const Id point = segments[end];
      if (point < 0 || point >= pointCount)
      {
        throw InputError("A line has a point id that is out of range.");
      }
      this->Nexts[end] = std::exchange(this->Firsts[2 * point + end % 2], static_cast<Link>(end));
      this->IsOdd[point] ^= 1;
    }
  }

  Paths Run()
  {
    this->Found.Points.reserve(this->IsTaken.size() + this->IsTaken.size() / 3);
    for (const int side : { 0, 1 }) // an open path starts where a segment does, if it can
    {
      for (Id point = 0; point < Size(this->IsOdd); ++point)
      {
        if (this->IsOdd[point] != 0 && this->FreeEnd(point, side) >= 0)
        {
          this->Walk(point);
        }
      }
    }
    for (Id segment = 0; segment < Size(this->IsTaken); ++segment)
    {
      while (this->IsTaken[segment] == 0)
      {
        this->Walk(this->Ids[2 * segment]);
      }
    }
    return std::move(this->Found);
  }

private:
  /// Returns the place in Ids where a free segment starts (side 0) or ends (1) at a point, or -1.
  Id FreeEnd(Id point, int side)
  {
    Link& first = this->Firsts[2 * point + side];
    while (first >= 0 && this->IsTaken[first / 2] != 0)
    {
      first = this->Nexts[first];
    }
    return first;
  }

  /// Adds the path from `point`, for as far as there are free segments.
  void Walk(Id point)
  {
    this->IsOdd[point] ^= 1;
    while (true)
    {
      this->Found.Points.push_back(point);
      const Id forwards = this->FreeEnd(point, 0);
      const Id end = forwards >= 0 ? forwards : this->FreeEnd(point, 1);
      if (end < 0)
      {
        break;
      }
      this->IsTaken[end / 2] = 1;
      point = this->Ids[end ^ 1];
    }
    this->IsOdd[point] ^= 1;
    this->Found.Starts.push_back(Size(this->Found.Points));
  }

  const IdArray Ids;
  std::array<Buffer, 2> Memory;
  Link* Firsts; // for each point and side, the first place in Ids that has it; or -1
  Link* Nexts;  // for each place in Ids, the next that has the same point and side; or -1
  std::vector<std::uint8_t> IsTaken; // for each segment
  std::vector<std::uint8_t> IsOdd;   // whether each point has an odd number of free segments
  Paths Found;
};

} // namespace

Paths JoinSegments(const IdArray& segments, Id pointCount)
{
  return segments.Count <= INT32_MAX ? SegmentWalker<std::int32_t>(segments, pointCount).Run()
                                     : SegmentWalker<Id>(segments, pointCount).Run();
}

} // namespace fastcontour
