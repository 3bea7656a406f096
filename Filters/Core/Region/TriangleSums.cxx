// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Region/TriangleSums.h"

#include "Core/Base/Hash.h"
#include "Core/Base/Prefetch.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Region/TriangleSums.cxx"
#include <hwy/foreach_target.h> // must precede highway.h
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace fastcontour::HWY_NAMESPACE
{
namespace hn = hwy::HWY_NAMESPACE;

/// Every fourth triangle goes into the same partial sum on every SIMD target, so all round alike.
constexpr Id PartialSums = 4;

using Tag = hn::CappedTag<double, PartialSums>;
constexpr Id Lanes = hn::MaxLanes(Tag());
using Doubles = hn::Vec<Tag>;
using HashTag = hn::RebindToUnsigned<Tag>;
using PointHashes = hn::Vec<HashTag>;

/// One point or vector for each lane.
struct Vectors
{
  Doubles X, Y, Z;
};

HWY_INLINE Vectors Plus(const Vectors& a, const Vectors& b)
{
  return { hn::Add(a.X, b.X), hn::Add(a.Y, b.Y), hn::Add(a.Z, b.Z) };
}

HWY_INLINE Vectors Minus(const Vectors& a, const Vectors& b)
{
  return { hn::Sub(a.X, b.X), hn::Sub(a.Y, b.Y), hn::Sub(a.Z, b.Z) };
}

HWY_INLINE Vectors Times(Doubles factor, const Vectors& a)
{
  return { hn::Mul(factor, a.X), hn::Mul(factor, a.Y), hn::Mul(factor, a.Z) };
}

HWY_INLINE Doubles DotOf(const Vectors& a, const Vectors& b)
{
  return hn::Add(hn::Add(hn::Mul(a.X, b.X), hn::Mul(a.Y, b.Y)), hn::Mul(a.Z, b.Z));
}

HWY_INLINE Vectors CrossOf(const Vectors& a, const Vectors& b)
{
  return { hn::Sub(hn::Mul(a.Y, b.Z), hn::Mul(a.Z, b.Y)),
    hn::Sub(hn::Mul(a.Z, b.X), hn::Mul(a.X, b.Z)), hn::Sub(hn::Mul(a.X, b.Y), hn::Mul(a.Y, b.X)) };
}

#if HWY_TARGET == HWY_SCALAR

template <typename PointId>
HWY_INLINE Vectors LoadCorner(const double* points, const PointId* ids)
{
  const double* point = points + 3 * Id{ ids[0] };
  return { hn::Set(Tag(), point[0]), hn::Set(Tag(), point[1]), hn::Set(Tag(), point[2]) };
}

template <typename PointId>
HWY_INLINE PointHashes LoadHashes(const std::uint64_t* hashes, const PointId* ids)
{
  return hn::Set(HashTag(), hashes[ids[0]]);
}

HWY_INLINE PointHashes HashesOfEdges(PointHashes from, PointHashes to)
{
  return hn::Set(HashTag(), HashOfEdge(hn::GetLane(from), hn::GetLane(to)));
}

#else

/// Makes a vector of 128-bit blocks. `load(lane)` gives the block that starts at that lane.
template <typename D, typename Load>
HWY_INLINE hn::Vec<D> FromBlocks([[maybe_unused]] D d, Load load)
{
  if constexpr (hn::MaxLanes(D()) == 4)
  {
    return hn::Combine(d, load(2), load(0));
  }
  else
  {
    return load(0);
  }
}

/// Loads one corner of as many triangles as there are lanes. `ids` points at that of the first.
template <typename PointId>
HWY_INLINE Vectors LoadCorner(const double* points, const PointId* ids)
{
  const Tag d;
  const auto load = [&](Id odd, Id axis) HWY_ATTR
  {
    return FromBlocks(d,
      [&](Id lane) HWY_ATTR {
        return hn::LoadU(hn::Full128<double>(), points + 3 * Id{ ids[3 * (lane + odd)] } + axis);
      });
  };
  const Doubles evenXy = load(0, 0);
  const Doubles oddXy = load(1, 0);
  return { hn::InterleaveLower(d, evenXy, oddXy), hn::InterleaveUpper(d, evenXy, oddXy),
    hn::InterleaveUpper(d, load(0, 1), load(1, 1)) };
}

/// Loads the name of one corner of as many triangles as there are lanes. `ids` points at that
/// corner of the first.
template <typename PointId>
HWY_INLINE PointHashes LoadHashes(const std::uint64_t* hashes, const PointId* ids)
{
  const hn::Full128<std::uint64_t> d;
  return FromBlocks(HashTag(),
    [&](Id lane) HWY_ATTR
    { return hn::InsertLane(hn::Set(d, hashes[ids[3 * lane]]), 1, hashes[ids[3 * lane + 3]]); });
}

/// Returns HashOfEdge of `from` and `to` in each lane.
HWY_INLINE PointHashes HashesOfEdges(PointHashes from, PointHashes to)
{
  const hn::Repartition<std::uint32_t, HashTag> halves;
  const auto highTimesLow = [halves](PointHashes high, PointHashes low) HWY_ATTR
  { return hn::MulEven(hn::BitCast(halves, hn::ShiftRight<32>(high)), hn::BitCast(halves, low)); };
  return hn::Sub(highTimesLow(from, to), highTimesLow(to, from));
}

#endif

/// The sums of each lane's triangles, with their constant factors left out.
struct LaneSums
{
  Doubles Area, Volume;
  Vectors AreaMoment, VolumeMoment;

  /// Adds one triangle to each lane. `ids` points at the corners of the first.
  template <typename PointId>
  HWY_INLINE void Add(const double* points, const PointId* ids, const Vectors& origin)
  {
    const Vectors corner = LoadCorner(points, ids);
    const Vectors u = Minus(LoadCorner(points, ids + 1), corner);
    const Vectors v = Minus(LoadCorner(points, ids + 2), corner);
    const Vectors a = Minus(corner, origin);
    const Vectors across = CrossOf(u, v);
    const Vectors corners = Plus(Times(hn::Set(Tag(), 3), a), Plus(u, v));
    const Doubles area = hn::Sqrt(DotOf(across, across));
    const Doubles volume = DotOf(a, across);
    this->Area = hn::Add(this->Area, area);
    this->Volume = hn::Add(this->Volume, volume);
    this->AreaMoment = Plus(this->AreaMoment, Times(area, corners));
    this->VolumeMoment = Plus(this->VolumeMoment, Times(volume, corners));
  }
};

HWY_INLINE double Lane(Doubles values, Id lane)
{
  std::array<double, Lanes> lanes;
  hn::StoreU(values, Tag(), lanes.data());
  return lanes[lane];
}

HWY_INLINE Vec3 Lane(const Vectors& values, Id lane)
{
  return { Lane(values.X, lane), Lane(values.Y, lane), Lane(values.Z, lane) };
}

/// Does the work of SumTriangles for one width of point id.
template <typename PointId>
Sums SumTrianglesAs(const Surface& surface, const RegionRun& run, const Frame& frame)
{
  const Tag d;
  const double* points = surface.Points.As<double>();
  const auto* hashes = frame.PointHashes.As<std::uint64_t>();
  const PointId* ids = surface.Triangles().Connectivity.As<PointId>();
  const Vec3& from = frame.Origins[run.Region];
  const Vectors origin{ hn::Set(d, from[0]), hn::Set(d, from[1]), hn::Set(d, from[2]) };
  const Vectors none{ hn::Zero(d), hn::Zero(d), hn::Zero(d) };
  const Id lastId = 3 * surface.Triangles().Count - 1;
  Sums sums{ 3, 0, 0, {}, {}, 0, frame.Normal };
  for (Id firstSum = 0; firstSum < PartialSums; firstSum += Lanes)
  {
    LaneSums lanes{ hn::Zero(d), hn::Zero(d), none, none };
    PointHashes rim = hn::Zero(HashTag());
    for (Id i = run.Begin + firstSum; i < run.End; i += PartialSums)
    {
      const Id ahead = ids[std::min(3 * (i + 128), lastId)];
      Prefetch(points + 3 * ahead);
      const PointId* triangles = ids + 3 * i;
      std::array<PointId, 3 * Lanes> padded; // with triangles that add nothing
      if (HWY_UNLIKELY(i + Lanes > run.End))
      {
        padded.fill(triangles[0]);
        std::copy(triangles, ids + 3 * run.End, padded.begin());
        triangles = padded.data();
      }
      lanes.Add(points, triangles, origin);
      if (hashes)
      {
        Prefetch(hashes + ahead);
        const PointHashes a = LoadHashes(hashes, triangles);
        const PointHashes b = LoadHashes(hashes, triangles + 1);
        const PointHashes c = LoadHashes(hashes, triangles + 2);
        rim = hn::Add(
          hn::Add(rim, HashesOfEdges(a, b)), hn::Add(HashesOfEdges(b, c), HashesOfEdges(c, a)));
      }
    }
    sums.Rim += hn::GetLane(hn::SumOfLanes(HashTag(), rim));
    for (Id lane = 0; lane < Lanes; ++lane)
    {
      sums.Area += Lane(lanes.Area, lane) * (1.0 / 2);
      sums.Volume += Lane(lanes.Volume, lane) * (1.0 / 6);
      sums.AreaMoment += (1.0 / 6) * Lane(lanes.AreaMoment, lane);
      sums.VolumeMoment += (1.0 / 24) * Lane(lanes.VolumeMoment, lane);
    }
  }
  return sums;
}

Sums SumTriangleRun(const Surface& surface, const RegionRun& run, const Frame& frame)
{
  return surface.WideIds ? SumTrianglesAs<std::int64_t>(surface, run, frame)
                         : SumTrianglesAs<std::int32_t>(surface, run, frame);
}

} // namespace fastcontour::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fastcontour
{

HWY_EXPORT(SumTriangleRun);

Sums SumTriangles(const Surface& surface, const RegionRun& run, const Frame& frame)
{
  return HWY_DYNAMIC_DISPATCH(SumTriangleRun)(surface, run, frame);
}

} // namespace fastcontour
#endif
