// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Surface/Tables/CaseTables.h"

#include "Core/Surface/Tables/LayerSlots.h"

#include <map>

namespace fastcontour
{
namespace
{

/// Returns how VTK cuts a shape, decoded from the generated tables.
CellCases OwnCases(Shape shape, const TableConvention& convention)
{
  // For each shape and case, two digits for each crossed edge of its primitives.
  static const std::array<std::vector<const char*>, LinearShapes + 1> tables{ {
#include "Core/Surface/Tables/Cases.inc"
#include "Core/Surface/Tables/NewWedgeCases.inc"
  } };
  const bool isNew = shape == Shape::Wedge && convention.HasNewWedges;
  CellCases cases;
  for (const char* digits : tables.at(isNew ? LinearShapes : static_cast<int>(shape)))
  {
    for (cases.emplace_back(); *digits != 0; digits += 2)
    {
      cases.back().push_back({ digits[0] - '0', digits[1] - '0' });
    }
  }
  return cases;
}

/// Returns a voxel's cases for a lattice whose axes are permuted or reversed as `convention` says.
/// `upright` holds the cases for axes that run along x, y and z.
CellCases ReorientVoxel(const CellCases& upright, const TableConvention& convention)
{
  const auto [x, y, z] = convention.Axes;
  bool mirrors = (y - x) * (z - y) * (z - x) < 0;
  std::array<int, 8> corners{}; // in memory, for each upright one
  for (int a = 0; a < 3; ++a)
  {
    mirrors ^= convention.IsReversed[a];
    for (int c = 0; c < 8; ++c)
    {
      corners[c] |= ((c >> convention.Axes[a] & 1) ^ convention.IsReversed[a]) << a;
    }
  }
  CellCases cases(upright.size());
  for (unsigned inside = 0; inside < upright.size(); ++inside)
  {
    unsigned reoriented = 0;
    ForEachBit(inside, [&](int c) { reoriented |= 1U << corners[c]; });
    for (const CellSite& site : upright[inside])
    {
      cases[reoriented].insert(mirrors ? cases[reoriented].begin() : cases[reoriented].end(),
        { corners[site.Inside], corners[site.Outside] });
    }
  }
  return cases;
}

} // namespace

template <typename Make>
const CaseTable& CaseTables::Get(int index, Make&& make) const
{
  LazyTable& kept = this->Tables.at(index);
  std::call_once(kept.Once, [&] { kept.Table.emplace(make()); });
  return *kept.Table;
}

const CaseTable& CaseTables::ForMeshes(Shape shape) const
{
  return this->Get(6 + static_cast<int>(shape),
    [&]
    {
      return CaseTable(shape, this->CasesOf(shape),
        [](CellSite site) { return 256 * site.Inside + site.Outside; });
    });
}

const CaseTable& CaseTables::ForLattices(int dimension, bool isMirrored) const
{
  return this->Get(isMirrored ? 4 : dimension,
    [&]
    {
      CellCases cases = this->CasesOf(LatticeShape(dimension));
      for (std::vector<CellSite>& sites : cases)
      {
        for (Id first = 0; isMirrored && first < Size(sites); first += 3)
        {
          std::swap(sites[first + 1], sites[first + 2]);
        }
      }
      return CaseTable(LatticeShape(dimension), cases, SlotInCell);
    });
}

const CaseTable& CaseTables::ForTiles() const
{
  return this->Get(
    5, [&] { return CaseTable(Shape::Voxel, this->CasesOf(Shape::Voxel), TileSite); });
}

const CaseTable& CaseTables::ForFlatImages() const
{
  return this->Get(0,
    [&]
    {
      CellCases cases = this->CasesOf(Shape::Pixel);
      cases[0b0110].assign(cases[0b1001].rbegin(), cases[0b1001].rend());
      for (CellSite& site : cases[0b0110])
      {
        std::swap(site.Inside, site.Outside);
      }
      return CaseTable(Shape::Pixel, cases, SlotInCell);
    });
}

const CaseTables& BuiltInTables(TableConvention convention)
{
  static std::mutex mutex;
  static auto* all = new std::map<TableConvention, CaseTables>; // threads may outlive main
  const auto casesOf = [convention](Shape shape)
  {
    const CellCases cases = OwnCases(shape, convention);
    return shape == Shape::Voxel ? ReorientVoxel(cases, convention) : cases;
  };
  const std::lock_guard<std::mutex> lock(mutex);
  return all->try_emplace(convention, casesOf).first->second;
}

} // namespace fastcontour
