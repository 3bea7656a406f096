// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Surface/Mesh/Seams.h"

#include "Core/Base/Prefetch.h"

#include <unordered_map>

namespace fastcontour
{

Seams::Seams(const FragmentPoints& ends, const Fragment& fragment, Id self, Arena::Share& arena)
{
  const std::uint32_t* points = ends.Ids;
  const std::uint8_t* shared = ends.Shared;
  const std::uint8_t* border = ends.OnBorder;
  std::array<std::array<std::uint16_t, FragmentBuilder::MostIds>, 2> found;
  Id inSubdomain = 0;
  Id onBorder = 0;
  for (Id p = 0; p < Size(fragment.Edges); ++p)
  {
    const int inside = fragment.Edges[p] >> 8;
    const int outside = fragment.Edges[p] & 255;
    const int isOnBorder = border[inside] & border[outside];
    found[0][inSubdomain] = found[1][onBorder] = static_cast<std::uint16_t>(p);
    inSubdomain += shared[inside] & shared[outside] & ~isOnBorder;
    onBorder += isOnBorder;
  }
  const auto list = [&](const std::uint16_t* locals, Id count)
  {
    const Range<SeamPoint> seam = arena.Allocate<SeamPoint>(count);
    for (Id i = 0; i < count; ++i)
    {
      const int edge = fragment.Edges[locals[i]];
      const int anchor = 8 - 8 * border[edge >> 8]; // the shift of an end off the border, if any
      seam[i] = { points[(edge >> anchor) & 255], points[(edge >> (8 - anchor)) & 255],
        static_cast<std::uint32_t>(self), 0, locals[i], nullptr };
    }
    return seam;
  };
  this->InSubdomain = list(found[0].data(), inSubdomain);
  this->OnBorder = list(found[1].data(), onBorder);
  this->OwnPoints = Size(fragment.Edges) - inSubdomain - onBorder;
}

void Stitcher::Stitch(Range<Seams> fragments, Range<SeamPoint> Seams::*list) const
{
  // Only the heads that will be used are cleared, so the cost follows the surface.
  auto* heads = this->Heads.As<const SeamPoint*>();
  for (Id i = 0; i < Size(fragments); ++i)
  {
    Prefetch(fragments[std::min(i + 4, Size(fragments) - 1)].*list);
    for (const SeamPoint& point : fragments[i].*list)
    {
      heads[point.Anchor] = nullptr;
    }
  }
  // A chain is searched from end to end, so it is kept short. If a point has more edges than fit,
  // the rest go into a hash table.
  constexpr int longestChain = 16;
  std::unordered_map<std::uint64_t, const SeamPoint*> overflow;
  for (Seams& fragment : fragments)
  {
    for (SeamPoint& point : fragment.*list)
    {
      const SeamPoint* first = heads[point.Anchor];
      int length = 0;
      for (; first && first->OtherEnd != point.OtherEnd; ++length)
      {
        first = first->Next;
      }
      if (length == longestChain)
      {
        const auto [entry, isNew] =
          overflow.try_emplace(std::uint64_t{ point.Anchor } << 32 | point.OtherEnd, &point);
        first = isNew ? nullptr : entry->second;
      }
      if (first)
      {
        point.Owner = first->Owner;
        point.NumberInOwner = first->NumberInOwner;
      }
      else
      {
        point.NumberInOwner = static_cast<std::uint16_t>(fragment.OwnPoints++);
        point.Next = length < longestChain ? std::exchange(heads[point.Anchor], &point) : nullptr;
      }
    }
  }
}

} // namespace fastcontour
