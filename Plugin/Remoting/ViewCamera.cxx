// SPDX-License-Identifier: BSD-3-Clause
#include "ViewCamera.h"

#include "vtkPVWallSizeInformation.h"

#include <vtkActor.h>
#include <vtkCamera.h>
#include <vtkMatrix4x4.h>
#include <vtkPVServerInformation.h>
#include <vtkRenderer.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMRenderViewProxy.h>
#include <vtkSMSession.h>

#include <algorithm>
#include <cmath>

namespace fastcontour
{
namespace
{

/// Returns the render view's size in pixels on a tiled display, or zeros if there is none.
std::array<int, 2> WallSize(vtkSMRenderViewProxy* view)
{
  vtkSMSession* session = view->GetSession();
  if (!session->GetServerInformation()->GetIsInTileDisplay())
  {
    return {};
  }
  vtkNew<vtkPVWallSizeInformation> wall;
  view->GatherInformation(wall, vtkPVSession::RENDER_SERVER);
  return { wall->GetSize()[0], wall->GetSize()[1] };
}

} // namespace

ViewCamera ViewCamera::Of(vtkSMRenderViewProxy* view)
{
  vtkRenderer* renderer = view->GetRenderer();
  ViewCamera camera;
  std::array<int, 2> corner{};
  renderer->GetTiledSizeAndOrigin(camera.Size.data(), &camera.Size[1], corner.data(), &corner[1]);
  if (std::min(camera.Size[0], camera.Size[1]) < 1)
  {
    return {};
  }
  double aspect = renderer->GetTiledAspectRatio();
  const std::array<int, 2> wall = WallSize(view);
  if (wall[1] > 0)
  {
    // The client and the wall show the same height of the scene. Serve the wider and the finer.
    aspect = std::max(aspect, 1.0 * wall[0] / wall[1]);
    camera.Size[1] = std::max(camera.Size[1], wall[1]);
    camera.Size[0] = static_cast<int>(std::ceil(aspect * camera.Size[1]));
  }
  std::copy_n(
    renderer->GetActiveCamera()->GetCompositeProjectionTransformMatrix(aspect, -1, 1)->GetData(),
    16, camera.Matrix.begin());
  return camera;
}

ViewCamera ViewCamera::OnActor(vtkActor* actor) const
{
  ViewCamera camera{ {}, this->Size };
  if (actor->GetMatrix()->Determinant() != 0)
  {
    vtkMatrix4x4::Multiply4x4(
      this->Matrix.data(), actor->GetMatrix()->GetData(), camera.Matrix.data());
  }
  return camera;
}

bool ViewCamera::IsLike(const ViewCamera& other) const
{
  bool same = this->Size == other.Size;
  // Row 2 is skipped: it holds the clipping range, which changes with the filter's own output. That
  // change also alters the rounding of the other rows, hence the tolerance.
  for (const int first : { 0, 4, 12 })
  {
    const double* row = &this->Matrix[first];
    const double scale = std::abs(row[0]) + std::abs(row[1]) + std::abs(row[2]);
    for (int column = 0; column < 4; ++column)
    {
      same &= std::abs(other.Matrix[first + column] - row[column]) <=
        1e-11 * (scale + std::abs(row[column]));
    }
  }
  return same;
}

ViewCamera ViewCamera::From(vtkSMProxy* proxy)
{
  ViewCamera camera;
  vtkSMPropertyHelper(proxy, "ViewMatrix").Get(camera.Matrix.data(), 16);
  vtkSMPropertyHelper(proxy, "ViewportSize").Get(camera.Size.data(), 2);
  return camera;
}

void ViewCamera::SendTo(vtkSMProxy* proxy) const
{
  vtkSMPropertyHelper(proxy, "ViewMatrix").Set(this->Matrix.data(), 16);
  vtkSMPropertyHelper(proxy, "ViewportSize").Set(this->Size.data(), 2);
  proxy->UpdateVTKObjects();
}

} // namespace fastcontour
