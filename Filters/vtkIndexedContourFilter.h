// SPDX-License-Identifier: BSD-3-Clause
#ifndef vtkIndexedContourFilter_h
#define vtkIndexedContourFilter_h

/**
 * @class vtkIndexedContourFilter
 * @brief Base of the filters that index the data once, then contour at the cost of the surface.
 *
 * These filters give the surface that vtkContourFilter gives, for every kind of dataset and block
 * by block for composite ones, and take the same properties with ParaView's defaults. The first
 * update builds an index. It lasts through changes of isovalue and of output options, and is
 * rebuilt when the array, the component or the grid changes. Subclasses differ only in how they
 * select cells.
 *
 * A sample is inside when it is not less than the isovalue. Normals point to lower values. Cells
 * that are hidden, or that have a hidden, NaN or infinite corner, give nothing. Ghost cells give
 * nothing unless the consumer asks for ghost levels. Bad input gives one error and an empty output.
 *
 * @warning After editing an array in place, call Modified() on it or on the dataset.
 *
 * @sa vtkSpanSpaceContourFilter vtkContourFilter vtkFlyingEdges3D
 */

#include "vtkFastContourFiltersModule.h" // for the export macro

#include <vtkContourValues.h>
#include <vtkNew.h>
#include <vtkPolyDataAlgorithm.h>
#include <vtkSmartPointer.h>

#include <functional>
#include <memory>
#include <string>
#include <vector>

class vtkIncrementalPointLocator;
class vtkScalarTree;

namespace fastcontour
{
class Engine;
class Executor;
class RequestedPart;
struct BlockInput;
struct Options;
struct PiecePlan;
} // namespace fastcontour

class VTKFASTCONTOURFILTERS_EXPORT vtkIndexedContourFilter : public vtkPolyDataAlgorithm
{
public:
  vtkAbstractTypeMacro(vtkIndexedContourFilter, vtkPolyDataAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  ///@{
  /**
   * The isovalues, as in vtkContourFilter.
   */
  void SetValue(int i, double value) { this->ContourValues->SetValue(i, value); }
  double GetValue(int i) { return this->ContourValues->GetValue(i); }
  double* GetValues() VTK_SIZEHINT(GetNumberOfContours())
  {
    return this->ContourValues->GetValues();
  }
  void GetValues(double* values) { this->ContourValues->GetValues(values); }
  void SetNumberOfContours(int number) { this->ContourValues->SetNumberOfContours(number); }
  vtkIdType GetNumberOfContours() { return this->ContourValues->GetNumberOfContours(); }
  void GenerateValues(int number, double range[2])
  {
    this->ContourValues->GenerateValues(number, range);
  }
  void GenerateValues(int number, double first, double last)
  {
    this->ContourValues->GenerateValues(number, first, last);
  }
  void SetContourValues(const std::vector<double>& values);
  std::vector<double> GetContourValues();
  ///@}

  /**
   * Contour the point array of this name: SetInputArrayToProcess, in short.
   */
  void SetInputArray(const std::string& name);

  ///@{
  /**
   * The component to contour, of the array that SetInputArrayToProcess chooses (by default the
   * active point scalars). A cell array is averaged to the points. Default: 0.
   */
  vtkSetMacro(ArrayComponent, int);
  vtkGetMacro(ArrayComponent, int);
  ///@}

  ///@{
  /**
   * Add the point array "Normals" to surfaces: from the gradient on structured grids, and from the
   * triangles on meshes. Default: on.
   */
  vtkSetMacro(ComputeNormals, vtkTypeBool);
  vtkGetMacro(ComputeNormals, vtkTypeBool);
  vtkBooleanMacro(ComputeNormals, vtkTypeBool);
  ///@}

  ///@{
  /**
   * Add the point array "Gradients" to surfaces of structured grids. Default: off.
   */
  vtkSetMacro(ComputeGradients, vtkTypeBool);
  vtkGetMacro(ComputeGradients, vtkTypeBool);
  vtkBooleanMacro(ComputeGradients, vtkTypeBool);
  ///@}

  ///@{
  /**
   * Add each point's isovalue, as doubles under the contoured array's name. Default: on.
   */
  vtkSetMacro(ComputeScalars, vtkTypeBool);
  vtkGetMacro(ComputeScalars, vtkTypeBool);
  vtkBooleanMacro(ComputeScalars, vtkTypeBool);
  ///@}

  ///@{
  /**
   * When off, the triangles of each cell are merged into polygons. Default: on.
   */
  vtkSetMacro(GenerateTriangles, vtkTypeBool);
  vtkGetMacro(GenerateTriangles, vtkTypeBool);
  vtkBooleanMacro(GenerateTriangles, vtkTypeBool);
  ///@}

  ///@{
  /**
   * A vtkAlgorithm::DesiredOutputPrecision. The default gives doubles if the input has double
   * points, and otherwise floats.
   */
  vtkSetClampMacro(OutputPointsPrecision, int, SINGLE_PRECISION, DEFAULT_PRECISION);
  vtkGetMacro(OutputPointsPrecision, int);
  void SetOutputPointsPrecisionToSingle() { this->SetOutputPointsPrecision(SINGLE_PRECISION); }
  void SetOutputPointsPrecisionToDouble() { this->SetOutputPointsPrecision(DOUBLE_PRECISION); }
  void SetOutputPointsPrecisionToDefault() { this->SetOutputPointsPrecision(DEFAULT_PRECISION); }
  const char* GetOutputPointsPrecisionAsString();
  ///@}

  ///@{
  /**
   * When off, connectivity is 32-bit where it fits, which takes half the memory. Default: on.
   *
   * @warning Several of VTK's filters misread 32-bit connectivity, some of them silently: the
   * subdivision filters and vtkMultiObjectMassProperties among them.
   */
  vtkSetMacro(Use64BitIds, vtkTypeBool);
  vtkGetMacro(Use64BitIds, vtkTypeBool);
  vtkBooleanMacro(Use64BitIds, vtkTypeBool);
  ///@}

  ///@{
  /**
   * If set, the index is loaded from this file when that matches the data, and otherwise built and
   * saved there. Time steps, ranks and blocks each add a suffix. A file that is stale, damaged or
   * cannot be written gives a warning, and one that is not an index is never overwritten.
   */
  vtkSetStringMacro(IndexFileName);
  vtkGetStringMacro(IndexFileName);
  ///@}

  ///@{
  /**
   * These choose vtkContourFilter's strategy. They are kept, so that a program written for it runs,
   * and have no effect: points are always shared, and the index takes a scalar tree's place.
   */
  vtkSetMacro(UseScalarTree, vtkTypeBool);
  vtkGetMacro(UseScalarTree, vtkTypeBool);
  vtkBooleanMacro(UseScalarTree, vtkTypeBool);
  void SetScalarTree(vtkScalarTree* tree);
  vtkScalarTree* GetScalarTree();
  void SetLocator(vtkIncrementalPointLocator* locator);
  vtkIncrementalPointLocator* GetLocator();
  void CreateDefaultLocator();
  vtkSetMacro(FastMode, bool);
  vtkGetMacro(FastMode, bool);
  vtkBooleanMacro(FastMode, bool);
  ///@}

  ///@{
  /**
   * Kept so that a program written for vtkFlyingEdges3D runs. It has no effect: as in
   * vtkContourFilter, the other arrays are always carried. Default: on.
   */
  vtkSetMacro(InterpolateAttributes, vtkTypeBool);
  vtkGetMacro(InterpolateAttributes, vtkTypeBool);
  vtkBooleanMacro(InterpolateAttributes, vtkTypeBool);
  ///@}

  /**
   * How many indices this filter has loaded from files.
   */
  virtual vtkIdType GetNumberOfIndexLoads();

  /**
   * How many indices this filter has built: one for each block, each time its data changed.
   */
  virtual vtkIdType GetNumberOfIndexBuilds();

  /**
   * How often the cells of a mesh were regrouped. New values on the same mesh do not need it.
   */
  vtkIdType GetNumberOfTopologyBuilds();

  /**
   * The bytes that the filter keeps between updates, for all blocks.
   */
  vtkIdType GetIndexMemorySize();

  /**
   * The seconds that building or loading took, in the last update that did either.
   */
  virtual double GetIndexBuildTime();

  /**
   * How many cells the last update looked at, summed over isovalues and blocks.
   */
  virtual vtkIdType GetNumberOfVisitedCells();

  /**
   * Frees the index and any spare output memory. The output stays, and the next execution builds
   * the index again.
   */
  void ReleaseIndex();

  vtkMTimeType GetMTime() override;
  vtkTypeBool ProcessRequest(vtkInformation* request, vtkInformationVector** inputVector,
    vtkInformationVector* outputVector) override;

protected:
  vtkIndexedContourFilter();
  ~vtkIndexedContourFilter() override;

  int FillInputPortInformation(int port, vtkInformation* info) override;
  int FillOutputPortInformation(int port, vtkInformation* info) override;
  int RequestUpdateExtent(vtkInformation* request, vtkInformationVector** inputVector,
    vtkInformationVector* outputVector) override;
  int RequestData(vtkInformation* request, vtkInformationVector** inputVector,
    vtkInformationVector* outputVector) override;

  /**
   * Translates the properties for the engine. Subclasses add their own. Every pass of the pipeline
   * may call it, so it must not throw.
   */
  virtual void Configure(fastcontour::Options& options);

  /**
   * Throws fastcontour::InputError if the properties allow no execution.
   */
  virtual void CheckProperties() {}

#ifndef __VTK_WRAP__
  using Question = std::function<void(
    const std::vector<fastcontour::BlockInput>&, fastcontour::Options&, fastcontour::Executor&)>;

  /**
   * For questions about the input that need no output: brings the input up to date, and describes
   * it. Reports bad input, and then returns false.
   */
  bool Ask(const Question& question);
#endif

  fastcontour::Engine& GetEngine()
  {
    return *this->OwnEngine;
  }

private:
  vtkIndexedContourFilter(const vtkIndexedContourFilter&) = delete;
  void operator=(const vtkIndexedContourFilter&) = delete;

#ifndef __VTK_WRAP__
  /**
   * Works out how to serve the piece that the output is asked for.
   */
  fastcontour::PiecePlan PlanPiece(vtkDataObject* input);

  /**
   * Describes the input to the engine, and names its saved indices in the options.
   */
  std::vector<fastcontour::BlockInput> DescribeBlocks(
    vtkDataObject* input, fastcontour::Options& options);
#endif

  void Execute(vtkDataObject* input, vtkInformation* request, vtkDataObject* output);

  vtkNew<vtkContourValues> ContourValues;
  int ArrayComponent = 0;
  vtkTypeBool ComputeNormals = 1;
  vtkTypeBool ComputeGradients = 0;
  vtkTypeBool ComputeScalars = 1;
  vtkTypeBool GenerateTriangles = 1;
  int OutputPointsPrecision = DEFAULT_PRECISION;
  vtkTypeBool Use64BitIds = 1;
  char* IndexFileName = nullptr;

  vtkTypeBool UseScalarTree = 0;
  vtkSmartPointer<vtkScalarTree> ScalarTree;
  vtkSmartPointer<vtkIncrementalPointLocator> Locator;
  bool FastMode = false;
  vtkTypeBool InterpolateAttributes = 1;

  std::unique_ptr<fastcontour::Engine> OwnEngine;
  std::unique_ptr<fastcontour::RequestedPart> Part;
};

#endif
