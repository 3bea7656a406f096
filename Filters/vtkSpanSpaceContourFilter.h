// SPDX-License-Identifier: BSD-3-Clause
#ifndef vtkSpanSpaceContourFilter_h
#define vtkSpanSpaceContourFilter_h

/**
 * @class vtkSpanSpaceContourFilter
 * @brief Contours any dataset through an index of the value ranges of bricks of cells.
 *
 * The cells are grouped into bricks. Each brick is a point (least value, greatest value) of span
 * space, and an isovalue selects a quadrant of those points, so only the bricks that it may cut are
 * read. This is the filter to choose unless you need only what a camera sees: its index is the
 * quickest to build, and its updates are the fastest.
 *
 * H.-W. Shen, C. D. Hansen, Y. Livnat and C. R. Johnson, "Isosurfacing in Span Space with Utmost
 * Efficiency (ISSUE)", IEEE Visualization 1996. Y. Livnat, "NOISE, WISE and SAGE: Algorithms for
 * Rapid Isosurface Generation", dissertation, University of Utah, 1999.
 *
 * @sa vtkRegionContourFilter vtkIsovalueSpectrumFilter
 */

#include "vtkRegionContourFilter.h"

namespace fastcontour
{
class ChunkedInput;
}

class VTKFASTCONTOURFILTERS_EXPORT vtkSpanSpaceContourFilter : public vtkRegionContourFilter
{
public:
  static vtkSpanSpaceContourFilter* New();
  vtkTypeMacro(vtkSpanSpaceContourFilter, vtkRegionContourFilter);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  enum SearchStructures
  {
    LATTICE = 0,
    KD_TREE = 1,
    INTERVAL_TREE = 2
  };

  ///@{
  /**
   * Set/Get the structure in which span space is searched. LATTICE, KD_TREE and INTERVAL_TREE all
   * select the same cells, and so give the same surface. KD_TREE takes the least memory, and after
   * a small change of isovalue looks only for the cells that differ. Default: INTERVAL_TREE.
   */
  vtkSetClampMacro(SearchStructure, int, LATTICE, INTERVAL_TREE);
  vtkGetMacro(SearchStructure, int);
  void SetSearchStructureToLattice() { this->SetSearchStructure(LATTICE); }
  void SetSearchStructureToKdTree() { this->SetSearchStructure(KD_TREE); }
  void SetSearchStructureToIntervalTree() { this->SetSearchStructure(INTERVAL_TREE); }
  const char* GetSearchStructureAsString();
  ///@}

  ///@{
  /**
   * Set/Get how many cells lie along the edge of a brick, which is the unit that is indexed. 1
   * indexes single cells, as the papers do, and takes far more memory. Default: 0, which chooses
   * the size that the cells are contoured in, and is the fastest.
   */
  vtkSetClampMacro(BlockSize, int, 0, VTK_INT_MAX);
  vtkGetMacro(BlockSize, int);
  ///@}

  ///@{
  /**
   * Set/Get how many MiB of a structured input to hold at once. With a limit, the filter updates
   * its upstream for one extent after another: for all of them once, to index the data, and then
   * only for those that a surface needs. It has no effect on other input, on an upstream that has
   * its whole extent in memory anyway, or if only an extent of the output is asked for. Default: 0,
   * which asks for all of the input.
   */
  vtkSetClampMacro(MemoryLimit, int, 0, VTK_INT_MAX);
  vtkGetMacro(MemoryLimit, int);
  ///@}

  /**
   * Returns how many cells have corners on both sides of `value`, and so are cut by it. The count
   * is exact, builds no surface, and takes logarithmic time after a first call that reads the data.
   * Missing cells, ghost cells and vertices are not counted. The filter needs no Update first. Bad
   * input gives an error and 0.
   */
  vtkIdType CountActiveCells(double value);

  /**
   * Returns how many cells have all their corners below `value`. Like CountActiveCells, it is
   * exact, builds no surface, and leaves out missing cells, ghost cells and vertices. Bad input
   * gives an error and 0.
   */
  vtkIdType CountCellsBelow(double value);

  vtkIdType GetIndexMemorySize() override;
  void ReleaseIndex() override;
#ifndef __VTK_WRAP__
  std::vector<double> EstimateSpectrum(double first, double last, int count) override;
#endif

protected:
  vtkSpanSpaceContourFilter();
  ~vtkSpanSpaceContourFilter() override;

  int RequestUpdateExtent(vtkInformation* request, vtkInformationVector** inputVector,
    vtkInformationVector* outputVector) override;
  void Configure(fastcontour::Options& options) override;
  void Execute(vtkDataObject* input, vtkInformation* request, vtkDataObject* output) override;

#ifndef __VTK_WRAP__
  /**
   * Opens the input in GetChunks, and names its saved index in the options. Returns false if it is
   * not to be read in chunks. `request` is the output's information, or null outside an execution.
   */
  virtual bool OpenChunks(fastcontour::Options& options, vtkInformation* request);

  /**
   * Lets a subclass give isovalues that depend on the open chunks.
   */
  virtual void ChooseValues(fastcontour::Options& /*options*/, fastcontour::Executor& /*executor*/)
  {
  }

  fastcontour::ChunkedInput& GetChunks()
  {
    return *this->Chunks;
  }
#endif

private:
  vtkSpanSpaceContourFilter(const vtkSpanSpaceContourFilter&) = delete;
  void operator=(const vtkSpanSpaceContourFilter&) = delete;

  /**
   * Returns how many cells lie wholly below `value` if `below` is set, or else how many it cuts.
   */
  vtkIdType Count(double value, bool below);

  int SearchStructure = INTERVAL_TREE;
  int BlockSize = 0;
  int MemoryLimit = 0;
  std::unique_ptr<fastcontour::ChunkedInput> Chunks;
};

#endif
