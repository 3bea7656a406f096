// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_CellList_h
#define fastcontour_CellList_h

#include "Core/Grid/Cells/CellType.h"
#include "Core/Grid/Field/Field.h"

#include <string>

/**
 * @file
 * A view of a mesh's cells in the host's own arrays, and the errors for a mesh that is malformed.
 */

namespace fastcontour
{

/// A view of an array of ids that are stored in 32 or 64 bits.
struct IdArray
{
  const void* Data = nullptr;
  bool Wide = false; // whether they have 64 bits
  Id Count = 0;

  Id operator[](Id i) const
  {
    return this->Wide ? static_cast<const std::int64_t*>(this->Data)[i]
                      : static_cast<const std::int32_t*>(this->Data)[i];
  }
};

/// The cells of a mesh as the host holds them. Its offsets and ids have not been checked.
struct CellList
{
  Id Count = 0;
  Id PointCount = 0;
  Samples<std::uint8_t> Types{}; // CellType values, with a stride of 0 if all are the same
  IdArray Offsets;               // Count + 1; no Data if each cell has CellSize points
  Id CellSize = 0;
  IdArray Connectivity;

  CellType TypeOf(Id cell) const { return static_cast<CellType>(this->Types[cell]); }
  Shape ShapeOf(Id cell) const { return ShapesOfTypes[this->Types[cell]]; }

  /// Returns where a cell's points start in Connectivity. They end at the next cell's start.
  Id Start(Id cell) const
  {
    return this->Offsets.Data ? this->Offsets[cell] : cell * this->CellSize;
  }
};

/// Returns the error to throw for a malformed cell. `fault` continues the sentence "Cell 7 ...".
inline InputError BadCell(Id cell, const std::string& fault)
{
  return InputError{ "Cell " + std::to_string(cell) + " " + fault +
    ": repair the mesh's connectivity." };
}

/// Throws InputError if a block has too many points or cells for 32-bit ids.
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
