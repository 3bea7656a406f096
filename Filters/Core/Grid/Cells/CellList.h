// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_CellList_h
#define fastcontour_CellList_h

#include "Core/Grid/Cells/CellType.h"
#include "Core/Grid/Field/Field.h"

#include <string>

namespace fastcontour
{

/// Ids stored in 32 or 64 bits.
struct IdArray
{
  const void* Data = nullptr;
  bool Wide = false;
  Id Count = 0;

  Id operator[](Id i) const
  {
    return this->Wide ? static_cast<const std::int64_t*>(this->Data)[i]
                      : static_cast<const std::int32_t*>(this->Data)[i];
  }
};

/// The cells of a mesh as the host holds them. Nothing in it is trusted.
struct CellList
{
  Id Count = 0;
  Id PointCount = 0;
  Samples<std::uint8_t> Types{}; // with a stride of 0 if all have the same
  IdArray Offsets;               // Count + 1; or none, if each cell has CellSize points
  Id CellSize = 0;
  IdArray Connectivity;

  CellType TypeOf(Id cell) const { return static_cast<CellType>(this->Types[cell]); }
  Shape ShapeOf(Id cell) const { return ShapesOfTypes[this->Types[cell]]; }
  Id Start(Id cell) const
  {
    return this->Offsets.Data ? this->Offsets[cell] : cell * this->CellSize;
  }
};

inline InputError BadCell(Id cell, const std::string& fault)
{
  return InputError{ "Cell " + std::to_string(cell) + " " + fault +
    ": repair the mesh's connectivity." };
}

/// Within a block, 32 bits name a point or a cell.
inline void CheckMeshSize(Id count)
{
  if (count >= std::numeric_limits<std::uint32_t>::max())
  {
    throw InputError("One block of the mesh has more than 4 billion points or cells: split it into "
                     "several blocks or partitions.");
  }
}

} // namespace fastcontour

#endif
