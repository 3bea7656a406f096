// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_IndexBox_h
#define fastcontour_IndexBox_h

#include "Core/Base/Types.h"

#include <algorithm>

/**
 * @file
 * Arithmetic on the indices of a three-dimensional array whose x index runs fastest.
 */

namespace fastcontour
{

/// The id of `index` in a box of `size`, x fastest.
inline Id Flatten(const Index3& index, const Index3& size)
{
  return index[0] + size[0] * (index[1] + size[1] * index[2]);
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
