// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_CaseTables_h
#define fastcontour_CaseTables_h

#include "Core/Surface/CaseTable.h"

#include <mutex>
#include <optional>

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

  const CaseTable& ForMeshes(Shape shape) const;
  const CaseTable& ForTiles(int dimension) const;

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
  mutable std::array<Slot, LinearShapes + 4> Slots;
};

/// How VTK cuts a shape, from tables that Core carries.
CellCases OwnCases(Shape shape);

} // namespace fastcontour

#endif
