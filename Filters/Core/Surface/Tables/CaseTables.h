// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_CaseTables_h
#define fastcontour_CaseTables_h

#include "Core/Surface/Tables/CaseTable.h"

#include <mutex>
#include <optional>
#include <tuple>

/**
 * @file
 * Provides the case table for each shape and kernel. The tables are made from a host's description
 * of how VTK cuts each shape, or from the copy of that description that Core carries.
 */

namespace fastcontour
{

/// Holds the case tables of both kernels, and builds each on first use. Any thread may ask for one.
class CaseTables
{
public:
  /// `casesOf(shape)` must return how a linear shape is cut.
  explicit CaseTables(std::function<CellCases(Shape)> casesOf)
    : CasesOf(std::move(casesOf))
  {
  }

  /// Returns the mesh kernel's table for a shape. It codes a site as 256 times its inside corner,
  /// plus its outside corner.
  const CaseTable& ForMeshes(Shape shape) const;

  /// Returns the lattice kernel's table, which codes sites by SlotInCell. `isMirrored` is for 3D
  /// lattices only, and winds the triangles the other way.
  const CaseTable& ForLattices(int dimension, bool isMirrored = false) const;

  /// Returns a table for voxels that codes sites by TileSite.
  const CaseTable& ForTiles() const;

  /**
   * Returns the lattice kernel's table for plain 2D images. It differs in the ambiguous case, where
   * a pixel's two inside corners are opposite each other. On such images stock Contour then cuts
   * off the first and the last corner, whereas on all other data it cuts off the inside ones.
   */
  const CaseTable& ForFlatImages() const;

private:
  struct LazyTable
  {
    std::once_flag Once;
    std::optional<CaseTable> Table;
  };

  /// Returns the table at `index` in Tables, which `make()` builds on the first call.
  template <typename Make>
  const CaseTable& Get(int index, Make&& make) const;

  std::function<CellCases(Shape)> CasesOf;
  mutable std::array<LazyTable, LinearShapes + 6> Tables;
};

/// Describes what a host's choice of triangles depends on, so that BuiltInTables can match it.
struct TableConvention
{
  ///@{
  /// These say along which of x, y and z each of a lattice's axes runs, and whether backwards.
  std::array<int, 3> Axes{ 0, 1, 2 };
  std::array<bool, 3> IsReversed{};
  ///@}
  bool HasNewWedges = false; // VTK 9.7 chose other diagonals

  auto Key() const { return std::tuple(this->Axes, this->IsReversed, this->HasNewWedges); }
  bool operator<(const TableConvention& other) const { return this->Key() < other.Key(); }
};

/// Returns tables that cut each shape as VTK does, made from data that Core carries, so that no VTK
/// is needed. They last as long as the process.
const CaseTables& BuiltInTables(TableConvention convention = {});

} // namespace fastcontour

#endif
