// SPDX-License-Identifier: BSD-3-Clause
#ifndef vtkExtremaSkeletonContourFilter_h
#define vtkExtremaSkeletonContourFilter_h

/**
 * @class vtkExtremaSkeletonContourFilter
 * @brief Contours by propagation from a skeleton that joins the extrema, and picks regions.
 *
 * This filter grows each isosurface from seed cells. The seeds are what remains when the domain is
 * thinned as far as its topology and the field's extrema allow. For a smooth field in a volume,
 * that is a few threads of cells. The filter gives the same surface as vtkSpanSpaceContourFilter,
 * and has only the properties of vtkPropagationContourFilter.
 *
 * S. P. Mahaadevan, "Isosurface Extraction in the Visualization Toolkit Using the Extrema Skeleton
 * Algorithm", master's thesis, University of Tennessee, 2003.
 *
 * @sa vtkPropagationContourFilter vtkSeedSetContourFilter
 */

#include "vtkPropagationContourFilter.h"

class VTKFASTCONTOURFILTERS_EXPORT vtkExtremaSkeletonContourFilter
  : public vtkPropagationContourFilter
{
public:
  static vtkExtremaSkeletonContourFilter* New();
  vtkTypeMacro(vtkExtremaSkeletonContourFilter, vtkPropagationContourFilter);

protected:
  vtkExtremaSkeletonContourFilter() = default;
  ~vtkExtremaSkeletonContourFilter() override = default;

  void Configure(fastcontour::Options& options) override;

private:
  vtkExtremaSkeletonContourFilter(const vtkExtremaSkeletonContourFilter&) = delete;
  void operator=(const vtkExtremaSkeletonContourFilter&) = delete;
};

#endif
