// SPDX-License-Identifier: BSD-3-Clause
#ifndef vtkRegionContourFilter_h
#define vtkRegionContourFilter_h

/**
 * @class vtkRegionContourFilter
 * @brief Base of the filters that give the whole surface, and can pick its regions.
 *
 * A region is a connected piece of the surface, as vtkPolyDataConnectivityFilter finds it; one cell
 * can hold parts of two. Its size is its number of triangles, or of segments for 2D cells.
 *
 * @warning Regions are found in each block, and on each rank, on their own. The largest region of
 * a multiblock dataset is thus the largest of each block.
 *
 * @sa vtkSpanSpaceContourFilter vtkPropagationContourFilter vtkIndexedContourFilter
 */

#include "vtkIndexedContourFilter.h"

class VTKFASTCONTOURFILTERS_EXPORT vtkRegionContourFilter : public vtkIndexedContourFilter
{
public:
  vtkAbstractTypeMacro(vtkRegionContourFilter, vtkIndexedContourFilter);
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

  /**
   * The number of regions in the output, over all its blocks. It is counted on each call.
   */
  vtkIdType GetNumberOfExtractedRegions();

protected:
  vtkRegionContourFilter() = default;
  ~vtkRegionContourFilter() override = default;

  void Configure(fastcontour::Options& options) override;

private:
  vtkRegionContourFilter(const vtkRegionContourFilter&) = delete;
  void operator=(const vtkRegionContourFilter&) = delete;

  int ExtractionMode = ALL_REGIONS;
  double ClosestPoint[3] = { 0, 0, 0 };
  vtkIdType MinimumRegionSize = 0;
  vtkTypeBool ColorRegions = 0;
};

#endif
