// SPDX-License-Identifier: BSD-3-Clause
#ifndef vtkRegionTableFilter_h
#define vtkRegionTableFilter_h

/**
 * @class vtkRegionTableFilter
 * @brief Lists each measured region of a surface once, the greatest volume first.
 *
 * The input is the output of a contour filter with ComputeMeasures on. That has the measures as
 * field data, of which every block and every rank may hold a copy. The output is a vtkTable with
 * one row for each region, so its columns can be summed. In a parallel pipeline, only rank 0 has
 * rows. Open regions have no volume, and come last.
 *
 * The columns are "EnclosedVolume", which is the field array "RegionVolume", and then "RegionArea",
 * "RegionCentroid", "RegionClosed" and "RegionId". For a composite input there is also
 * "SourceBlock", which is the flat index of the region's block, or -1 if regions span blocks.
 *
 * @sa vtkRegionContourFilter
 */

#include "vtkFastContourFiltersModule.h" // for the export macro

#include <vtkTableAlgorithm.h>

class VTKFASTCONTOURFILTERS_EXPORT vtkRegionTableFilter : public vtkTableAlgorithm
{
public:
  static vtkRegionTableFilter* New();
  vtkTypeMacro(vtkRegionTableFilter, vtkTableAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

protected:
  vtkRegionTableFilter() = default;
  ~vtkRegionTableFilter() override = default;

  int FillInputPortInformation(int port, vtkInformation* info) override;
  int RequestData(vtkInformation* request, vtkInformationVector** inputVector,
    vtkInformationVector* outputVector) override;

private:
  vtkRegionTableFilter(const vtkRegionTableFilter&) = delete;
  void operator=(const vtkRegionTableFilter&) = delete;
};

#endif
