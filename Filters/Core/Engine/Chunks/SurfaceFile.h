// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_SurfaceFile_h
#define fastcontour_SurfaceFile_h

#include "Core/Engine/Chunks/ChunkBorders.h"
#include "Core/Store/PartialFile.h"

namespace fastcontour
{

/**
 * Writes triangles to a binary PLY or STL file as they come. The file gets its name only in Finish.
 * The methods throw WriteError if it cannot be written, and InputError if the format cannot hold
 * the surface.
 *
 * PLY has all points before all triangles, so the triangles wait in a second temporary file.
 */
class SurfaceFile
{
public:
  /// The suffix of `path` chooses the format. PLY has normals, and double points, if `like` does.
  SurfaceFile(const std::string& path, const Surface& like);

  /// Appends some surfaces, whose points have those ids in the whole.
  void Append(const std::vector<ChunkAnswer>& answers, const std::vector<Renumbering>& numberings,
    Executor& executor);

  /// Completes the file, and returns the number of its triangles.
  Id Finish(Executor& executor);

  /// Writes a surface that is all in memory, in place of Append and Finish.
  Id WriteWhole(Result whole, Executor& executor);

private:
  /// Returns the bytes before the first point or triangle, whose number does not depend on theirs.
  std::string Header() const;

  const bool IsPly;
  const bool HasDoubles;
  const bool HasNormals;
  PartialFile File;
  std::optional<PartialFile> Faces;
  Id Points = 0;
  Id Triangles = 0;
};

} // namespace fastcontour

#endif
