// SPDX-License-Identifier: BSD-3-Clause
#ifndef vtkViewDependentContourFilter_h
#define vtkViewDependentContourFilter_h

/**
 * @class vtkViewDependentContourFilter
 * @brief Contours only what a camera sees.
 *
 * Rendered from that camera, the output looks like the whole surface, with a small share of its
 * triangles. Choose this filter when drawing or sending the surface costs more than finding it.
 * With no camera the output is the whole surface.
 *
 * The methods apply to 3D images and rectilinear grids. Other datasets are culled by whole groups
 * of cells, against the frustum and a depth buffer. Blocks do not hide one another.
 *
 * Y. Livnat, "NOISE, WISE and SAGE: Algorithms for Rapid Isosurface Generation", dissertation,
 * University of Utah, 1999. Z. Liu, "Scalable Isosurface Visualization", dissertation, Princeton
 * University, 2008.
 *
 * @warning Writers and downstream filters see a partial surface, and so does
 * vtkRenderer::ResetCamera unless KeepBounds is on. Call SetActor if the actor is
 * transformed or translucent.
 *
 * @sa vtkIndexedContourFilter
 */

#include "vtkIndexedContourFilter.h"

#include <vtkSmartPointer.h>
#include <vtkWeakPointer.h>

class vtkActor;
class vtkCamera;
class vtkRenderer;

namespace fastcontour
{
struct View;
} // namespace fastcontour

class VTKFASTCONTOURFILTERS_EXPORT vtkViewDependentContourFilter : public vtkIndexedContourFilter
{
public:
  static vtkViewDependentContourFilter* New();
  vtkTypeMacro(vtkViewDependentContourFilter, vtkIndexedContourFilter);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  ///@{
  /**
   * Follow a renderer's active camera and viewport. The filter does not keep the renderer alive.
   * This overrides Camera.
   */
  void SetRenderer(vtkRenderer* renderer);
  vtkRenderer* GetRenderer();
  ///@}

  ///@{
  /**
   * Follow a camera, with a viewport of this many pixels. Default: 1024 by 768.
   */
  void SetCamera(vtkCamera* camera);
  vtkCamera* GetCamera();
  vtkSetVector2Macro(ViewportSize, int);
  vtkGetVector2Macro(ViewportSize, int);
  ///@}

  ///@{
  /**
   * The camera as plain numbers, for one that lives in another process: the matrix from the world
   * to clip space, row by row. It counts if there is no Renderer or Camera, and it is not all zero.
   */
  vtkSetVectorMacro(ViewMatrix, double, 16);
  vtkGetVectorMacro(ViewMatrix, double, 16);
  ///@}

  ///@{
  /**
   * Follow the position, orientation and scale of the actor that draws the output, and keep hidden
   * layers while one can see through it. The filter does not keep the actor alive.
   */
  void SetActor(vtkActor* actor);
  vtkActor* GetActor();
  ///@}

  ///@{
  /**
   * For an actor that lives in another process: whether one can see through it. Default: off.
   */
  vtkSetMacro(SeeThrough, vtkTypeBool);
  vtkGetMacro(SeeThrough, vtkTypeBool);
  vtkBooleanMacro(SeeThrough, vtkTypeBool);
  ///@}

  /**
   * Whether an actor is translucent, or drawn as points or lines, or has its near faces culled.
   */
  static bool IsSeeThrough(vtkActor* actor);

  enum Methods
  {
    SAGE = 0,
    WISE = 1,
    RAY_PROPAGATION = 2
  };

  ///@{
  /**
   * SAGE, the default, is the fastest. RAY_PROPAGATION can give a quick partial picture.
   */
  vtkSetClampMacro(Method, int, SAGE, RAY_PROPAGATION);
  vtkGetMacro(Method, int);
  void SetMethodToSage() { this->SetMethod(SAGE); }
  void SetMethodToWise() { this->SetMethod(WISE); }
  void SetMethodToRayPropagation() { this->SetMethod(RAY_PROPAGATION); }
  const char* GetMethodAsString();
  ///@}

  ///@{
  /**
   * Where cells are smaller than a pixel, give one vertex with a normal for each pixel, and no
   * triangles. Default: off.
   */
  vtkSetMacro(SubpixelSimplification, vtkTypeBool);
  vtkGetMacro(SubpixelSimplification, vtkTypeBool);
  vtkBooleanMacro(SubpixelSimplification, vtkTypeBool);
  ///@}

  ///@{
  /**
   * Cull by the frustum alone, for a surface that is drawn translucent. Default: off.
   */
  vtkSetMacro(KeepHiddenLayers, vtkTypeBool);
  vtkGetMacro(KeepHiddenLayers, vtkTypeBool);
  vtkBooleanMacro(KeepHiddenLayers, vtkTypeBool);
  ///@}

  ///@{
  /**
   * Honour the camera's near plane, to cut into the data with it. By default it is ignored, as the
   * far plane always is, since renderers derive both from this filter's output.
   */
  vtkSetMacro(UseNearPlane, vtkTypeBool);
  vtkGetMacro(UseNearPlane, vtkTypeBool);
  vtkBooleanMacro(UseNearPlane, vtkTypeBool);
  ///@}

  ///@{
  /**
   * Also give the few groups of cells where the whole surface reaches farthest along each axis. The
   * output then has the whole surface's bounds, and ResetCamera frames all of it. Default: off.
   */
  vtkSetMacro(KeepBounds, vtkTypeBool);
  vtkGetMacro(KeepBounds, vtkTypeBool);
  vtkBooleanMacro(KeepBounds, vtkTypeBool);
  ///@}

  ///@{
  /**
   * For RAY_PROPAGATION: how many rays to cast at each block. Raising it carries on from where the
   * last update stopped. The default, 0, casts one for each pixel, and gives the complete picture.
   */
  vtkSetClampMacro(RayBudget, vtkIdType, 0, VTK_ID_MAX);
  vtkGetMacro(RayBudget, vtkIdType);
  ///@}

  ///@{
  /**
   * For RAY_PROPAGATION: where 2³, 4³ or more cells are together smaller than a pixel, cut them as
   * one. SubpixelSimplification overrides this. Default: off.
   */
  vtkSetMacro(AdaptiveResolution, vtkTypeBool);
  vtkGetMacro(AdaptiveResolution, vtkTypeBool);
  vtkBooleanMacro(AdaptiveResolution, vtkTypeBool);
  ///@}

  ///@{
  /**
   * For RAY_PROPAGATION: the most cells in a patch that grows from one hit. Default: 1024.
   */
  vtkSetClampMacro(PropagationLimit, int, 1, VTK_INT_MAX);
  vtkGetMacro(PropagationLimit, int);
  ///@}

  ///@{
  /**
   * For RAY_PROPAGATION: the most memory, in MiB for each block, that patches keep between updates
   * at one set of isovalues. Default: 256.
   */
  vtkSetClampMacro(PatchCacheSize, int, 0, VTK_INT_MAX);
  vtkGetMacro(PatchCacheSize, int);
  ///@}

  /**
   * How much of RayBudget the last update spent.
   */
  virtual vtkIdType GetNumberOfRaysCast();

  /**
   * For WISE: how many blocks the last update viewed in shear-warp space. It projects the others
   * as SAGE does.
   */
  virtual vtkIdType GetNumberOfShearedBlocks();

  /**
   * A camera that has moved counts as a modification.
   */
  vtkMTimeType GetMTime() override;

protected:
  vtkViewDependentContourFilter();
  ~vtkViewDependentContourFilter() override;

  /**
   * Takes the view as of the last GetMTime. Throws if that is invalid.
   */
  void Configure(fastcontour::Options& options) override;
  void CheckProperties() override;

private:
  vtkViewDependentContourFilter(const vtkViewDependentContourFilter&) = delete;
  void operator=(const vtkViewDependentContourFilter&) = delete;

  std::unique_ptr<fastcontour::View> ReadView();

  vtkWeakPointer<vtkRenderer> Renderer;
  vtkWeakPointer<vtkActor> Actor;
  vtkSmartPointer<vtkCamera> Camera;
  int ViewportSize[2] = { 1024, 768 };
  double ViewMatrix[16] = {};
  int Method = SAGE;
  vtkTypeBool SubpixelSimplification = 0;
  vtkTypeBool KeepHiddenLayers = 0;
  vtkTypeBool UseNearPlane = 0;
  vtkTypeBool KeepBounds = 0;
  vtkTypeBool SeeThrough = 0;
  vtkTypeBool AdaptiveResolution = 0;
  vtkIdType RayBudget = 0;
  int PropagationLimit = 1024;
  int PatchCacheSize = 256;

  std::unique_ptr<fastcontour::View> LastView;
  std::string LastViewFault;
  bool ActorWasSeeThrough = false;
  vtkTimeStamp ViewTime;
};

#endif
