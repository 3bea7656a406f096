// SPDX-License-Identifier: BSD-3-Clause
#ifndef vtkSpanSpaceRedistributeFilter_h
#define vtkSpanSpaceRedistributeFilter_h

/**
 * @class vtkSpanSpaceRedistributeFilter
 * @brief Distributes cells among ranks so that every isovalue gives each rank equal work.
 *
 * A spatial partition leaves most ranks idle when the surface lies in one corner of the data. This
 * filter distributes the cells round-robin, once, in the order of a fine lattice over span space,
 * in which a cell is the point (least value, greatest value). Contour its output by the same array.
 * Point and cell arrays travel along, and each dataset becomes an unstructured grid; ghost cells
 * are dropped. On one rank, the input is passed through.
 *
 * H.-W. Shen, C. D. Hansen, Y. Livnat and C. R. Johnson, "Isosurfacing in Span Space with Utmost
 * Efficiency (ISSUE)", IEEE Visualization 1996, section 4.
 *
 * @warning Neighbouring cells end up on different ranks. So points are repeated, normals show
 * seams, and the contour filters' region options and caps are slow.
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
   * Set/Get the controller among whose ranks the cells are distributed. With none, the input is
   * passed through. Default: the global controller at the time that the filter is made.
   */
  void SetController(vtkMultiProcessController* controller);
  vtkMultiProcessController* GetController();
  ///@}

  ///@{
  /**
   * Set/Get which component to balance the work for, counting from 0. The array is the one that
   * SetInputArrayToProcess chooses, by default the active point scalars. Default: 0.
   */
  vtkSetMacro(ArrayComponent, int);
  vtkGetMacro(ArrayComponent, int);
  ///@}

  ///@{
  /**
   * Set/Get how many cells lie along the edge of a brick, whose cells stay together on one rank.
   * Larger bricks, or 0 for the contour filters' own, repeat fewer points and leave fewer seams.
   * Default: 1, which balances best.
   */
  vtkSetClampMacro(BlockSize, int, 0, VTK_INT_MAX);
  vtkGetMacro(BlockSize, int);
  ///@}

  /**
   * Fills `ranks` with the rank that each cell of `data` would go to, if there were `numberOfRanks`
   * ranks and the first held all the cells. A ghost cell gets -1. Nothing is sent, so a single
   * process can use this to plan a run.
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

  /**
   * Returns the rank that each cell of each dataset goes to, or -1 for a ghost cell. `input` is
   * what the rank `self` holds, out of `ranks` in all.
   */
  std::vector<std::vector<int>> Distribute(vtkDataObject* input, int ranks, int self);

  vtkSmartPointer<vtkMultiProcessController> Controller;
  int ArrayComponent = 0;
  int BlockSize = 1;
};

#endif
