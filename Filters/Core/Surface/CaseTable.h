// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_CaseTable_h
#define fastcontour_CaseTable_h

#include "Core/Grid/CellShape.h"

#include <functional>

namespace fastcontour
{

/// A place in a cell where the surface has a point: an edge, or a corner if both are the same.
struct CellSite
{
  int Inside;
  int Outside;
};

/**
 * How a shape is cut, as the host gives it: for each set of inside corners (one bit each), the
 * crossed edges of its primitives in turn. Triangles of a right-handed cell face lower values,
 * and segments have them on their right.
 */
using CellCases = std::vector<std::vector<CellSite>>;

/// What a cell gives in one state.
struct alignas(32) Case
{
  std::array<std::uint16_t, 15> Sites;
  std::uint8_t Primitives;
  std::uint8_t UsedTies; // the corners that are among the sites
};

/**
 * CellCases, extended to corners that equal the isovalue.
 *
 * Every crossed edge of such a corner has its point at the corner, and primitives that collapse
 * are left out. A state is a number in base 3 with a digit per corner: outside, inside or tie.
 */
class CaseTable
{
public:
  /// `code` names the sites as the kernel wants them.
  CaseTable(Shape shape, const CellCases& cases, const std::function<int(CellSite)>& code);

  /// A cell's state is Digits of its inside corners plus Digits of its ties, one bit each.
  std::uint16_t Digits(unsigned corners) const { return this->Ternary[corners]; }

  const Case& operator[](unsigned state) const { return this->Cases[state]; }

  /// The cases that have no tie, by their inside corners. They lie closer together in the cache.
  const Case* WithoutTies() const { return this->Untied.data(); }

  /// The Primitives of each of those, closer still.
  const std::array<std::uint8_t, 256>& CountsWithoutTies() const { return this->UntiedCounts; }

private:
  std::array<std::uint8_t, 256> UntiedCounts{};
  std::array<std::uint16_t, 256> Ternary{}; // the bits, read as digits in base 3
  std::vector<Case> Cases;
  std::vector<Case> Untied;
};

} // namespace fastcontour

#endif
