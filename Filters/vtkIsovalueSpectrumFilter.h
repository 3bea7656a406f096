// SPDX-License-Identifier: BSD-3-Clause
#ifndef vtkIsovalueSpectrumFilter_h
#define vtkIsovalueSpectrumFilter_h

/**
 * @class vtkIsovalueSpectrumFilter
 * @brief Tabulates how many cells each isovalue cuts, to show where the surfaces are.
 *
 * The input is any dataset or composite dataset. The output is a vtkTable with a row for each of
 * NumberOfSamples evenly spaced isovalues, and three columns. "Isovalue" is the value.
 * "ActiveCells" counts the cells that it cuts, which estimates the surface's area. "CellsBelow"
 * counts the cells wholly below it, which estimates the volume outside.
 *
 * The counts are those of vtkSpanSpaceContourFilter's CountActiveCells and CountCellsBelow, summed
 * over all blocks. In a parallel pipeline they are summed over the ranks too, and only rank 0 has
 * rows.
 *
 * @sa vtkSpanSpaceContourFilter
 */

#include "vtkFastContourFiltersModule.h" // for the export macro

#include <vtkTableAlgorithm.h>

#include <memory>

namespace fastcontour
{
class Engine;
} // namespace fastcontour

class VTKFASTCONTOURFILTERS_EXPORT vtkIsovalueSpectrumFilter : public vtkTableAlgorithm
{
public:
  static vtkIsovalueSpectrumFilter* New();
  vtkTypeMacro(vtkIsovalueSpectrumFilter, vtkTableAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  ///@{
  /**
   * Set/Get which component to count by, counting from 0. The array is the one that
   * SetInputArrayToProcess chooses, by default the active point scalars. Default: 0.
   */
  vtkSetMacro(ArrayComponent, int);
  vtkGetMacro(ArrayComponent, int);
  ///@}

  ///@{
  /**
   * Set/Get how many evenly spaced isovalues to count at, which is the number of rows. It is at
   * least 2. Default: 256.
   */
  vtkSetClampMacro(NumberOfSamples, int, 2, VTK_INT_MAX);
  vtkGetMacro(NumberOfSamples, int);
  ///@}

  ///@{
  /**
   * Set/Get the range of the isovalues. When UseCustomRange is on, CustomRange gives the first and
   * the last. When it is off, they are the data's least and greatest value. Default: off, with a
   * CustomRange of (0, 1).
   */
  vtkSetMacro(UseCustomRange, vtkTypeBool);
  vtkGetMacro(UseCustomRange, vtkTypeBool);
  vtkBooleanMacro(UseCustomRange, vtkTypeBool);
  vtkSetVector2Macro(CustomRange, double);
  vtkGetVector2Macro(CustomRange, double);
  ///@}

  ///@{
  /**
   * Set/Get whether to add two more columns: "Area", of the isosurface without caps, and "Volume",
   * of the solid at or above the isovalue. Each row then costs as much as extracting a surface.
   * Default: off.
   */
  vtkSetMacro(ComputeMeasures, vtkTypeBool);
  vtkGetMacro(ComputeMeasures, vtkTypeBool);
  vtkBooleanMacro(ComputeMeasures, vtkTypeBool);
  ///@}

  ///@{
  /**
   * Set/Get whether an AMR dataset is counted and measured as one grid, as the contour filters take
   * it. If this is off, each block counts on its own. Default: on.
   */
  vtkSetMacro(StitchLevels, vtkTypeBool);
  vtkGetMacro(StitchLevels, vtkTypeBool);
  vtkBooleanMacro(StitchLevels, vtkTypeBool);
  ///@}

protected:
  vtkIsovalueSpectrumFilter();
  ~vtkIsovalueSpectrumFilter() override;

  int FillInputPortInformation(int port, vtkInformation* info) override;
  int RequestData(vtkInformation* request, vtkInformationVector** inputVector,
    vtkInformationVector* outputVector) override;

private:
  vtkIsovalueSpectrumFilter(const vtkIsovalueSpectrumFilter&) = delete;
  void operator=(const vtkIsovalueSpectrumFilter&) = delete;

  int ArrayComponent = 0;
  int NumberOfSamples = 256;
  vtkTypeBool UseCustomRange = 0;
  double CustomRange[2] = { 0, 1 };
  vtkTypeBool ComputeMeasures = 0;
  vtkTypeBool StitchLevels = 1;
  std::unique_ptr<fastcontour::Engine> OwnEngine;
};

#endif
