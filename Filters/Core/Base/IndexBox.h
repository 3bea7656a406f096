// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_IndexBox_h
#define fastcontour_IndexBox_h

#include "Core/Base/Types.h"

#include <algorithm>

/**
 * @file
 * Does arithmetic on the indices of a three-dimensional array whose x index runs fastest.
 */

namespace fastcontour
{

/// Returns the flat id of `index` in an array of `size`, with x running fastest.
inline Id Flatten(const Index3& index, const Index3& size)
{
  return index[0] + size[0] * (index[1] + size[1] * index[2]);
}

/// Returns the index along each axis of the flat `id` in an array of `size`.
inline Index3 Unflatten(Id id, const Index3& size)
{
  return { id % size[0], id / size[0] % size[1], id / size[0] / size[1] };
}

/// Returns how many cubes of side `edge` it takes to cover a box of `size`, along each axis.
inline Index3 CoverWithCubes(const Index3& size, Id edge)
{
  return { CeilDiv(size[0], edge), CeilDiv(size[1], edge), CeilDiv(size[2], edge) };
}

/// A box of indices, from Begin up to but not including End along each axis.
struct IndexBox
{
  Index3 Begin;
  Index3 End;

  /// Returns the box that holds a single index.
  static IndexBox Of(const Index3& one) { return { one, { one[0] + 1, one[1] + 1, one[2] + 1 } }; }

  /// Returns the indices in one of the cubes of side `edge` that cover a box of `size`, clipped to
  /// that box. `cube` is its position, counted in cubes.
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

  bool IsEmpty() const
  {
    const Index3 size = this->Size();
    return std::min({ size[0], size[1], size[2] }) <= 0;
  }

  bool Holds(const Index3& index) const
  {
    return this->Begin[0] <= index[0] && index[0] < this->End[0] && this->Begin[1] <= index[1] &&
      index[1] < this->End[1] && this->Begin[2] <= index[2] && index[2] < this->End[2];
  }

  /// Returns the flat id of `index` in an array that holds just this box.
  Id OffsetOf(const Index3& index) const
  {
    return Flatten(
      { index[0] - this->Begin[0], index[1] - this->Begin[1], index[2] - this->Begin[2] },
      this->Size());
  }

  /// Returns the box with `before` more indices at the start of each axis, and `after` at the end.
  IndexBox Grown(Id before, Id after) const
  {
    return { { this->Begin[0] - before, this->Begin[1] - before, this->Begin[2] - before },
      { this->End[0] + after, this->End[1] + after, this->End[2] + after } };
  }

  /// Returns the part of this box that lies in `other`, which may be empty.
  IndexBox Within(const IndexBox& other) const
  {
    IndexBox common{};
    for (int a = 0; a < 3; ++a)
    {
      common.Begin[a] = std::max(this->Begin[a], other.Begin[a]);
      common.End[a] = std::min(this->End[a], other.End[a]);
    }
    return common;
  }

  bool operator==(const IndexBox& other) const
  {
    return this->Begin == other.Begin && this->End == other.End;
  }

  /// Calls `visit(index)` for each index in the box, in memory order.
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
