// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Surface/CaseTables.h"

#include "Core/Surface/ClusterScan.h"
#include "Core/Surface/TileScan.h"

namespace fastcontour
{

template <typename Make>
const CaseTable& CaseTables::Get(int slot, Make&& make) const
{
  Slot& kept = this->Slots.at(slot);
  std::call_once(kept.Once, [&] { kept.Table.emplace(make()); });
  return *kept.Table;
}

const CaseTable& CaseTables::ForMeshes(Shape shape) const
{
  return this->Get(
    4 + static_cast<int>(shape), [&] { return MakeMeshCases(shape, this->CasesOf(shape)); });
}

const CaseTable& CaseTables::ForTiles(int dimension) const
{
  return this->Get(
    dimension, [&] { return MakeTileCases(dimension, this->CasesOf(LatticeShape(dimension))); });
}

const CaseTable& CaseTables::ForFlatImages() const
{
  return this->Get(0,
    [&]
    {
      CellCases cases = this->CasesOf(Shape::Pixel);
      cases[0b0110] = cases[0b1001];
      for (CellSite& site : cases[0b0110])
      {
        std::swap(site.Inside, site.Outside);
      }
      return MakeTileCases(2, cases);
    });
}

CellCases OwnCases(Shape shape)
{
  // For each shape and case, two digits for each crossed edge of its primitives.
  static const std::array<std::vector<const char*>, LinearShapes> tables{ {
#include "Core/Surface/Cases.inc"
  } };
  CellCases cases;
  for (const char* digits : tables.at(static_cast<int>(shape)))
  {
    for (cases.emplace_back(); *digits != 0; digits += 2)
    {
      cases.back().push_back({ digits[0] - '0', digits[1] - '0' });
    }
  }
  return cases;
}

} // namespace fastcontour
