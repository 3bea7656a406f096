// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Grid/Lattice/Lattice.h"

namespace fastcontour
{

Index3 Lattice::SampleIndex(Id sample) const
{
  const Index3 steps = this->Steps();
  Index3 index{};
  Id rest = sample - this->FirstId;
  for (int a = 2; a >= 0; --a)
  {
    index[a] = steps[a] == 0 ? 0 : rest / steps[a];
    rest -= index[a] * steps[a];
  }
  return index;
}

void Lattice::ReadRow(Id first, double* values) const
{
  Field row = this->Values;
  row.Data = static_cast<const char*>(row.Data) + first * row.Stride * SizeOf(row.Type);
  row.Stride *= this->Steps()[0];
  row.Read(0, this->Dimensions[0], values);
}

Lattice Lattice::Compacted() const
{
  std::array<int, 3> order{ 0, 1, 2 };
  std::stable_partition(order.begin(), order.end(), [&](int a) { return this->Dimensions[a] > 1; });
  Lattice compact = *this; // not by swaps, which GCC 16.2 miscompiles here
  for (int a = 0; a < 3; ++a)
  {
    compact.Dimensions[a] = this->Dimensions[order[a]];
    compact.Strides[a] = this->Strides[order[a]];
    compact.Axes[a] = this->Axes[order[a]];
    compact.First[a] = this->First[order[a]];
    compact.Ticks[a] = this->Ticks[order[a]];
  }
  return compact;
}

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
  const Id s = this->SampleId(cell);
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
