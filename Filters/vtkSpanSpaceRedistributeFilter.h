// SPDX-License-Identifier: BSD-3-Clause
#ifndef vtkSpanSpaceRedistributeFilter_h
#define vtkSpanSpaceRedistributeFilter_h

/**
 * @class vtkSpanSpaceRedistributeFilter
 * @brief Deals cells among ranks so that every isovalue gives each rank equal work.
 *
 * A spatial partition leaves most ranks idle when the surface lies in one part of the data. This
 * filter deals cells round-robin in the order of a fine lattice over span space, once. Contour its
 * output by the same array. Point and cell arrays travel along, and each dataset becomes an
 * unstructured grid; ghost cells are dropped. On one rank, the input is passed through.
 *
 * H.-W. Shen, C. D. Hansen, Y. Livnat and C. R. Johnson, "Isosurfacing in Span Space with Utmost
 * Efficiency (ISSUE)", IEEE Visualization 1996, section 4.
 *
 * @warning Neighbouring cells end up on different ranks. So points are repeated, normals show
 * seams, and regions mean nothing.
 *
 * @sa vtkSpanSpaceContourFilter
 */

#include "vtkFastContourFiltersModule.h" // for the export macro

#include <vtkPassInputTypeAlgorithm.h>
#include <vtkSmartPointer.h>

#include <vector>

class vtkDataSet;
class vtkIntArray;
class vtkMultiProcessController;

class VTKFASTCONTOURFILTERS_EXPORT vtkSpanSpaceRedistributeFilter : public vtkPassInputTypeAlgorithm
{
public:
  static vtkSpanSpaceRedistributeFilter* New();
  vtkTypeMacro(vtkSpanSpaceRedistributeFilter, vtkPassInputTypeAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  ///@{
  /**
   * Default: the global controller.
   */
  void SetController(vtkMultiProcessController* controller);
  vtkMultiProcessController* GetController();
  ///@}

  ///@{
  /**
   * The component to balance, of the array that SetInputArrayToProcess chooses (by default the
   * active point scalars). Default: 0.
   */
  vtkSetMacro(ArrayComponent, int);
  vtkGetMacro(ArrayComponent, int);
  ///@}

  ///@{
  /**
   * Bricks of BlockSize cubed cells stay together. The default, 1, balances best. Larger bricks, or
   * 0 for the contour filters' own, repeat fewer points and leave fewer seams.
   */
  vtkSetClampMacro(BlockSize, int, 0, VTK_INT_MAX);
  vtkGetMacro(BlockSize, int);
  ///@}

  /**
   * To plan a run: the rank that each cell of a dataset would go to, were it all on the first of
   * `numberOfRanks`; -1 for a ghost cell. Nothing is sent.
   */
  void ComputeAssignment(vtkDataSet* data, int numberOfRanks, vtkIntArray* ranks);

protected:
  vtkSpanSpaceRedistributeFilter();
  ~vtkSpanSpaceRedistributeFilter() override;

  int FillInputPortInformation(int port, vtkInformation* info) override;
  int RequestDataObject(vtkInformation* request, vtkInformationVector** inputVector,
    vtkInformationVector* outputVector) override;
  int RequestUpdateExtent(vtkInformation* request, vtkInformationVector** inputVector,
    vtkInformationVector* outputVector) override;
  int RequestData(vtkInformation* request, vtkInformationVector** inputVector,
    vtkInformationVector* outputVector) override;

private:
  vtkSpanSpaceRedistributeFilter(const vtkSpanSpaceRedistributeFilter&) = delete;
  void operator=(const vtkSpanSpaceRedistributeFilter&) = delete;

  bool IsParallel();
  std::vector<std::vector<int>> Distribute(vtkDataObject* input, int ranks, int self);

  vtkSmartPointer<vtkMultiProcessController> Controller;
  int ArrayComponent = 0;
  int BlockSize = 1;
};

#endif
