// SPDX-License-Identifier: BSD-3-Clause
#ifndef vtkPatchContourFilter_h
#define vtkPatchContourFilter_h

/**
 * @class vtkPatchContourFilter
 * @brief Gives the visible surface of a 3D image or rectilinear grid patch by patch.
 *
 * A patch is all of one isosurface in one tile of 15³ cells, and tiles are counted from the start
 * of the extent. A patch does not depend on the camera, so a remote client can keep it while the
 * camera moves, and needs only those that come into view.
 *
 * The methods of this class bring the input up to date themselves, so none needs an Update. They
 * report an error for any other kind of dataset, and are not wrapped for Python.
 *
 * @sa vtkViewDependentContourFilter
 */

#include "vtkViewDependentContourFilter.h"

#include <array>

namespace fastcontour
{
struct Block;
} // namespace fastcontour

class VTKFASTCONTOURFILTERS_EXPORT vtkPatchContourFilter : public vtkViewDependentContourFilter
{
public:
  static vtkPatchContourFilter* New();
  vtkTypeMacro(vtkPatchContourFilter, vtkViewDependentContourFilter);

#ifndef __VTK_WRAP__
  /**
   * Names one patch, by its isovalue and its tile's index along each axis.
   */
  struct Place
  {
    double Value;
    std::array<vtkIdType, 3> Tile;
  };

  /**
   * Returns the patches that the camera may see, at least in part. Those of which it sees most come
   * first.
   */
  std::vector<Place> FindVisiblePatches();

  /**
   * Extracts the patch at each of `places`, in order, and calls `take(i, triangles)` with its
   * position in the list and its polydata. The points are doubles, and have normals.
   */
  void CutPatches(
    const std::vector<Place>& places, const std::function<void(std::size_t, vtkPolyData*)>& take);

  /**
   * Calls `read` with each block of the input, checked and ready to be read, and with an executor
   * for parallel loops. This serves the ParaView plugin, which cuts patches in a form of its own.
   */
  void ReadSamples(
    const std::function<void(const fastcontour::Block&, fastcontour::Executor&)>& read);
#endif

protected:
  vtkPatchContourFilter() = default;
  ~vtkPatchContourFilter() override = default;

private:
  vtkPatchContourFilter(const vtkPatchContourFilter&) = delete;
  void operator=(const vtkPatchContourFilter&) = delete;
};

#endif
