// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_MeshCells_h
#define fastcontour_MeshCells_h

#include "Core/Engine/Input.h"
#include "Core/Grid/Mesh/GeneralCells.h"

/**
 * @file
 * Reads the cells of a host's mesh, however they are stored, into the one form from which clusters
 * and general cells are built.
 */

namespace fastcontour
{

/// Reads the faces of polyhedra from either of the forms that MeshInput::Faces allows.
class FaceReader
{
public:
  explicit FaceReader(const MeshInput& mesh);

  /// Appends to `stream` the number of the cell's faces, and then each one's size and points.
  /// Returns false, with nothing appended, if they are absent or cut short.
  bool Append(Id cell, std::vector<Id>& stream) const;

private:
  std::vector<Array> Arrays; // keeps alive what Ids views
  std::vector<IdArray> Ids;
};

/// Presents the cells of a mesh as one CellList. It views a single run, and copies several into
/// one.
class MeshCells
{
public:
  /// Fills in List. Throws InputError if the block's arrays do not fit together.
  explicit MeshCells(const BlockInput& block);

  /// Returns the general cells among `clusters`, with their degrees and faces read from the input.
  /// Throws InputError for a cell that is malformed.
  std::shared_ptr<GeneralCells> ReadGeneralCells(
    const Clusters& clusters, const Coordinates& points, Executor& executor) const;

  CellList List;

private:
  const MeshInput& Source;
  CellRun Storage; // keeps alive what List views
};

} // namespace fastcontour

#endif
