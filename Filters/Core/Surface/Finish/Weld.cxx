// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Surface/Finish/Weld.h"

#include "Core/Base/Sort.h"
#include "Core/Grid/Mesh/CellOrder.h"
#include "Core/Surface/Subset.h"

#include <cstring>
#include <numeric>
#include <tuple>

namespace fastcontour
{
namespace
{

struct Entry : WeldCandidate
{
  Vec3 Position;
  double Along; // see AlongSkew
};

/// The factor on the reach between two points that both have one. Two split cells may compute one
/// point in two ways, but those differ by rounding alone.
constexpr double ReachAmongSubCells = 1e-6;

/// Returns the entries sorted by Along and then by Point. A SIMD sort orders them by the leading
/// bits, which leaves only short runs to be sorted in full.
std::vector<Entry> Sorted(const std::vector<Entry>& entries)
{
  const std::uint64_t idMask = (std::uint64_t{ 1 } << BitsFor(Size(entries))) - 1;
  std::vector<std::uint64_t> keys(entries.size());
  for (Id i = 0; i < Size(entries); ++i)
  {
    std::uint64_t bits = 0;
    std::memcpy(&bits, &entries[i].Along, sizeof(bits));
    const std::uint64_t ascending = bits >> 63 != 0 ? ~bits : bits | std::uint64_t{ 1 } << 63;
    keys[i] = (ascending & ~idMask) | i;
  }
  SortNumbers(keys);
  std::vector<Entry> sorted;
  sorted.reserve(entries.size());
  for (Id begin = 0, end = 0; begin < Size(keys); begin = end)
  {
    for (; end < Size(keys) && (keys[end] ^ keys[begin]) <= idMask; ++end)
    {
      sorted.push_back(entries[keys[end] & idMask]);
    }
    std::sort(sorted.begin() + begin, sorted.end(),
      [](const Entry& a, const Entry& b)
      { return std::tie(a.Along, a.Point) < std::tie(b.Along, b.Point); });
  }
  return sorted;
}

/// Returns the point that sorted entry `i` merges into: one with a lower id, or else its own.
Id FindMatch(const std::vector<Entry>& entries, Id i, double rounding)
{
  const Entry& entry = entries[i];
  Id match = entry.Point;
  double nearest = HUGE_VAL;
  for (const Id step : { -1, 1 })
  {
    for (Id j = i + step; j >= 0 && j < Size(entries) &&
         std::abs(entries[j].Along - entry.Along) <= entry.Reach + 2 * rounding;
         j += step)
    {
      const Entry& other = entries[j];
      const double distance = Length(other.Position - entry.Position);
      const double reach = entry.Reach * (other.Reach > 0 ? ReachAmongSubCells : 1) + rounding;
      if (other.CutId == entry.CutId && other.Point < entry.Point && distance <= reach &&
        distance < nearest)
      {
        match = other.Point;
        nearest = distance;
      }
      if (nearest == 0)
      {
        return match;
      }
    }
  }
  return match;
}

/// Returns how far apart rounding may leave two computations of one point in doubles.
double RoundingOf(const std::vector<Entry>& entries)
{
  // The median, since one stray point far away must not blur all the others.
  std::vector<double> sizes;
  for (Id i = 0; i < Size(entries); i += 1 + Size(entries) / 64)
  {
    const Vec3& at = entries[i].Position;
    sizes.push_back(std::max({ std::abs(at[0]), std::abs(at[1]), std::abs(at[2]) }));
  }
  std::sort(sizes.begin(), sizes.end());
  return sizes.empty() ? 0 : 16 * std::numeric_limits<double>::epsilon() * sizes[sizes.size() / 2];
}

} // namespace

void Weld(Surface& surface, const std::vector<WeldCandidate>& candidates, Executor& executor)
{
  std::vector<Entry> entries;
  entries.reserve(candidates.size());
  bool changed = false;
  for (const WeldCandidate& candidate : candidates)
  {
    const Vec3 position = surface.Point(candidate.Point);
    if (IsFinite(position))
    {
      entries.push_back({ candidate, position, AlongSkew(position) });
    }
  }
  entries = Sorted(entries);
  const double rounding = RoundingOf(entries);
  std::vector<Id> matches(entries.size());
  executor.ForEach(
    Size(entries), LightGrain, [&](Id i) { matches[i] = FindMatch(entries, i, rounding); });
  for (Id i = 0; i < Size(entries); ++i)
  {
    changed |= matches[i] != entries[i].Point;
  }
  if (!changed)
  {
    return;
  }

  const Buffer targets = Buffer::Of<Id>(surface.PointCount);
  Id* target = targets.As<Id>();
  std::iota(target, target + surface.PointCount, 0);
  for (Id i = 0; i < Size(entries); ++i)
  {
    target[entries[i].Point] = matches[i];
  }
  for (const WeldCandidate& candidate : candidates) // ascending, so each match is already final
  {
    target[candidate.Point] = target[target[candidate.Point]];
  }

  PrimitiveFlags keep;
  for (int kind = 0; kind < 3; ++kind)
  {
    keep[kind].resize(surface.Cells[kind].Count);
    surface.WithIdType(
      [&](auto zero)
      {
        executor.ForEach(surface.Cells[kind].Count, LightGrain,
          [&](Id i)
          {
            auto* ids = surface.Cells[kind].Connectivity.As<decltype(zero)>() + i * (kind + 1);
            std::array<Id, 3> merged{ -1, -2, -3 };
            for (int k = 0; k <= kind; ++k)
            {
              merged[k] = ids[k] = static_cast<decltype(zero)>(target[ids[k]]);
            }
            keep[kind][i] =
              merged[0] != merged[1] && merged[1] != merged[2] && merged[2] != merged[0];
          });
      });
  }
  surface = Subset(surface, keep, executor);
}

} // namespace fastcontour
