// SPDX-License-Identifier: BSD-3-Clause
#ifndef vtkRegionContourFilter_h
#define vtkRegionContourFilter_h

/**
 * @class vtkRegionContourFilter
 * @brief Base of the filters that give the whole surface. They can close, smooth and simplify it,
 * and pick and measure its regions.
 *
 * A region is a connected component of the surface, as vtkPolyDataConnectivityFilter finds it; one
 * cell can hold some of two regions. A region's size is its number of triangles, or of segments for
 * 2D cells. The region options are ExtractionMode, MinimumRegionSize, ColorRegions and
 * ComputeMeasures.
 *
 * The solid is the volume that the surface bounds: where the values are at or above the isovalue,
 * or with InsideOut below it.
 *
 * The finishing options are SmoothingIterations, TargetReduction and Manifold. They apply in that
 * order to the regions that are chosen, and always give triangles. Normals, RegionId and the
 * measures then describe the final surface.
 *
 * @warning With Capping or any of the region or finishing options, the ranks of a parallel pipeline
 * work together, so all must update. Each block has regions of its own, and is finished on its own,
 * unless RegionsSpanBlocks is on.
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
   * Set/Get which connected regions to give: all, the largest, or the one closest to ClosestPoint.
   * The regions of all the isovalues compete. Each block chooses its own, unless RegionsSpanBlocks
   * is on. Default: ALL_REGIONS.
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
   * Set/Get the point by which the mode CLOSEST_POINT_REGION chooses. It gives the region that has
   * the surface point nearest to this one. Default: (0, 0, 0).
   */
  vtkSetVector3Macro(ClosestPoint, double);
  vtkGetVector3Macro(ClosestPoint, double);
  ///@}

  ///@{
  /**
   * Set/Get the fewest triangles, or segments for isolines, that a region must have. Smaller
   * regions are left out before ExtractionMode chooses. Default: 0.
   */
  vtkSetClampMacro(MinimumRegionSize, vtkIdType, 0, VTK_ID_MAX);
  vtkGetMacro(MinimumRegionSize, vtkIdType);
  ///@}

  ///@{
  /**
   * Set/Get whether to add the point array "RegionId" as the active scalars. It is 0 for the
   * largest region in the output, 1 for the next, and so on. Default: off.
   */
  vtkSetMacro(ColorRegions, vtkTypeBool);
  vtkGetMacro(ColorRegions, vtkTypeBool);
  vtkBooleanMacro(ColorRegions, vtkTypeBool);
  ///@}

  ///@{
  /**
   * Set/Get whether to close the surface with caps, where the solid meets the data's boundary or a
   * missing cell (one that is hidden or has a NaN corner). The cell array "Cap" is then 1 on the
   * caps, and 0 elsewhere. Default: off.
   */
  vtkSetMacro(Capping, vtkTypeBool);
  vtkGetMacro(Capping, vtkTypeBool);
  vtkBooleanMacro(Capping, vtkTypeBool);
  ///@}

  ///@{
  /**
   * Set/Get whether the solid is where the values are below the isovalue, and not where they are at
   * or above it. Normals and winding turn with it, so that they face out of the solid. Default:
   * off.
   */
  vtkSetMacro(InsideOut, vtkTypeBool);
  vtkGetMacro(InsideOut, vtkTypeBool);
  vtkBooleanMacro(InsideOut, vtkTypeBool);
  ///@}

  ///@{
  /**
   * Set/Get whether to measure each region. That adds the point array "RegionId", and the field
   * arrays "RegionArea", "RegionVolume", "RegionCentroid" and "RegionClosed", with a tuple for each
   * id. A cavity's volume is negative, and an open region's is NaN. Default: off.
   */
  vtkSetMacro(ComputeMeasures, vtkTypeBool);
  vtkGetMacro(ComputeMeasures, vtkTypeBool);
  vtkBooleanMacro(ComputeMeasures, vtkTypeBool);
  ///@}

  ///@{
  /**
   * Set/Get whether a region goes on from one block of a composite input into the next, where they
   * meet. There are then no caps between those blocks. Default: off.
   */
  vtkSetMacro(RegionsSpanBlocks, vtkTypeBool);
  vtkGetMacro(RegionsSpanBlocks, vtkTypeBool);
  vtkBooleanMacro(RegionsSpanBlocks, vtkTypeBool);
  ///@}

  ///@{
  /**
   * Set/Get how far to smooth away the staircase of voxels. Each region keeps its volume. Caps,
   * open rims and parts that are too thin to smooth stay in place. 10 to 20 suit most data.
   * Default: 0.
   */
  vtkSetClampMacro(SmoothingIterations, int, 0, 1000);
  vtkGetMacro(SmoothingIterations, int);
  ///@}

  ///@{
  /**
   * Set/Get the share of the triangles to remove: 0.9 leaves a tenth. The points on open rims and
   * on the seams between blocks and ranks all stay. Default: 0.
   */
  vtkSetClampMacro(TargetReduction, double, 0, 1);
  vtkGetMacro(TargetReduction, double);
  ///@}

  ///@{
  /**
   * Set/Get whether to give every edge at most two triangles, and every point one fan of them.
   * Where the solid touches itself, each side gets points of its own, a little apart. Default: off.
   */
  vtkSetMacro(Manifold, vtkTypeBool);
  vtkGetMacro(Manifold, vtkTypeBool);
  vtkBooleanMacro(Manifold, vtkTypeBool);
  ///@}

  /**
   * Returns an estimate of how far TargetReduction moved the surface in the last update, as a
   * distance. It is the greatest among this rank's blocks, each of which has its own in the field
   * array "ReductionError".
   */
  double GetReductionError();

  /**
   * Returns the number of regions in the last update's output, over all its blocks. With any of the
   * region options, the count is over all ranks too.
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
  int SmoothingIterations = 0;
  double TargetReduction = 0;
  vtkTypeBool Manifold = 0;
};

#endif
