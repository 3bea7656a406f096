// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Lattice_h
#define fastcontour_Lattice_h

#include "Core/Grid/Field.h"

namespace fastcontour
{

/**
 * A view of an image, a rectilinear grid or a curvilinear grid.
 *
 * Axes with a single sample come last, so a 2D lattice in any plane uses axes 0 and 1.
 */
struct Lattice
{
  Field Values;
  Index3 Dimensions{ 1, 1, 1 }; // samples per axis
  Hidden HiddenPoints;
  Hidden HiddenCells;

  // An image has its samples at Origin + Axes * (First + index), and a rectilinear grid at
  // Origin + Axes * Ticks[index]. A curvilinear grid has Points instead.
  Vec3 Origin;
  Basis Axes{ Vec3{ 1, 0, 0 }, Vec3{ 0, 1, 0 }, Vec3{ 0, 0, 1 } };
  Vec3 First;
  std::array<std::vector<double>, 3> Ticks;
  Coordinates Points;

  bool IsCurvilinear() const { return this->Points.Data != nullptr; }
  bool IsRectilinear() const { return !this->Ticks[0].empty(); }
  bool IsImage() const { return !this->IsCurvilinear() && !this->IsRectilinear(); }

  int Dimension() const
  {
    return (this->Dimensions[0] > 1) + (this->Dimensions[1] > 1) + (this->Dimensions[2] > 1);
  }

  /// Cells per axis: 1 along an axis with a single sample.
  Index3 CellDimensions() const
  {
    const auto& n = this->Dimensions;
    return { std::max<Id>(n[0] - 1, 1), std::max<Id>(n[1] - 1, 1), std::max<Id>(n[2] - 1, 1) };
  }

  Id CellCount() const
  {
    const Index3 n = this->CellDimensions();
    return n[0] * n[1] * n[2];
  }

  /// The change of sample id along each axis: 0 along one with a single sample.
  Index3 Steps() const
  {
    const auto& n = this->Dimensions;
    return { 1, n[1] > 1 ? n[0] : 0, n[2] > 1 ? n[0] * n[1] : 0 };
  }

  /// Where a sample stands along one axis of an image or a rectilinear grid.
  double Tick(int axis, Id index) const
  {
    return this->IsRectilinear() ? this->Ticks[axis][index]
                                 : this->First[axis] + static_cast<double>(index);
  }

  Vec3 Position(const Index3& sample) const;

  /// Whether the axes are left-handed in the world, which reverses the triangles' winding.
  bool IsMirrored() const;

  /// Whether the cell, or one of its corners, is hidden.
  bool IsCellHidden(const Index3& cell) const;

  /// The sample ids of a cell's corners, x fastest. They repeat in 2D and 1D.
  std::array<Id, 8> Corners(const Index3& cell) const;
};

/// The corners of a cell's lower (side 0) or upper face along an axis, a bit each.
constexpr unsigned VoxelFace(int axis, int side)
{
  return std::array<unsigned, 3>{ 0x55, 0x33, 0x0F }[axis] << (side << axis);
}

/// The id of `index` in a box of `size`, x fastest.
inline Id Flatten(const Index3& index, const Index3& size)
{
  return index[0] + size[0] * (index[1] + size[1] * index[2]);
}

inline Vec3 Lattice::Position(const Index3& sample) const
{
  if (this->IsCurvilinear())
  {
    return this->Points[Flatten(sample, this->Dimensions)];
  }
  return this->Origin +
    this->Axes *
    Vec3{ this->Tick(0, sample[0]), this->Tick(1, sample[1]), this->Tick(2, sample[2]) };
}

inline Index3 Unflatten(Id id, const Index3& size)
{
  return { id % size[0], id / size[0] % size[1], id / size[0] / size[1] };
}

/// How many cubes of `edge` it takes to cover a box of `size`, along each axis.
inline Index3 CoverWithCubes(const Index3& size, Id edge)
{
  return { CeilDiv(size[0], edge), CeilDiv(size[1], edge), CeilDiv(size[2], edge) };
}

/// The indices from Begin up to, but without, End.
struct IndexBox
{
  Index3 Begin;
  Index3 End;

  static IndexBox Of(const Index3& one) { return { one, { one[0] + 1, one[1] + 1, one[2] + 1 } }; }

  /// One of the cubes of `edge` that cover a box of `size`, cut to that box.
  static IndexBox Cube(const Index3& cube, Id edge, const Index3& size)
  {
    IndexBox box{};
    for (int a = 0; a < 3; ++a)
    {
      box.Begin[a] = cube[a] * edge;
      box.End[a] = std::min(size[a], box.Begin[a] + edge);
    }
    return box;
  }

  Index3 Size() const
  {
    return { this->End[0] - this->Begin[0], this->End[1] - this->Begin[1],
      this->End[2] - this->Begin[2] };
  }

  Id Volume() const
  {
    const Index3 size = this->Size();
    return size[0] * size[1] * size[2];
  }

  /// Calls `visit(index)` in memory order.
  template <typename Visit>
  void ForEach(Visit&& visit) const
  {
    for (Id z = this->Begin[2]; z < this->End[2]; ++z)
    {
      for (Id y = this->Begin[1]; y < this->End[1]; ++y)
      {
        for (Id x = this->Begin[0]; x < this->End[0]; ++x)
        {
          visit(Index3{ x, y, z });
        }
      }
    }
  }
};

} // namespace fastcontour

#endif
