// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_ViewCamera_h
#define fastcontour_ViewCamera_h

#include <array>

class vtkActor;
class vtkSMProxy;
class vtkSMRenderViewProxy;

namespace fastcontour
{

/// A ParaView view's camera as plain numbers, which can be sent to the server.
struct ViewCamera
{
  static ViewCamera Of(vtkSMRenderViewProxy* view);

  /// The view of the actor's own coordinates; no camera if it flattens them.
  ViewCamera OnActor(vtkActor* actor) const;

  /// Whether the two show the same, but for rounding and the clipping range.
  bool IsLike(const ViewCamera& other) const;

  ///@{
  /// As the proxy's ViewMatrix and ViewportSize. All zeros stand for no camera.
  static ViewCamera From(vtkSMProxy* proxy);
  void SendTo(vtkSMProxy* proxy) const;
  ///@}

  std::array<double, 16> Matrix{};
  std::array<int, 2> Size{ 1, 1 };
};

} // namespace fastcontour

#endif
