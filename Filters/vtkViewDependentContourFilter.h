// SPDX-License-Identifier: BSD-3-Clause
#ifndef vtkViewDependentContourFilter_h
#define vtkViewDependentContourFilter_h

/**
 * @class vtkViewDependentContourFilter
 * @brief Contours only what a camera sees.
 *
 * Rendered from that camera, the output looks like the whole surface, with a small share of its
 * triangles. Choose this filter when drawing or sending the surface costs more than finding it.
 * Give it the camera with SetRenderer or SetCamera, and it executes again whenever the view
 * changes. With no camera the output is the whole surface.
 *
 * The three choices of Method apply to 3D images and rectilinear grids. Other datasets are culled
 * by whole groups of cells, against the frustum and a depth buffer. Blocks do not hide one another.
 *
 * Y. Livnat, "NOISE, WISE and SAGE: Algorithms for Rapid Isosurface Generation", dissertation,
 * University of Utah, 1999. Z. Liu, "Scalable Isosurface Visualization", dissertation, Princeton
 * University, 2008.
 *
 * @warning Writers and downstream filters see a partial surface, and so does
 * vtkRenderer::ResetCamera unless KeepBounds is on. Call SetActor if the actor is transformed or
 * translucent.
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
   * Set/Get a renderer whose active camera and viewport the filter follows. It overrides Camera and
   * ViewportSize. The filter does not keep the renderer alive. Default: none.
   */
  void SetRenderer(vtkRenderer* renderer);
  vtkRenderer* GetRenderer();
  ///@}

  ///@{
  /**
   * Set/Get a camera to follow, and the width and height of its viewport in pixels. Both count only
   * if there is no Renderer. Default: no camera, and 1024 by 768 pixels.
   */
  void SetCamera(vtkCamera* camera);
  vtkCamera* GetCamera();
  vtkSetVector2Macro(ViewportSize, int);
  vtkGetVector2Macro(ViewportSize, int);
  ///@}

  ///@{
  /**
   * Set/Get the camera as plain numbers, for one that lives in another process: the matrix from the
   * world to clip space, row by row. It counts, with ViewportSize, if there is no Renderer or
   * Camera. Default: all zeros, which stand for no camera.
   */
  vtkSetVectorMacro(ViewMatrix, double, 16);
  vtkGetVectorMacro(ViewMatrix, double, 16);
  ///@}

  ///@{
  /**
   * Set/Get the actor that draws the output. The filter follows its position, orientation and
   * scale, and keeps the surface's hidden layers while one can see through it. The filter does not
   * keep the actor alive. Default: none.
   */
  void SetActor(vtkActor* actor);
  vtkActor* GetActor();
  ///@}

  ///@{
  /**
   * Set/Get whether one can see through the surface as it is drawn, for an actor that lives in
   * another process and so cannot be given to SetActor. When on, the surface's hidden layers are
   * kept. Default: off.
   */
  vtkSetMacro(SeeThrough, vtkTypeBool);
  vtkGetMacro(SeeThrough, vtkTypeBool);
  vtkBooleanMacro(SeeThrough, vtkTypeBool);
  ///@}

  /**
   * Returns whether an actor shows what lies behind its surface: whether it is translucent, is
   * drawn as points or lines, or has its front or back faces culled. It is false for null.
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
   * Set/Get how the visible surface is found. SAGE walks an octree from front to back, and skips
   * what is covered on the screen; it is the fastest. WISE makes the same walk in shear-warp space.
   * RAY_PROPAGATION casts rays, and grows a patch of surface from each hit; with a RayBudget, it
   * gives a quick partial picture. Default: SAGE.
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
   * Set/Get whether to simplify the surface where cells are smaller than a pixel. There the output
   * has one vertex with a normal for each pixel, and no triangles. Default: off.
   */
  vtkSetMacro(SubpixelSimplification, vtkTypeBool);
  vtkGetMacro(SubpixelSimplification, vtkTypeBool);
  vtkBooleanMacro(SubpixelSimplification, vtkTypeBool);
  ///@}

  ///@{
  /**
   * Set/Get whether to keep the layers of the surface that nearer ones hide, and leave out only
   * what lies outside the view. That suits a surface that is drawn translucent. Default: off.
   */
  vtkSetMacro(KeepHiddenLayers, vtkTypeBool);
  vtkGetMacro(KeepHiddenLayers, vtkTypeBool);
  vtkBooleanMacro(KeepHiddenLayers, vtkTypeBool);
  ///@}

  ///@{
  /**
   * Set/Get whether to honour the camera's near plane, so as to cut into the data with it. When
   * off, it is ignored, as the far plane always is, since renderers derive both from this filter's
   * output. Default: off.
   */
  vtkSetMacro(UseNearPlane, vtkTypeBool);
  vtkGetMacro(UseNearPlane, vtkTypeBool);
  vtkBooleanMacro(UseNearPlane, vtkTypeBool);
  ///@}

  ///@{
  /**
   * Set/Get whether to give also the few groups of cells where the whole surface reaches farthest
   * along each axis. The output then has the whole surface's bounds, and ResetCamera frames all of
   * it. Default: off.
   */
  vtkSetMacro(KeepBounds, vtkTypeBool);
  vtkGetMacro(KeepBounds, vtkTypeBool);
  vtkBooleanMacro(KeepBounds, vtkTypeBool);
  ///@}

  ///@{
  /**
   * Set/Get how many rays RAY_PROPAGATION casts at each block. Raising it carries on from where the
   * last update stopped. Default: 0, which casts one for each pixel, and gives the complete
   * picture.
   */
  vtkSetClampMacro(RayBudget, vtkIdType, 0, VTK_ID_MAX);
  vtkGetMacro(RayBudget, vtkIdType);
  ///@}

  ///@{
  /**
   * Set/Get whether RAY_PROPAGATION cuts 2³, 4³ or more cells as one, where they are together
   * smaller than a pixel. SubpixelSimplification overrides this. Default: off.
   */
  vtkSetMacro(AdaptiveResolution, vtkTypeBool);
  vtkGetMacro(AdaptiveResolution, vtkTypeBool);
  vtkBooleanMacro(AdaptiveResolution, vtkTypeBool);
  ///@}

  ///@{
  /**
   * Set/Get the most cells in a patch of surface that RAY_PROPAGATION grows from one ray's hit.
   * Default: 1024.
   */
  vtkSetClampMacro(PropagationLimit, int, 1, VTK_INT_MAX);
  vtkGetMacro(PropagationLimit, int);
  ///@}

  ///@{
  /**
   * Set/Get the most memory, in MiB for each block, in which RAY_PROPAGATION keeps patches of
   * surface across moves of the camera, at one set of isovalues. Default: 256.
   */
  vtkSetClampMacro(PatchCacheSize, int, 0, VTK_INT_MAX);
  vtkGetMacro(PatchCacheSize, int);
  ///@}

  /**
   * Returns how many rays the last update cast for RAY_PROPAGATION, as RayBudget counts them.
   */
  virtual vtkIdType GetNumberOfRaysCast();

  /**
   * Returns how many blocks the last update viewed in shear-warp space, which only WISE does. Where
   * that space does not suit the view, WISE projects a block as SAGE does.
   */
  virtual vtkIdType GetNumberOfShearedBlocks();

  /**
   * Returns the filter's modification time. A change of the view counts as a modification, as when
   * the camera or the actor moves, or the viewport is resized.
   */
  vtkMTimeType GetMTime() override;

protected:
  vtkViewDependentContourFilter();
  ~vtkViewDependentContourFilter() override;

  /**
   * Adds this class's properties to the options, and the view as of the last GetMTime.
   */
  void Configure(fastcontour::Options& options) override;

  /**
   * Throws fastcontour::InputError if the last GetMTime found the view invalid.
   */
  void CheckProperties() override;

private:
  vtkViewDependentContourFilter(const vtkViewDependentContourFilter&) = delete;
  void operator=(const vtkViewDependentContourFilter&) = delete;

  /**
   * Returns the present view, from the Renderer, the Camera or the ViewMatrix, or null if there is
   * none. Throws fastcontour::InputError if it is invalid.
   */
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

  std::unique_ptr<fastcontour::View> LastView; // as of the last GetMTime; null for none
  std::string LastViewFault;                   // why that view was invalid, or empty
  bool ActorWasSeeThrough = false;
  vtkTimeStamp ViewTime; // when one of the three above last changed
};

#endif
