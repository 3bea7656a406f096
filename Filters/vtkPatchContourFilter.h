// SPDX-License-Identifier: BSD-3-Clause
#ifndef vtkPatchContourFilter_h
#define vtkPatchContourFilter_h

/**
 * @class vtkPatchContourFilter
 * @brief Gives the visible surface of a 3D image patch by patch, for a caller that keeps patches.
 *
 * A patch is all of one isosurface in one tile of 15³ cells, counted from the start of the extent.
 * It does not depend on the camera. Neither method needs an Update.
 *
 * @sa vtkViewDependentContourFilter
 */

#include "vtkViewDependentContourFilter.h"

#include <array>

class VTKFASTCONTOURFILTERS_EXPORT vtkPatchContourFilter : public vtkViewDependentContourFilter
{
public:
  static vtkPatchContourFilter* New();
  vtkTypeMacro(vtkPatchContourFilter, vtkViewDependentContourFilter);

#ifndef __VTK_WRAP__
  struct Place
  {
    double Value;
    std::array<vtkIdType, 3> Tile;
  };

  /**
   * The patches of which the camera may see a part.
   */
  std::vector<Place> FindVisiblePatches();

  /**
   * Calls `take(i, triangles)` for each place, in order. The points are doubles, with normals.
   */
  void CutPatches(
    const std::vector<Place>& places, const std::function<void(std::size_t, vtkPolyData*)>& take);
#endif

protected:
  vtkPatchContourFilter() = default;
  ~vtkPatchContourFilter() override = default;

private:
  vtkPatchContourFilter(const vtkPatchContourFilter&) = delete;
  void operator=(const vtkPatchContourFilter&) = delete;
};

#endif
