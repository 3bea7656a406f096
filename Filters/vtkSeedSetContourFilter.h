// SPDX-License-Identifier: BSD-3-Clause
#ifndef vtkSeedSetContourFilter_h
#define vtkSeedSetContourFilter_h

/**
 * @class vtkSeedSetContourFilter
 * @brief Contours by propagation from a seed set, and picks connected regions.
 *
 * One sweep finds the seeds: by range propagation on structured grids, and by reducing the graph
 * of cells on meshes. Choose this filter to get the largest region, the one near a point, or all
 * but the specks. It builds faster than vtkExtremaSkeletonContourFilter.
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

  std::string GetIndexSettings() override { return "seed set"; }
  std::vector<fastcontour::SeedWord> FindSeeds(
    const fastcontour::Block& block, fastcontour::Executor& executor) override;

private:
  vtkSeedSetContourFilter(const vtkSeedSetContourFilter&) = delete;
  void operator=(const vtkSeedSetContourFilter&) = delete;
};

#endif
