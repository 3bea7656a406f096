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
  int Precision; // vtkAlgorithm::DesiredOutputPrecision
};

/// The way from selected cells to polydata for one block, which all the filters share.
class BlockContour
{
public:
  /// Throws InputError.
  BlockContour(const Block& block, const ContourSettings& settings, Executor& executor);

  /// Runs the kernel that suits the block.
  Surface Extract(const std::vector<Cut>& cuts) { return this->Extract(cuts, this->Options); }
  Surface Extract(const std::vector<Cut>& cuts, const SurfaceOptions& options);

  /// Takes over the surface's memory, and adds the input's other arrays.
  vtkSmartPointer<vtkPolyData> Finish(Surface surface);

  const Block& Input;
  const ContourSettings& Settings;
  Executor& Loops;
  SurfaceOptions Options;
  Id VisitedCells = 0; // by all the cuts so far

private:
  CarriedArrays Carried;
  std::optional<VtkMeshHost> Host;
};

} // namespace fastcontour

#endif
