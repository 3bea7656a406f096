// SPDX-License-Identifier: BSD-3-Clause
#ifndef vtkSpanSpaceContourFilter_h
#define vtkSpanSpaceContourFilter_h

/**
 * @class vtkSpanSpaceContourFilter
 * @brief Contours any dataset through an index of the value ranges of bricks of cells.
 *
 * Each brick is a point (least value, greatest value) of span space, and an isovalue selects a
 * quadrant of those points. This is the filter to choose unless you need only what a camera
 * sees: its index is the quickest to build, and its updates are the fastest.
 *
 * H.-W. Shen, C. D. Hansen, Y. Livnat and C. R. Johnson, "Isosurfacing in Span Space with Utmost
 * Efficiency (ISSUE)", IEEE Visualization 1996. Y. Livnat, "NOISE, WISE and SAGE: Algorithms for
 * Rapid Isosurface Generation", dissertation, University of Utah, 1999.
 *
 * @sa vtkRegionContourFilter vtkIsovalueSpectrumFilter
 */

#include "vtkRegionContourFilter.h"

class VTKFASTCONTOURFILTERS_EXPORT vtkSpanSpaceContourFilter : public vtkRegionContourFilter
{
public:
  static vtkSpanSpaceContourFilter* New();
  vtkTypeMacro(vtkSpanSpaceContourFilter, vtkRegionContourFilter);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  enum SearchStructures
  {
    LATTICE = 0,
    KD_TREE = 1,
    INTERVAL_TREE = 2
  };

  ///@{
  /**
   * How span space is searched. All three select the same cells. KD_TREE takes the least memory,
   * and after a small change of isovalue looks only for the cells that differ. Default:
   * INTERVAL_TREE.
   */
  vtkSetClampMacro(SearchStructure, int, LATTICE, INTERVAL_TREE);
  vtkGetMacro(SearchStructure, int);
  void SetSearchStructureToLattice() { this->SetSearchStructure(LATTICE); }
  void SetSearchStructureToKdTree() { this->SetSearchStructure(KD_TREE); }
  void SetSearchStructureToIntervalTree() { this->SetSearchStructure(INTERVAL_TREE); }
  const char* GetSearchStructureAsString();
  ///@}

  ///@{
  /**
   * The index refers to bricks of BlockSize cubed cells. 1 indexes single cells, as the papers do,
   * which takes far more memory. The default, 0, chooses the size that the kernels work in.
   */
  vtkSetClampMacro(BlockSize, int, 0, VTK_INT_MAX);
  vtkGetMacro(BlockSize, int);
  ///@}

  ///@{
  /**
   * Count mode: how many cells have corners on both sides of `value`, and how many have all their
   * corners below it. The counts are exact, build no surface, and take logarithmic time after a
   * first call that reads the data. Missing cells, ghost cells and vertices are not counted. Bad
   * input gives an error and 0.
   */
  vtkIdType CountActiveCells(double value);
  vtkIdType CountCellsBelow(double value);
  ///@}

protected:
  vtkSpanSpaceContourFilter() = default;
  ~vtkSpanSpaceContourFilter() override = default;

  void Configure(fastcontour::Options& options) override;

private:
  vtkSpanSpaceContourFilter(const vtkSpanSpaceContourFilter&) = delete;
  void operator=(const vtkSpanSpaceContourFilter&) = delete;

  vtkIdType Count(double value, bool below);

  int SearchStructure = INTERVAL_TREE;
  int BlockSize = 0;
};

#endif
