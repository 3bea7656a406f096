// SPDX-License-Identifier: BSD-3-Clause
#ifndef vtkPropagationContourFilter_h
#define vtkPropagationContourFilter_h

/**
 * @class vtkPropagationContourFilter
 * @brief Base of the filters that grow the surface from seed cells.
 *
 * The index is a small set of cells that touches every component of every isosurface.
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
   * Give a vertex at the centre of each seed cell, and no surface. Default: off.
   */
  vtkSetMacro(OutputSeedCells, vtkTypeBool);
  vtkGetMacro(OutputSeedCells, vtkTypeBool);
  vtkBooleanMacro(OutputSeedCells, vtkTypeBool);
  ///@}

  ///@{
  /**
   * The seed cells, with ids in ascending order. These calls build the index if need be. For a
   * composite input, the ids count on through the blocks that have the array.
   */
  vtkIdType GetNumberOfSeedCells();
  void GetSeedCellIds(vtkIdList* ids);
  ///@}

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
