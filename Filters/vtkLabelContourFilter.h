// SPDX-License-Identifier: BSD-3-Clause
#ifndef vtkLabelContourFilter_h
#define vtkLabelContourFilter_h

/**
 * @class vtkLabelContourFilter
 * @brief Gives a surface for each label of a segmentation, from an index of the labels.
 *
 * A label's surface is the one that Contour gives at 0.5 for an array that is 1 where the points
 * hold that label, and 0 elsewhere. The first update lists the labels in each brick of cells, and
 * later ones read only the bricks of the labels that are asked for. The input is an image, a
 * rectilinear grid or a curvilinear grid, with a point array of integers or of whole floats.
 *
 * The contour values name the labels. With none, as at first, the filter gives all but the
 * BackgroundLabel. They come in ascending order and share no points. The cell array "Label" is the
 * active scalars, and there are no gradients and no polygons.
 *
 * ExtractionMode chooses a region of each label. For ColorRegions and ComputeMeasures all of a
 * label is one region, and the field array "RegionLabel" says which. SearchStructure and BlockSize
 * have no effect.
 *
 * @sa vtkSpanSpaceContourFilter vtkSurfaceNets3D vtkDiscreteFlyingEdges3D
 */

#include "vtkSpanSpaceContourFilter.h"

class VTKFASTCONTOURFILTERS_EXPORT vtkLabelContourFilter : public vtkSpanSpaceContourFilter
{
public:
  static vtkLabelContourFilter* New();
  vtkTypeMacro(vtkLabelContourFilter, vtkSpanSpaceContourFilter);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  ///@{
  /**
   * Set/Get the label that gets no surface unless it is asked for by name. Default: 0.
   */
  vtkSetMacro(BackgroundLabel, vtkIdType);
  vtkGetMacro(BackgroundLabel, vtkIdType);
  ///@}

  /**
   * Asks for a label beside those that the contour values name. It takes ids beyond 2^53, which a
   * contour value would round. Pass an unsigned id from 2^63 on less 2^64.
   */
  void AddLabel(vtkIdType label);

  /**
   * Removes the contour values and what AddLabel added, so that the filter gives all labels.
   */
  void RemoveAllLabels();

protected:
  vtkLabelContourFilter();
  ~vtkLabelContourFilter() override = default;

  void Configure(fastcontour::Options& options) override;

private:
  vtkLabelContourFilter(const vtkLabelContourFilter&) = delete;
  void operator=(const vtkLabelContourFilter&) = delete;

  vtkIdType BackgroundLabel = 0;
  std::vector<vtkIdType> AddedLabels;
};

#endif
