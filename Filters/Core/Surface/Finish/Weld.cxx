// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Surface/Finish/Weld.h"

#include "Core/Base/Sort.h"
#include "Core/Grid/Mesh/CellOrder.h"
#include "Core/Surface/Subset.h"

#include <cstring>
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

/// Replaces the merged points in some primitives, which have `size` ids each, by their targets.
/// Clears `keep` for each primitive that then has a point twice.
template <typename PointId>
void Redirect(PointId* ids, Id size, IdRun primitives, const std::uint8_t* isMerged,
  const Id* targets, std::uint8_t* keep)
{
  for (Id i = size * primitives.Begin; i < size * primitives.End; ++i)
  {
    if (isMerged[ids[i]] != 0)
    {
      ids[i] = static_cast<PointId>(targets[ids[i]]);
      const PointId* first = ids + i - i % size;
      if (std::count(first, first + size, ids[i]) > 1)
      {
        keep[i / size] = 0;
      }
    }
  }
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

  const Buffer targets = Buffer::Of<Id>(surface.PointCount); // only candidates have one
  Id* target = targets.As<Id>();
  std::vector<std::uint8_t> isMerged(surface.PointCount);
  for (Id i = 0; i < Size(entries); ++i)
  {
    target[entries[i].Point] = matches[i];
    isMerged[entries[i].Point] = matches[i] != entries[i].Point ? 1 : 0;
  }
  for (const WeldCandidate& candidate : candidates) // ascending, so each match is already final
  {
    if (isMerged[candidate.Point] != 0)
    {
      target[candidate.Point] = target[target[candidate.Point]];
    }
  }

  PrimitiveFlags keep;
  for (int kind = 0; kind < 3; ++kind)
  {
    keep[kind].assign(surface.Cells[kind].Count, 1);
    surface.WithIdType(
      [&](auto zero)
      {
        executor.ForRanges(surface.Cells[kind].Count, LightGrain,
          [&, ids = surface.Cells[kind].Connectivity.As<decltype(zero)>()](Id begin, Id end) {
            Redirect(ids, kind + 1, { begin, end }, isMerged.data(), target, keep[kind].data());
          });
      });
  }
  surface = Subset(surface, keep, executor);
}

} // namespace fastcontour
