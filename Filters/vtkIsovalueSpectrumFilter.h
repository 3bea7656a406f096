// SPDX-License-Identifier: BSD-3-Clause
#ifndef vtkIsovalueSpectrumFilter_h
#define vtkIsovalueSpectrumFilter_h

/**
 * @class vtkIsovalueSpectrumFilter
 * @brief Tabulates how many cells each isovalue cuts, to show where the surfaces are.
 *
 * The output has a row for each of NumberOfSamples evenly spaced isovalues, and three columns.
 * "Isovalue" is the value. "ActiveCells" counts the cells that it cuts, which estimates the
 * surface's area. "CellsBelow" counts the cells wholly below it, which estimates the volume
 * outside. The counts are those of vtkSpanSpaceContourFilter's count mode, summed over all blocks.
 * In a parallel pipeline they are summed over the ranks too, and only rank 0 has rows.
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
   * The component to count by, of the array that SetInputArrayToProcess chooses (by default the
   * active point scalars). Default: 0.
   */
  vtkSetMacro(ArrayComponent, int);
  vtkGetMacro(ArrayComponent, int);
  ///@}

  ///@{
  /**
   * The number of rows. Default: 256.
   */
  vtkSetClampMacro(NumberOfSamples, int, 2, VTK_INT_MAX);
  vtkGetMacro(NumberOfSamples, int);
  ///@}

  ///@{
  /**
   * The first and last isovalue are the data's least and greatest, unless UseCustomRange is on.
   */
  vtkSetMacro(UseCustomRange, vtkTypeBool);
  vtkGetMacro(UseCustomRange, vtkTypeBool);
  vtkBooleanMacro(UseCustomRange, vtkTypeBool);
  vtkSetVector2Macro(CustomRange, double);
  vtkGetVector2Macro(CustomRange, double);
  ///@}

  ///@{
  /**
   * Add the columns "Area", of the isosurface without caps, and "Volume", of the solid at or above
   * the isovalue. Each row then costs a surface. Default: off.
   */
  vtkSetMacro(ComputeMeasures, vtkTypeBool);
  vtkGetMacro(ComputeMeasures, vtkTypeBool);
  vtkBooleanMacro(ComputeMeasures, vtkTypeBool);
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
  std::unique_ptr<fastcontour::Engine> OwnEngine;
};

#endif
