// SPDX-License-Identifier: BSD-3-Clause
#ifndef vtkRegionContourFilter_h
#define vtkRegionContourFilter_h

/**
 * @class vtkRegionContourFilter
 * @brief Base of the filters that give the whole surface, and can close it, and pick and measure
 * its regions.
 *
 * A region is a connected piece of the surface, as vtkPolyDataConnectivityFilter finds it; one cell
 * can hold parts of two. Its size is its number of triangles, or of segments for 2D cells.
 *
 * @warning With Capping or any of the region options, the ranks of a parallel pipeline work
 * together, so all must update. Each block has regions of its own, unless RegionsSpanBlocks is on.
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

  ///@{
  /**
   * Close the surface where the solid meets the data's boundary, or a missing cell. The cell array
   * "Cap" is 1 on what closes it. Default: off.
   */
  vtkSetMacro(Capping, vtkTypeBool);
  vtkGetMacro(Capping, vtkTypeBool);
  vtkBooleanMacro(Capping, vtkTypeBool);
  ///@}

  ///@{
  /**
   * The solid is where the values are below the isovalue. Normals and winding turn with it.
   * Default: off.
   */
  vtkSetMacro(InsideOut, vtkTypeBool);
  vtkGetMacro(InsideOut, vtkTypeBool);
  vtkBooleanMacro(InsideOut, vtkTypeBool);
  ///@}

  ///@{
  /**
   * Add "RegionId", and the field arrays "RegionArea", "RegionVolume", "RegionCentroid" and
   * "RegionClosed" with a tuple for each id. A cavity's volume is negative, and an open region's is
   * NaN. Default: off.
   */
  vtkSetMacro(ComputeMeasures, vtkTypeBool);
  vtkGetMacro(ComputeMeasures, vtkTypeBool);
  vtkBooleanMacro(ComputeMeasures, vtkTypeBool);
  ///@}

  ///@{
  /**
   * Regions go on where the blocks of a composite input meet, and there are no caps between those.
   * Default: off.
   */
  vtkSetMacro(RegionsSpanBlocks, vtkTypeBool);
  vtkGetMacro(RegionsSpanBlocks, vtkTypeBool);
  vtkBooleanMacro(RegionsSpanBlocks, vtkTypeBool);
  ///@}

  /**
   * The number of regions in the output, over all its blocks; with any of the region options, over
   * all ranks too.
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
  vtkTypeBool Capping = 0;
  vtkTypeBool InsideOut = 0;
  vtkTypeBool ComputeMeasures = 0;
  vtkTypeBool RegionsSpanBlocks = 0;
};

#endif
