// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_ViewCamera_h
#define fastcontour_ViewCamera_h

#include <array>

class vtkSMProxy;
class vtkSMRenderViewProxy;

namespace fastcontour
{

/// A ParaView view's camera as plain numbers, which can be sent to the server.
struct ViewCamera
{
  static ViewCamera Of(vtkSMRenderViewProxy* view);

  /**
   * Sets the proxy's ViewMatrix and ViewportSize, unless they show the same already. All zeros
   * stand for no camera.
   */
  void SendTo(vtkSMProxy* proxy) const;

  std::array<double, 16> Matrix{};
  std::array<int, 2> Size{ 1, 1 };
};

} // namespace fastcontour

#endif
