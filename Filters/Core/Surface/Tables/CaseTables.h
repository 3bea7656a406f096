// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_CaseTables_h
#define fastcontour_CaseTables_h

#include "Core/Surface/Tables/CaseTable.h"

#include <mutex>
#include <optional>
#include <tuple>

namespace fastcontour
{

/// The tables of both kernels, each made on first use from how its shape is cut.
class CaseTables
{
public:
  explicit CaseTables(std::function<CellCases(Shape)> casesOf)
    : CasesOf(std::move(casesOf))
  {
  }

  /// For the mesh kernel. A site is 256 times its inside corner, plus its outside corner.
  const CaseTable& ForMeshes(Shape shape) const;

  /// For the lattice kernel. A mirrored lattice's triangles wind the other way.
  const CaseTable& ForLattices(int dimension, bool isMirrored = false) const;

  /// For voxels, with sites as TileSite names them.
  const CaseTable& ForTiles() const;

  /**
   * For plain 2D images. Where two corners face each other across a pixel, stock Contour cuts off
   * the first and the last corner there, and the inside ones everywhere else.
   */
  const CaseTable& ForFlatImages() const;

private:
  struct Slot
  {
    std::once_flag Once;
    std::optional<CaseTable> Table;
  };

  template <typename Make>
  const CaseTable& Get(int slot, Make&& make) const;

  std::function<CellCases(Shape)> CasesOf;
  mutable std::array<Slot, LinearShapes + 6> Slots;
};

/// What a host's triangles depend on.
struct TableConvention
{
  ///@{
  /// Along which of x, y and z each of a lattice's axes runs, and whether backwards.
  std::array<int, 3> Axes{ 0, 1, 2 };
  std::array<bool, 3> IsReversed{};
  ///@}
  bool HasNewWedges = false; // VTK 9.7 chose other diagonals

  auto Key() const { return std::tuple(this->Axes, this->IsReversed, this->HasNewWedges); }
  bool operator<(const TableConvention& other) const { return this->Key() < other.Key(); }
};

/// How VTK cuts each shape, from tables that Core carries.
const CaseTables& OwnTables(TableConvention convention = {});

} // namespace fastcontour

#endif
