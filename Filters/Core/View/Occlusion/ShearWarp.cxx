// SPDX-License-Identifier: BSD-3-Clause
#include "Core/View/Occlusion/ShearWarp.h"

namespace fastcontour
{

std::optional<ShearedView> ShearedView::Of(const Scene& scene, const Rect& screen)
{
  // The slices lie across the axis that points most nearly at the eye.
  const Box whole = scene.Whole();
  const Vec3 centre = 0.5 * (whole.Low + whole.High);
  const Vec3 toEye = scene.Viewpoint.Point - scene.Viewpoint.Weight * centre;
  const auto k = static_cast<int>(std::max_element(toEye.begin(), toEye.end(),
                                    [](double a, double b) { return std::abs(a) < std::abs(b); }) -
    toEye.begin());
  if (std::abs(toEye[k]) <= scene.Viewpoint.Weight * (whole.High[k] - centre[k]))
  {
    return {};
  }
  const std::array<int, 2> axes{ (k + 1) % 3, (k + 2) % 3 };
  const auto fromCentre = [&](int axis)
  {
    Plane plane{ {}, -centre[axis] };
    plane.Normal[axis] = 1;
    return plane;
  };
  const Plane w = Combine(1, { {}, 1 }, -scene.Viewpoint.Weight / toEye[k], fromCentre(k));

  // The warp takes (x, y, 1) on the middle slice to (X, Y, W) on the screen.
  const View& view = scene.Camera;
  const auto column = [&](int a) {
    return Vec3{ view.X.Normal[a], view.Y.Normal[a], view.W.Normal[a] };
  };
  const Basis warp{ column(axes[0]), column(axes[1]),
    Vec3{ view.X(centre), view.Y(centre), view.W(centre) } };
  const Basis unwarp = Dual(warp); // as rows
  Box window;
  std::array<double, 2> density{}; // screen pixels to a unit along each axis of the slice
  for (const int x : { screen.Left, screen.Right })
  {
    for (const int y : { screen.Bottom, screen.Top })
    {
      const Vec3 pixel{ 1.0 * x, 1.0 * y, 1 };
      const double weight = Dot(unwarp[2], pixel);
      if (!(weight > 0))
      {
        return {};
      }
      window.Grow(Vec3{ Dot(unwarp[0], pixel) / weight, Dot(unwarp[1], pixel) / weight, 0 });
      for (int a = 0; a < 2; ++a)
      {
        density[a] = std::max(density[a], weight * Length(warp[a] - warp[a][2] * pixel));
      }
    }
  }
  const auto cellPixels = [&](int a)
  {
    return density[a] * (whole.High[axes[a]] - whole.Low[axes[a]]) /
      static_cast<double>(scene.Grid->CellDimensions()[axes[a]]);
  };
  const double oversampling = std::clamp(2 / std::min(cellPixels(0), cellPixels(1)), 2.0, 4.0);

  std::array<Plane, 2> planes;
  std::array<double, 2> sizes{};
  Basis fromPixels = warp;
  for (int a = 0; a < 2; ++a)
  {
    density[a] *= oversampling;
    const Plane sheared =
      Combine(1, fromCentre(axes[a]), -toEye[axes[a]] / toEye[k], fromCentre(k));
    planes[a] = Combine(density[a], sheared, -density[a] * window.Low[a], w);
    sizes[a] = std::ceil(density[a] * (window.High[a] - window.Low[a]));
    fromPixels[a] = (1 / density[a]) * warp[a];
    fromPixels[2] += window.Low[a] * warp[a];
  }
  const double mostPixels = 10 * oversampling * oversampling * screen.Width() * screen.Height();
  if (!(sizes[0] * sizes[1] <= mostPixels) || sizes[0] * sizes[1] < 1)
  {
    return {};
  }
  const auto border = [&](int axis, double sign, int at)
  {
    const auto side = [&](const Vec3& h) { return sign * (h[axis] - at * h[2]) + 2 * h[2]; };
    return Vec3{ side(fromPixels[0]), side(fromPixels[1]), side(fromPixels[2]) };
  };
  return ShearedView{ { planes[0], planes[1], w, view.Depth, static_cast<int>(sizes[0]),
                        static_cast<int>(sizes[1]), view.ClipsNear },
    { border(0, 1, screen.Left), border(0, -1, screen.Right), border(1, 1, screen.Bottom),
      border(1, -1, screen.Top) },
    oversampling };
}

std::array<int, 2> ShearedView::OnScreen(int y) const
{
  double left = 0;
  double right = this->Camera.Width;
  for (const Vec3& border : this->Borders)
  {
    const double rest = border[1] * (y + 0.5) + border[2];
    if (border[0] > 0)
    {
      left = std::max(left, -rest / border[0]);
    }
    else if (border[0] < 0 || rest < 0)
    {
      right = std::min(right, border[0] < 0 ? -rest / border[0] : 0);
    }
  }
  return left < right
    ? std::array<int, 2>{ static_cast<int>(left), static_cast<int>(std::ceil(right)) }
    : std::array<int, 2>{};
}

} // namespace fastcontour
