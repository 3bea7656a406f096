// SPDX-License-Identifier: BSD-3-Clause
#ifndef vtkIndexedContourFilter_h
#define vtkIndexedContourFilter_h

/**
 * @class vtkIndexedContourFilter
 * @brief Base of the filters that index the data once, then contour at the cost of the surface.
 *
 * These filters give the surface that vtkContourFilter gives, for every kind of dataset, and take
 * the same properties with ParaView's defaults. A dataset gives polydata. A composite dataset is
 * contoured block by block, and gives a composite of polydata. Subclasses differ only in how they
 * select cells; vtkSpanSpaceContourFilter is the one to start with.
 *
 * The first update builds an index, which finds the cells that an isovalue cuts without reading the
 * others. It lasts through changes of isovalue and of output options, and is rebuilt when the
 * array, the component or the grid changes.
 *
 * A sample, which is the contoured array's value at a point, is inside when it is not less than the
 * isovalue. Normals point to lower values. Cells that are hidden, or that have a hidden, NaN or
 * infinite corner, give nothing. Ghost cells give nothing unless the consumer asks for ghost
 * levels. Bad input gives one error and an empty output.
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
   * Set/Get the isovalues, as in vtkContourFilter. SetValue and GetValue take the position of one
   * isovalue, counting from 0, and the list grows as needed. GenerateValues makes `number` evenly
   * spaced isovalues, which include both ends of the range. SetContourValues replaces the whole
   * list. By default there are none, and the output is empty.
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
   * Chooses the point array of this name as the one to contour. This is short for
   * SetInputArrayToProcess, which can also choose a cell array.
   */
  void SetInputArray(const std::string& name);

  ///@{
  /**
   * Set/Get which component to contour, counting from 0. The array is the one that
   * SetInputArrayToProcess chooses, by default the active point scalars. A cell array is averaged
   * to the points. Default: 0.
   */
  vtkSetMacro(ArrayComponent, int);
  vtkGetMacro(ArrayComponent, int);
  ///@}

  ///@{
  /**
   * Set/Get whether surfaces get the point array "Normals", for smooth shading. The normals come
   * from the gradient on structured grids, and from the triangles on meshes. Default: on.
   */
  vtkSetMacro(ComputeNormals, vtkTypeBool);
  vtkGetMacro(ComputeNormals, vtkTypeBool);
  vtkBooleanMacro(ComputeNormals, vtkTypeBool);
  ///@}

  ///@{
  /**
   * Set/Get whether surfaces get the point array "Gradients", which holds the field's gradient.
   * Only 3D structured grids, images among them, have one. Default: off.
   */
  vtkSetMacro(ComputeGradients, vtkTypeBool);
  vtkGetMacro(ComputeGradients, vtkTypeBool);
  vtkBooleanMacro(ComputeGradients, vtkTypeBool);
  ///@}

  ///@{
  /**
   * Set/Get whether the output gets each point's isovalue, as an array of doubles with the
   * contoured array's name. Default: on.
   */
  vtkSetMacro(ComputeScalars, vtkTypeBool);
  vtkGetMacro(ComputeScalars, vtkTypeBool);
  vtkBooleanMacro(ComputeScalars, vtkTypeBool);
  ///@}

  ///@{
  /**
   * Set/Get whether surfaces consist of triangles. When off, the triangles of each cell are merged
   * into polygons. Default: on.
   */
  vtkSetMacro(GenerateTriangles, vtkTypeBool);
  vtkGetMacro(GenerateTriangles, vtkTypeBool);
  vtkBooleanMacro(GenerateTriangles, vtkTypeBool);
  ///@}

  ///@{
  /**
   * Set/Get the type of the output's coordinates, as a vtkAlgorithm::DesiredOutputPrecision.
   * Default: DEFAULT_PRECISION, which gives doubles if the input has double points, and otherwise
   * floats.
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
   * Set/Get whether the output's connectivity is always 64-bit. When off, it is 32-bit where the
   * point ids fit, which takes half the memory. Default: on.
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
   * Set/Get the step between the samples of a structured grid that are contoured. With a step of n,
   * the surface is that of every n-th sample along each axis, counted from the first, as after
   * vtkExtractVOI with that sample rate. The input is not copied, and each step's index is kept
   * beside the full one. Meshes and stitched AMR are not affected. Default: 1.
   */
  vtkSetClampMacro(SampleStep, int, 1, VTK_INT_MAX);
  vtkGetMacro(SampleStep, int);
  ///@}

  ///@{
  /**
   * Set/Get the step of a preview, which a user interface shows while something moves. It
   * multiplies SampleStep, as far as each block keeps a few cells along each axis. A preview
   * ignores any camera, and asks for no more ghost levels, so the input is not made again and
   * pieces may show gaps. Default: 0, which gives the exact surface.
   */
  vtkSetClampMacro(PreviewStep, int, 0, VTK_INT_MAX);
  vtkGetMacro(PreviewStep, int);
  ///@}

  ///@{
  /**
   * Set/Get whether the blocks and levels of an AMR dataset give one surface without cracks, and
   * with the caps, regions and measures of the whole. Cell data is then contoured at the cells'
   * centres. If this is off, each block is contoured on its own. Default: on.
   */
  vtkSetMacro(StitchLevels, vtkTypeBool);
  vtkGetMacro(StitchLevels, vtkTypeBool);
  vtkBooleanMacro(StitchLevels, vtkTypeBool);
  ///@}

  ///@{
  /**
   * Set/Get whether point arrays of integers are interpolated and rounded, as Contour does. If this
   * is off, each point takes the value at the nearer end of its edge, as ids and classes need.
   * Default: on.
   */
  vtkSetMacro(InterpolateIntegers, vtkTypeBool);
  vtkGetMacro(InterpolateIntegers, vtkTypeBool);
  vtkBooleanMacro(InterpolateIntegers, vtkTypeBool);
  ///@}

  ///@{
  /**
   * Set/Get a file in which the index is kept between runs. The index is loaded from the file if
   * that matches the data, and is otherwise built and saved there. Time steps, ranks and blocks
   * each add a suffix to the name. A file that is stale, damaged or cannot be written gives a
   * warning, and one that is not an index is never overwritten. Default: none.
   */
  vtkSetStringMacro(IndexFileName);
  vtkGetStringMacro(IndexFileName);
  ///@}

  ///@{
  /**
   * These methods have no effect on the output. In vtkContourFilter they choose a strategy, and
   * they are here so that a program written for it runs. Points are always shared, the index takes
   * a scalar tree's place, and the fast way is always taken.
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
   * This flag has no effect, and is here so that a program written for vtkFlyingEdges3D runs. As in
   * vtkContourFilter, the input's other arrays are always carried to the output. Default: on.
   */
  vtkSetMacro(InterpolateAttributes, vtkTypeBool);
  vtkGetMacro(InterpolateAttributes, vtkTypeBool);
  vtkBooleanMacro(InterpolateAttributes, vtkTypeBool);
  ///@}

  /**
   * Returns how many indices this filter has loaded from files. See SetIndexFileName.
   */
  virtual vtkIdType GetNumberOfIndexLoads();

  /**
   * Returns how many indices this filter has built: one for each block, each time its data changed.
   */
  virtual vtkIdType GetNumberOfIndexBuilds();

  /**
   * Returns how often this filter has sorted the cells of a mesh into clusters, which is the part
   * of indexing that does not depend on the values. New values on the same mesh do not need it
   * again.
   */
  vtkIdType GetNumberOfTopologyBuilds();

  /**
   * Returns how many bytes of index the filter keeps between updates, for all blocks.
   */
  virtual vtkIdType GetIndexMemorySize();

  /**
   * Returns how many seconds it took to build or load the index, in the last update that did
   * either.
   */
  virtual double GetIndexBuildTime();

  /**
   * Returns how many cells the last update looked at, summed over isovalues and blocks.
   */
  virtual vtkIdType GetNumberOfVisitedCells();

  /**
   * Frees the index and any spare output memory. The output stays, and the next execution builds
   * the index again.
   */
  virtual void ReleaseIndex();

#ifndef __VTK_WRAP__
  /**
   * Returns about how many of this rank's cells are cut by each of `count` evenly spaced isovalues,
   * from `first` to `last`. It reads a sample of the input as that stands, and updates nothing. It
   * returns no numbers if the input cannot be contoured, which an update would report.
   */
  virtual std::vector<double> EstimateSpectrum(double first, double last, int count);
#endif

  /**
   * Returns the filter's modification time, which includes that of the isovalues.
   */
  vtkMTimeType GetMTime() override;

  /**
   * Serves the pipeline's requests; programs need not call it. It makes the output a polydata, or a
   * composite dataset if the input is one.
   */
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
   * Translates the filter's properties into the engine's options. A subclass calls its superclass,
   * and then adds its own. Every pass of the pipeline may call this, so it must not throw.
   */
  virtual void Configure(fastcontour::Options& options);

  /**
   * Throws fastcontour::InputError if the properties allow no execution.
   */
  virtual void CheckProperties() {}

  /**
   * Contours as much of `input` as `request` asks for, into `output`. Throws if that fails.
   */
  virtual void Execute(vtkDataObject* input, vtkInformation* request, vtkDataObject* output);

#ifndef __VTK_WRAP__
  using Question = std::function<void(
    const std::vector<fastcontour::BlockInput>&, fastcontour::Options&, fastcontour::Executor&)>;

  /**
   * Answers a question about the input that needs no output, such as a count of cells. It brings
   * the input up to date, and calls `question` with its description, the options and an executor.
   * Returns false, after reporting an error, if the input is bad or the question throws.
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
  fastcontour::PiecePlan PlanPiece(const fastcontour::Options& options);

  /**
   * Describes the input to the engine, and names its saved indices in the options.
   */
  std::vector<fastcontour::BlockInput> DescribeBlocks(
    vtkDataObject* input, fastcontour::Options& options);
#endif

  vtkNew<vtkContourValues> ContourValues;
  int ArrayComponent = 0;
  vtkTypeBool ComputeNormals = 1;
  vtkTypeBool ComputeGradients = 0;
  vtkTypeBool ComputeScalars = 1;
  vtkTypeBool GenerateTriangles = 1;
  int OutputPointsPrecision = DEFAULT_PRECISION;
  vtkTypeBool Use64BitIds = 1;
  int SampleStep = 1;
  int PreviewStep = 0;
  vtkTypeBool StitchLevels = 1;
  vtkTypeBool InterpolateIntegers = 1;
  char* IndexFileName = nullptr;

  vtkTypeBool UseScalarTree = 0;
  vtkSmartPointer<vtkScalarTree> ScalarTree;
  vtkSmartPointer<vtkIncrementalPointLocator> Locator;
  bool FastMode = false;
  vtkTypeBool InterpolateAttributes = 1;

  std::unique_ptr<fastcontour::Engine> OwnEngine;
  std::unique_ptr<fastcontour::RequestedPart> Part; // crops the input to the requested extent
};

#endif
