// SPDX-License-Identifier: BSD-3-Clause
#ifndef vtkPatchContourFilter_h
#define vtkPatchContourFilter_h

/**
 * @class vtkPatchContourFilter
 * @brief Gives the visible surface of a 3D image or rectilinear grid patch by patch.
 *
 * A patch is all of one isosurface in one tile of 15³ cells, counted from the start of the extent.
 * It does not depend on the camera. No method needs an Update.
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
  struct Place
  {
    double Value;
    std::array<vtkIdType, 3> Tile;
  };

  /**
   * The patches of which the camera may see a part. Those of which it sees most come first.
   */
  std::vector<Place> FindVisiblePatches();

  /**
   * Calls `take(i, triangles)` for each place, in order. The points are doubles, with normals.
   */
  void CutPatches(
    const std::vector<Place>& places, const std::function<void(std::size_t, vtkPolyData*)>& take);

  /**
   * For the plugin, which cuts patches in a form of its own: calls `read` with the opened input.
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
