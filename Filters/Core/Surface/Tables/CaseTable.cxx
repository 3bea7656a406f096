// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Surface/Tables/CaseTable.h"

namespace fastcontour
{
namespace
{

/// Returns the case for primitives of `size` points on the given edges, when the corners in `ties`
/// equal the isovalue. Their edges' points move onto them, and collapsed primitives are dropped.
Case WithTies(const std::vector<CellSite>& edges, unsigned ties, int size,
  const std::function<int(CellSite)>& code)
{
  Case result{};
  for (Id first = 0; first + size <= Size(edges); first += size)
  {
    std::array<int, 3> sites{ -1, -2, -3 };
    unsigned used = 0;
    for (int i = 0; i < size; ++i)
    {
      CellSite site = edges[first + i];
      if (((ties >> site.Inside) & 1) != 0)
      {
        site.Outside = site.Inside;
        used |= 1U << site.Inside;
      }
      sites[i] = code(site);
    }
    if (sites[0] != sites[1] && sites[1] != sites[2] && sites[2] != sites[0])
    {
      for (int i = 0; i < size; ++i)
      {
        result.Sites.at(result.Primitives * size + i) = static_cast<std::uint16_t>(sites[i]);
      }
      ++result.Primitives;
      result.UsedTies |= used;
    }
  }
  return result;
}

} // namespace

CaseTable::CaseTable(Shape shape, const CellCases& cases, const std::function<int(CellSite)>& code)
{
  // Bits past the last corner count for nothing, so callers need not clear them.
  const unsigned corners = (1U << CornerCount(shape)) - 1;
  for (unsigned bits = 1; bits < 256; ++bits)
  {
    this->Ternary[bits] =
      bits > corners ? this->Ternary[bits & corners] : (bits & 1) + 3 * this->Ternary[bits >> 1];
  }
  this->Cases.resize(FirstState + 2 * this->Ternary[corners] + 1);
  for (unsigned inside = 1; inside < corners; ++inside)
  {
    unsigned ties = 0;
    do // every subset of `inside`
    {
      this->Cases[FirstState + this->Ternary[inside] + this->Ternary[ties]] =
        WithTies(cases.at(inside), ties, DimensionOf(shape), code);
      ties = (ties - inside) & inside;
    } while (ties != 0);
  }
  for (unsigned inside = 0; inside < FirstState; ++inside)
  {
    this->Cases[inside] = (*this)[this->Ternary[inside]];
  }
  for (const Case& each : this->Cases)
  {
    this->Counts.push_back(each.Primitives);
  }
}

} // namespace fastcontour
