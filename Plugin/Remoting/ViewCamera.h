// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_ViewCamera_h
#define fastcontour_ViewCamera_h

#include <array>

class vtkActor;
class vtkSMProxy;
class vtkSMRenderViewProxy;

namespace fastcontour
{

/**
 * The camera and viewport of a ParaView render view, as plain numbers that can be sent to the
 * server. A Matrix of all zeros, which is the default, stands for no camera.
 */
struct ViewCamera
{
  /**
   * Returns a render view's current camera, or no camera if it has no pixels. With a tiled display,
   * the result is wide and fine enough for both that and the client's window.
   */
  static ViewCamera Of(vtkSMRenderViewProxy* view);

  /// Returns this camera in an actor's own coordinates, or no camera if the actor flattens them.
  ViewCamera OnActor(vtkActor* actor) const;

  /// Returns whether two cameras are equal, but for rounding and the clipping range.
  bool IsLike(const ViewCamera& other) const;

  ///@{
  /// From reads a proxy's ViewMatrix and ViewportSize properties. SendTo sets and pushes them.
  static ViewCamera From(vtkSMProxy* proxy);
  void SendTo(vtkSMProxy* proxy) const;
  ///@}

  std::array<double, 16> Matrix{}; // row-major, from world coordinates to OpenGL's clip space
  std::array<int, 2> Size{ 1, 1 }; // the viewport's width and height, in pixels
};

} // namespace fastcontour

#endif
