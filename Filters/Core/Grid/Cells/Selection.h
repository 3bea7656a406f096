// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Selection_h
#define fastcontour_Selection_h

#include "Core/Base/Bits.h"
#include "Core/Base/Types.h"

#include <cstring>
#include <unordered_map>

/**
 * @file
 * The set of cells that an index selects and a kernel cuts.
 *
 * Cells are selected in groups: the tiles of a lattice or the clusters of a mesh. A cell's place is
 * its position within its group, and a mask has one bit for each place.
 */

namespace fastcontour
{

/// One bit for each of the 4096 places in a group of cells, 16 to a row.
using GroupBits = std::array<std::uint16_t, 256>;

constexpr int GroupPlaces = 4096;

/// Returns a cell's slot, which is its group and its place as one number.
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

/// Returns the bits of the 64 places from 64 * `word` on. Like all the bit work, this assumes a
/// little-endian CPU.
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
 * The cells that a filter hands to the kernels. The filters differ only in how they make this.
 *
 * A selection may hold cells that the surface does not cross, and cells that are missing (hidden,
 * or with a value that is not finite); these give nothing.
 */
struct Selection
{
  std::vector<Id> Groups;       // ascending
  std::vector<GroupBits> Masks; // the chosen places of each group; empty if all are chosen
  Id VisitedCells = 0;          // how many cells the selection looked at

  /// Appends a group, which must follow all those so far, and counts its chosen cells as visited.
  void Add(Id group, const GroupBits& mask);

  /// Returns the mask of Groups[i], or null if all its cells are chosen.
  const GroupBits* Mask(Id i) const { return this->Masks.empty() ? nullptr : &this->Masks[i]; }
};

/// An isovalue, and the cells to cut at it.
struct Cut
{
  double Value;
  Selection Cells;
};

/// Returns a cut for each of the isovalues, with no cells selected.
std::vector<Cut> EmptyCuts(const std::vector<double>& values);

/// Builds a Selection from cells in any order, at a cost that follows their number and not the
/// grid's size.
class SelectionBuilder
{
public:
  /// Returns a group's mask, which starts empty, for the caller to set bits in. The reference lasts
  /// as long as the builder.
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
