// SPDX-License-Identifier: BSD-3-Clause
#ifndef vtkSeedSetContourFilter_h
#define vtkSeedSetContourFilter_h

/**
 * @class vtkSeedSetContourFilter
 * @brief Contours by propagation from a seed set, and picks connected regions.
 *
 * This filter grows each isosurface from seed cells, and reads only the cells that the surface
 * crosses. One sweep finds the seeds: by range propagation on structured grids, and by reducing the
 * graph of cells on meshes. That is faster than building the index of
 * vtkExtremaSkeletonContourFilter. The filter gives the same surface as vtkSpanSpaceContourFilter,
 * and has only the properties of vtkPropagationContourFilter.
 *
 * C. L. Bajaj, V. Pascucci and D. R. Schikore, "Fast Isocontouring for Improved Interactivity",
 * Purdue University, report 96-024, 1996.
 *
 * @sa vtkPropagationContourFilter vtkExtremaSkeletonContourFilter
 */

#include "vtkPropagationContourFilter.h"

class VTKFASTCONTOURFILTERS_EXPORT vtkSeedSetContourFilter : public vtkPropagationContourFilter
{
public:
  static vtkSeedSetContourFilter* New();
  vtkTypeMacro(vtkSeedSetContourFilter, vtkPropagationContourFilter);

protected:
  vtkSeedSetContourFilter() = default;
  ~vtkSeedSetContourFilter() override = default;

  void Configure(fastcontour::Options& options) override;

private:
  vtkSeedSetContourFilter(const vtkSeedSetContourFilter&) = delete;
  void operator=(const vtkSeedSetContourFilter&) = delete;
};

#endif
