// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Surface/Lattice/PointOwners.h"

#include <optional>

namespace fastcontour
{
namespace
{

/// Returns where `site` is in a sorted list, from `begin` up to `end`, or -1 if it is absent.
Id PositionAmong(const PencilSite* list, Id begin, Id end, PencilSite site)
{
  if (begin < end && list[begin] == site) // as on a pencil's first row
  {
    return begin;
  }
  // This is a binary search, with no branch that depends on the sites.
  for (Id count = end - begin; count > 1; count -= count / 2)
  {
    begin += list[begin + count / 2] <= site ? count / 2 : 0;
  }
  return begin < end && list[begin] == site ? begin : -1;
}

/// Returns the position of `site` in the pencil's Owned, or -1 if it is absent.
Id PositionInOwned(const Pencil& pencil, PencilSite site)
{
  const Id group = site >> KindShift;
  return pencil.OwnedStarts.size() == 0
    ? -1
    : PositionAmong(
        pencil.Owned.First, pencil.OwnedStarts[group], pencil.OwnedStarts[group + 1], site);
}

/// Prefetches the sites in the first row of each layer, which the previous pencil along y shares.
/// They lie far apart in the list, so each look at one would otherwise wait for memory.
void PrefetchFirstRows(const Pencil& pencil)
{
  // Only edges along x and z (kinds 0 and 2) can lie within a row.
  for (Id group = 0; group + 1 < Size(pencil.OwnedStarts); group += 2)
  {
    Prefetch(pencil.Owned.First + pencil.OwnedStarts[group]);
  }
}

/// A pencil that uses a site, and the site's number there as PointOwner has it.
using User = std::pair<const Pencil*, Id>;

/// Returns the last pencil of a cut that uses the site of that kind at `sample`, if any does.
std::optional<User> FindLastUser(
  const Pencils& pencils, const Cut& cut, const Index3& sample, int kind)
{
  std::optional<User> last;
  pencils.Around(sample, kind)
    .ForEach(
      [&](const Index3& place)
      {
        if (const Pencil* pencil = pencils.Find(cut, place))
        {
          const Index3& origin = pencil->Extent.Begin;
          const PencilSite site =
            SiteAt({ sample[0] - origin[0], sample[1] - origin[1], sample[2] - origin[2] }, kind);
          if (const Id owned = PositionInOwned(*pencil, site); owned >= 0)
          {
            last = { pencil, owned };
          }
          else if (const Id i =
                     PositionAmong(pencil->SharedSites.First, 0, Size(pencil->SharedSites), site);
                   i >= 0)
          {
            last = { pencil, ~i };
          }
        }
      });
  return last;
}

/// Remembers the pencil that lies beyond one, two or three of the current pencil's upper faces.
struct Neighbour
{
  bool IsKnown = false;
  const Pencil* Owner = nullptr;
  PencilSite Shift = 0; // a site of the current pencil, less the same site in the neighbour
  Id Next = 0;          // where in its Owned the next site that is asked for is likely to be
};

} // namespace

void FindPointOwners(const Pencils& pencils, Pencil& pencil, Arena::Share& arena)
{
  pencil.Owners = arena.Allocate<PointOwner>(Size(pencil.SharedSites));
  const Index3 size = pencil.Extent.Size();
  const Index3 faces{ pencil.HasNext[0] ? size[0] : -1, pencil.HasNext[1] ? size[1] : -1,
    pencil.HasNext[2] ? size[2] : -1 };
  std::array<Neighbour, 8> neighbours;
  std::vector<PencilSite> ownedShared;
  for (Id i = 0; i < Size(pencil.SharedSites); ++i)
  {
    const PencilSite site = pencil.SharedSites[i];
    const Index3 step{ IndexAlong(0, site) == faces[0], IndexAlong(1, site) == faces[1],
      IndexAlong(2, site) == faces[2] };
    Neighbour& next = neighbours[step[0] + 2 * step[1] + 4 * step[2]];
    if (!next.IsKnown)
    {
      const Index3 place = pencils.PlaceOf(pencil);
      next = { true,
        pencils.Find(
          *pencil.FromCut, { place[0] + step[0], place[1] + step[1], place[2] + step[2] }),
        SiteAt({ step[0] * size[0], step[1] * size[1], step[2] * size[2] }, 0), 0 };
      if (next.Owner && step == Index3{ 0, 1, 0 })
      {
        PrefetchFirstRows(*next.Owner);
      }
    }
    if (const Pencil* owner = next.Owner)
    {
      const bool isNext =
        next.Next < Size(owner->Owned) && owner->Owned[next.Next] == site - next.Shift;
      if (const Id number = isNext ? next.Next : PositionInOwned(*owner, site - next.Shift);
          number >= 0)
      {
        pencil.Owners[i] = { static_cast<std::int32_t>(owner - &pencil),
          static_cast<std::int32_t>(number) };
        next.Next = number + 1;
        continue;
      }
    }
    auto [user, number] =
      FindLastUser(pencils, *pencil.FromCut, SampleOf(pencil.Extent.Begin, site), KindOf(site))
        .value();
    if (user == &pencil)
    {
      number = Size(pencil.Owned) + Size(ownedShared);
      ownedShared.push_back(site);
    }
    pencil.Owners[i] = { static_cast<std::int32_t>(user - &pencil),
      static_cast<std::int32_t>(number) };
  }
  pencil.OwnedShared = arena.Copy(ownedShared.data(), Size(ownedShared));
}

Id FindPoint(const Pencils& pencils, const Cut& cut, const Index3& sample, int kind)
{
  const std::optional<User> user = FindLastUser(pencils, cut, sample, kind);
  if (!user)
  {
    return -1;
  }
  const auto [pencil, number] = *user;
  return number >= 0 ? pencil->FirstPoint + number : SharedPointId(*pencil, ~number);
}

} // namespace fastcontour
