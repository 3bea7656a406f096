// SPDX-License-Identifier: BSD-3-Clause
#ifndef vtkPropagationContourFilter_h
#define vtkPropagationContourFilter_h

/**
 * @class vtkPropagationContourFilter
 * @brief Base of the filters that grow the surface from seed cells.
 *
 * The index is a small set of cells, the seeds, that touches every connected component of every
 * isosurface. An update finds the seeds that the isovalue cuts, and follows the surface from each
 * into the neighbouring cells. Subclasses differ in how they choose the seeds.
 *
 * @sa vtkSeedSetContourFilter vtkExtremaSkeletonContourFilter vtkRegionContourFilter
 */

#include "vtkRegionContourFilter.h"

class vtkIdList;

class VTKFASTCONTOURFILTERS_EXPORT vtkPropagationContourFilter : public vtkRegionContourFilter
{
public:
  vtkAbstractTypeMacro(vtkPropagationContourFilter, vtkRegionContourFilter);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  ///@{
  /**
   * Set/Get whether the output shows the seeds, as a vertex at the centre of each seed cell, in
   * place of the surface. Default: off.
   */
  vtkSetMacro(OutputSeedCells, vtkTypeBool);
  vtkGetMacro(OutputSeedCells, vtkTypeBool);
  vtkBooleanMacro(OutputSeedCells, vtkTypeBool);
  ///@}

  /**
   * Returns the number of seed cells, over all blocks. It brings the input up to date, and builds
   * the index if need be.
   */
  vtkIdType GetNumberOfSeedCells();

  /**
   * Fills `ids` with the ids of the seed cells, in ascending order. For a composite input, the ids
   * count on through the blocks that have the array. It brings the input up to date, and builds the
   * index if need be.
   */
  void GetSeedCellIds(vtkIdList* ids);

protected:
  vtkPropagationContourFilter() = default;
  ~vtkPropagationContourFilter() override = default;

  void Configure(fastcontour::Options& options) override;

private:
  vtkPropagationContourFilter(const vtkPropagationContourFilter&) = delete;
  void operator=(const vtkPropagationContourFilter&) = delete;

  vtkTypeBool OutputSeedCells = 0;
};

#endif
