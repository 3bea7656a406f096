// SPDX-License-Identifier: BSD-3-Clause
#ifndef vtkPropagationContourFilter_h
#define vtkPropagationContourFilter_h

/**
 * @class vtkPropagationContourFilter
 * @brief Base of the filters that grow the surface from seed cells, and can pick its regions.
 *
 * The index is a small set of cells that touches every component of every isosurface. A region is
 * a connected piece of the surface, as vtkPolyDataConnectivityFilter finds it; one cell can hold
 * parts of two. Its size is its number of triangles, or of segments for 2D cells.
 *
 * @warning Regions are found in each block, and on each rank, on their own. The largest region of
 * a multiblock dataset is thus the largest of each block.
 *
 * @sa vtkSeedSetContourFilter vtkExtremaSkeletonContourFilter vtkIndexedContourFilter
 */

#include "vtkIndexedContourFilter.h"

class vtkIdList;

namespace fastcontour
{
struct SeedWord;
}

class VTKFASTCONTOURFILTERS_EXPORT vtkPropagationContourFilter : public vtkIndexedContourFilter
{
public:
  vtkAbstractTypeMacro(vtkPropagationContourFilter, vtkIndexedContourFilter);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  enum ExtractionModes
  {
    ALL_REGIONS = 0,
    LARGEST_REGION = 1,
    CLOSEST_POINT_REGION = 2
  };

  ///@{
  /**
   * Which regions to give, among those of all the isovalues. Default: ALL_REGIONS.
   */
  vtkSetClampMacro(ExtractionMode, int, ALL_REGIONS, CLOSEST_POINT_REGION);
  vtkGetMacro(ExtractionMode, int);
  void SetExtractionModeToAllRegions() { this->SetExtractionMode(ALL_REGIONS); }
  void SetExtractionModeToLargestRegion() { this->SetExtractionMode(LARGEST_REGION); }
  void SetExtractionModeToClosestPointRegion() { this->SetExtractionMode(CLOSEST_POINT_REGION); }
  const char* GetExtractionModeAsString();
  ///@}

  ///@{
  /**
   * CLOSEST_POINT_REGION gives the region that has the surface point nearest to this.
   */
  vtkSetVector3Macro(ClosestPoint, double);
  vtkGetVector3Macro(ClosestPoint, double);
  ///@}

  ///@{
  /**
   * Smaller regions are left out before the mode chooses. Default: 0.
   */
  vtkSetClampMacro(MinimumRegionSize, vtkIdType, 0, VTK_ID_MAX);
  vtkGetMacro(MinimumRegionSize, vtkIdType);
  ///@}

  ///@{
  /**
   * Add the point array "RegionId" as the active scalars: 0 for the largest region that is given,
   * 1 for the next, and so on. Default: off.
   */
  vtkSetMacro(ColorRegions, vtkTypeBool);
  vtkGetMacro(ColorRegions, vtkTypeBool);
  vtkBooleanMacro(ColorRegions, vtkTypeBool);
  ///@}

  ///@{
  /**
   * Give a vertex at the centre of each seed cell, and no surface. Default: off.
   */
  vtkSetMacro(OutputSeedCells, vtkTypeBool);
  vtkGetMacro(OutputSeedCells, vtkTypeBool);
  vtkBooleanMacro(OutputSeedCells, vtkTypeBool);
  ///@}

  /**
   * The number of regions in the output, over all its blocks. It is counted on each call.
   */
  vtkIdType GetNumberOfExtractedRegions();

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

  virtual std::vector<fastcontour::SeedWord> FindSeeds(
    const fastcontour::Block& block, fastcontour::Executor& executor) = 0;

  std::unique_ptr<fastcontour::Index> MakeIndex(const fastcontour::Block& block,
    fastcontour::RecordReader* saved, fastcontour::Executor& executor) override;
  fastcontour::Surface Extract(fastcontour::BlockContour& contour) override;

private:
  vtkPropagationContourFilter(const vtkPropagationContourFilter&) = delete;
  void operator=(const vtkPropagationContourFilter&) = delete;

  int ExtractionMode = ALL_REGIONS;
  double ClosestPoint[3] = { 0, 0, 0 };
  vtkIdType MinimumRegionSize = 0;
  vtkTypeBool ColorRegions = 0;
  vtkTypeBool OutputSeedCells = 0;
};

#endif
