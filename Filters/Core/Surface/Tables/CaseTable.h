// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_CaseTable_h
#define fastcontour_CaseTable_h

#include "Core/Grid/Cells/CellShape.h"

#include <functional>

/**
 * @file
 * Defines the marching-cubes style table that gives the primitives in a linear cell, from which of
 * its corners are inside. A corner is inside if its sample is at or above the isovalue.
 */

namespace fastcontour
{

/// Names a site of a cell by two of its corners: the ends of a crossed edge, or a tie twice.
struct CellSite
{
  int Inside;
  int Outside;
};

/**
 * Says how a shape is cut, in the form that the host gives. The index has a bit for each inside
 * corner, and the entry lists the crossed edges of one primitive after another. Triangles of a
 * right-handed cell face lower values, and segments have lower values on their right.
 */
using CellCases = std::vector<std::vector<CellSite>>;

/// Lists the primitives that a cell gives in one state.
struct alignas(32) Case
{
  std::array<std::uint16_t, 15> Sites; // the coded sites of one primitive after another
  std::uint8_t Primitives;             // how many there are
  std::uint8_t UsedTies;               // a bit for each corner that is among the sites
};

/**
 * Extends a shape's CellCases to ties, which are corners that equal the isovalue.
 *
 * Every crossed edge of such a corner has its point at the corner, and primitives that collapse
 * are left out. A state is a number in base 3 with a digit per corner: outside, inside or tie.
 */
class CaseTable
{
public:
  /// Builds the table. `code(site)` returns the number by which the kernel wants a site named.
  CaseTable(Shape shape, const CellCases& cases, const std::function<int(CellSite)>& code);

  /// Reads a bit for each corner as a digit in base 3, and returns that number. A cell's state is
  /// Digits of its inside corners plus Digits of its ties.
  std::uint16_t Digits(unsigned corners) const { return this->Ternary[corners]; }

  const Case& operator[](unsigned state) const { return this->Cases[FirstState + state]; }

  /**
   * Returns the array of all cases, indexed by case number. The number of a cell with no tie is
   * just the bits of its inside corners, so the usual cases lie close together in the cache. The
   * number of any other cell is FirstState plus its state.
   */
  const Case* Numbered() const { return this->Cases.data(); }
  static constexpr unsigned FirstState = 256;

  /// Returns each case's count of primitives, by case number, in an array that takes little cache.
  const std::uint8_t* PrimitiveCounts() const { return this->Counts.data(); }

private:
  std::array<std::uint16_t, 256> Ternary{}; // the bits, read as digits in base 3
  std::vector<Case> Cases;
  std::vector<std::uint8_t> Counts;
};

} // namespace fastcontour

#endif
