// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Grid/Lattice/Lattice.h"

namespace fastcontour
{

bool Lattice::IsMirrored() const
{
  if (this->Dimension() < 3)
  {
    return false;
  }
  // Cells vote, because a curvilinear grid may have collapsed ones (on a polar axis, say).
  const Index3 cells = this->CellDimensions();
  const Id voters = this->IsImage() ? 1 : 5;
  int votes = 0;
  IndexBox{ {}, { voters, voters, voters } }.ForEach(
    [&](Index3 cell)
    {
      for (int a = 0; a < 3; ++a)
      {
        cell[a] = (2 * cell[a] + 1) * cells[a] / (2 * voters);
      }
      Basis edges;
      IndexBox{ {}, { 2, 2, 2 } }.ForEach(
        [&](const Index3& c)
        {
          const Vec3 corner = this->Position({ cell[0] + c[0], cell[1] + c[1], cell[2] + c[2] });
          for (int a = 0; a < 3; ++a)
          {
            edges[a] += (c[a] != 0 ? 1.0 : -1.0) * corner;
          }
        });
      const double volume = Determinant(edges);
      votes += (volume < 0) - (volume > 0);
    });
  return votes > 0;
}

std::array<Id, 8> Lattice::Corners(const Index3& cell) const
{
  const Id s = Flatten(cell, this->Dimensions);
  const auto [x, y, z] = this->Steps();
  return { s, s + x, s + y, s + x + y, s + z, s + x + z, s + y + z, s + x + y + z };
}

bool Lattice::IsCellHidden(const Index3& cell) const
{
  if (this->HiddenCells && this->HiddenCells[Flatten(cell, this->CellDimensions())])
  {
    return true;
  }
  if (!this->HiddenPoints)
  {
    return false;
  }
  const auto corners = this->Corners(cell);
  return std::any_of(corners.begin(), corners.end(), [&](Id s) { return this->HiddenPoints[s]; });
}

} // namespace fastcontour
