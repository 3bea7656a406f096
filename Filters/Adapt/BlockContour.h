// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_BlockContour_h
#define fastcontour_BlockContour_h

#include "Adapt/CarriedArrays.h"
#include "Adapt/IndexCache.h"
#include "Adapt/VtkMeshHost.h"

namespace fastcontour
{

/// The properties that every filter has, as they stand at one update.
struct ContourSettings
{
  std::vector<double> Values; // finite
  bool Normals;
  bool Gradients;
  bool Scalars;
  bool Triangles;
  bool WideIds;
  int Precision;   // vtkAlgorithm::DesiredOutputPrecision
  int GhostLevels; // that the consumer asked for
};

/// The way from selected cells to polydata for one block, which all the filters share.
class BlockContour
{
public:
  /// Throws InputError.
  BlockContour(const Block& block, const ContourSettings& settings, Executor& executor);

  /// The surface for the output.
  Surface Extract(const std::vector<Cut>& cuts);

  /// Only points and primitives, those of ghost cells too.
  Surface ExtractBare(const std::vector<Cut>& cuts);

  /// Leaves only the ghost levels that were asked for.
  Surface WithoutGhosts(Surface surface) const;

  /// Takes over the surface's memory, and adds the input's other arrays.
  vtkSmartPointer<vtkPolyData> Finish(Surface surface);

  const Block& Input;
  const ContourSettings& Settings;
  Executor& Loops;
  SurfaceOptions Options;
  Id VisitedCells = 0; // by all the cuts so far

private:
  Surface RunKernel(const Grid& grid, const std::vector<Cut>& cuts, const SurfaceOptions& options);

  CarriedArrays Carried;
  std::optional<VtkMeshHost> Host;
};

} // namespace fastcontour

#endif
