// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_MeshCells_h
#define fastcontour_MeshCells_h

#include "Core/Engine/Input.h"
#include "Core/Grid/Mesh/GeneralCells.h"

namespace fastcontour
{

/// Reads the faces of polyhedra in either of their forms.
class FaceReader
{
public:
  explicit FaceReader(const MeshInput& mesh);

  /// Appends the number of the cell's faces, and each one's size and points. False, with nothing
  /// appended, if they are absent or cut short.
  bool Append(Id cell, std::vector<Id>& stream) const;

private:
  std::vector<Array> Arrays;
  std::vector<IdArray> Ids;
};

/// The cells of a mesh as one list: a view of a single run, and a copy of several.
class MeshCells
{
public:
  /// Throws InputError if the arrays do not fit together.
  explicit MeshCells(const BlockInput& block);

  /// Throws InputError for a cell that is malformed.
  std::shared_ptr<GeneralCells> ReadGeneralCells(
    const Clusters& clusters, const Coordinates& points, Executor& executor) const;

  CellList List;

private:
  const MeshInput& Source;
  CellRun Whole;
};

} // namespace fastcontour

#endif
