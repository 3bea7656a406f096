// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_CaseTable_h
#define fastcontour_CaseTable_h

#include "Core/Grid/Cells/CellShape.h"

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

  const Case& operator[](unsigned state) const { return this->Cases[FirstState + state]; }

  /**
   * All cases by their numbers. That of a cell with no tie is just its inside corners, so the usual
   * cases lie close together in the cache. That of any other is FirstState plus its state.
   */
  const Case* Numbered() const { return this->Cases.data(); }
  static constexpr unsigned FirstState = 256;

  /// The Primitives of each of those, closer still.
  const std::uint8_t* PrimitiveCounts() const { return this->Counts.data(); }

private:
  std::array<std::uint16_t, 256> Ternary{}; // the bits, read as digits in base 3
  std::vector<Case> Cases;
  std::vector<std::uint8_t> Counts;
};

} // namespace fastcontour

#endif
