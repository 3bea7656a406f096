// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Selection_h
#define fastcontour_Selection_h

#include "Core/Base/Bits.h"
#include "Core/Base/Types.h"

#include <cstring>
#include <unordered_map>

namespace fastcontour
{

/// One bit for each of the 4096 places in a group of cells, 16 to a row.
using GroupBits = std::array<std::uint16_t, 256>;

constexpr int GroupPlaces = 4096;

/// A cell's slot is its group * 4096 + its place.
constexpr Id SlotOf(Id group, int place)
{
  return group * GroupPlaces + place;
}

inline bool TestBit(const GroupBits& bits, int place)
{
  return ((bits[place >> 4] >> (place & 15)) & 1) != 0;
}

inline void SetBit(GroupBits& bits, int place)
{
  bits[place >> 4] |= 1U << (place & 15);
}

/// 64 places at once. Like all the bit work, this assumes a little-endian CPU.
inline std::uint64_t WordOf(const GroupBits& bits, int word)
{
  std::uint64_t places = 0;
  std::memcpy(&places, &bits[std::size_t{ 4 } * word], sizeof(places));
  return places;
}

/// Calls `visit(place)` for each bit that is set, in ascending order.
template <typename Visit>
void ForEachPlace(const GroupBits& bits, Visit&& visit)
{
  for (int word = 0; word < GroupPlaces / 64; ++word)
  {
    ForEachBit(WordOf(bits, word), [&](int bit) { visit(64 * word + bit); });
  }
}

/**
 * The cells that a filter hands to the kernels: all that the filters differ in.
 *
 * Cells come in groups: the tiles of a lattice or the clusters of a mesh. A selection may hold
 * cells that the surface does not cross, and cells that are missing; these give nothing.
 */
struct Selection
{
  std::vector<Id> Groups;       // ascending
  std::vector<GroupBits> Masks; // the chosen places of each group; empty if all are chosen
  Id VisitedCells = 0;          // how many cells the selection looked at

  /// Appends a later group, and counts its cells as visited.
  void Add(Id group, const GroupBits& mask);

  const GroupBits* Mask(Id i) const { return this->Masks.empty() ? nullptr : &this->Masks[i]; }
};

/// An isovalue, and the cells to cut at it.
struct Cut
{
  double Value;
  Selection Cells;
};

/// A cut with no cells for each value.
std::vector<Cut> EmptyCuts(const std::vector<double>& values);

/// Gathers cells in any order, at a cost that follows their number and not the grid's size.
class SelectionBuilder
{
public:
  /// The reference lasts as long as the builder.
  GroupBits& MaskOf(Id group)
  {
    if (group != this->LastGroup)
    {
      this->LastMask = &this->Masks[group];
      this->LastGroup = group;
    }
    return *this->LastMask;
  }

  Selection Finish() const;

private:
  std::unordered_map<Id, GroupBits> Masks;
  Id LastGroup = -1;
  GroupBits* LastMask = nullptr;
};

} // namespace fastcontour

#endif
