// SPDX-License-Identifier: BSD-3-Clause
#ifndef vtkPVSpectrumInformation_h
#define vtkPVSpectrumInformation_h

/**
 * @class vtkPVSpectrumInformation
 * @brief Fetches from a contour filter about how many cells each of some isovalues cuts.
 *
 * Set the isovalues, and gather this from the filter's proxy. The counts are summed over the ranks.
 * No pipeline is updated.
 *
 * @sa vtkIndexedContourFilter::EstimateSpectrum
 */

#include "vtkFastContourRemotingModule.h" // for the export macro

#include <vtkPVInformation.h>

#include <vector>

class VTKFASTCONTOURREMOTING_EXPORT vtkPVSpectrumInformation : public vtkPVInformation
{
public:
  static vtkPVSpectrumInformation* New();
  vtkTypeMacro(vtkPVSpectrumInformation, vtkPVInformation);

  /**
   * Asks for `count` evenly spaced isovalues, from `first` to `last`.
   */
  void SetIsovalues(double first, double last, int count);

  /**
   * Returns the count for each isovalue, or none if the filter's input cannot be contoured.
   */
  const std::vector<double>& GetActiveCells() const { return this->ActiveCells; }

  void CopyFromObject(vtkObject* filter) override;
  void AddInformation(vtkPVInformation* other) override;
  void CopyToStream(vtkClientServerStream* stream) override;
  void CopyFromStream(const vtkClientServerStream* stream) override;
  void CopyParametersToStream(vtkMultiProcessStream& stream) override;
  void CopyParametersFromStream(vtkMultiProcessStream& stream) override;

protected:
  vtkPVSpectrumInformation() = default;
  ~vtkPVSpectrumInformation() override = default;

private:
  vtkPVSpectrumInformation(const vtkPVSpectrumInformation&) = delete;
  void operator=(const vtkPVSpectrumInformation&) = delete;

  double First = 0;
  double Last = 1;
  int Count = 2;
  std::vector<double> ActiveCells;
};

#endif
