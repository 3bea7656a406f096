// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_View_h
#define fastcontour_View_h

#include "Core/Base/Types.h"
#include "Core/Base/Vec3.h"

#include <optional>

/**
 * @file
 * Defines a view, which is a camera with its viewport, and estimates which pixels a box covers in
 * it. All the view-dependent methods project through these types.
 */

namespace fastcontour
{

/// An affine function of position: Dot(Normal, point) + Offset.
struct Plane
{
  Vec3 Normal;
  double Offset = 0;

  double operator()(const Vec3& point) const { return Dot(this->Normal, point) + this->Offset; }

  /**
   * Returns how far the function can differ from its value at the centre of a box, whose
   * half-widths along the axes are `half`.
   */
  double Reach(const Vec3& half) const
  {
    return std::abs(this->Normal[0]) * half[0] + std::abs(this->Normal[1]) * half[1] +
      std::abs(this->Normal[2]) * half[2];
  }
};

/// Returns the function s * a + t * b.
inline Plane Combine(double s, const Plane& a, double t, const Plane& b)
{
  return { s * a.Normal + t * b.Normal, s * a.Offset + t * b.Offset };
}

/// A rectangle of pixels. It includes Left and Bottom, and excludes Right and Top.
struct Rect
{
  int Left = 0, Bottom = 0, Right = 0, Top = 0;

  int Width() const { return this->Right - this->Left; }
  int Height() const { return this->Top - this->Bottom; }
  bool IsEmpty() const { return this->Left >= this->Right || this->Bottom >= this->Top; }
};

/// A conservative estimate of how a box appears on the screen: it is never too small.
struct Footprint
{
  Rect Pixels;            // empty if the box is out of view
  double Size = HUGE_VAL; // the longer side of the projected box, in pixels

  /// Whether all of the box is in front of the eye and any near plane, so that it can hide others.
  bool IsWhollyAhead = false;
};

/**
 * The position of the eye, in homogeneous coordinates. In a perspective view, Weight is 1. In a
 * parallel view, Weight is 0 and Point is the direction towards the viewer.
 */
struct Eye
{
  Vec3 Point;
  double Weight;

  /// Returns whether the eye's coordinate along `axis` is less than `coordinate`.
  bool IsBelow(int axis, double coordinate) const
  {
    return this->Point[axis] < coordinate * this->Weight;
  }
};

/**
 * A camera with its viewport, which is Width by Height pixels. X, Y and W are functions of
 * position: a point is seen at (X / W, Y / W), in pixels, if W is positive.
 */
struct View
{
  /**
   * Makes a view from a row-major 4 by 4 matrix that takes world coordinates to OpenGL's clip
   * space. `clipsNear` says whether to honour its near plane. Throws InputError if the matrix or
   * the viewport is degenerate.
   */
  static View FromMatrix(const double* matrix, int width, int height, bool clipsNear);

  /**
   * Makes a view as FromMatrix does, of a surface that is drawn with the row-major transform
   * `model`, which may be null. Returns nothing if `matrix` is all zeros, which stands for no
   * camera, or if the transform flattens the surface, so that none of it is behind the rest.
   */
  static std::optional<View> OfModel(
    const double* matrix, const double* model, int width, int height, bool clipsNear);

  /// Returns whether two views are equal, but for rounding and a near plane that does not clip.
  bool IsLike(const View& other) const;

  /// Returns this view in terms of coordinates u, where world coordinates are origin + axes * u.
  View InFrame(const Vec3& origin, const Basis& axes) const;

  /// Returns the view whose viewport is `window`, a rectangle of this view's pixels.
  View Cropped(const Rect& window) const;

  Eye FindEye() const;

  /**
   * Returns the footprint of a box, by the fast estimate of section 6.4 of Livnat's dissertation
   * (see KdTree). Its Pixels are those whose centres lie within `margin` pixels of the estimate.
   */
  Footprint Project(const Box& box, double margin) const;

  /**
   * A point's clip coordinates: X, Y, W and Depth. Here X and Y are measured from the middle of the
   * viewport, where the estimate of a footprint is tightest.
   */
  using Clip = std::array<double, 4>;

  /// Returns the four functions that give a point's Clip coordinates.
  std::array<Plane, 4> ClipPlanes() const
  {
    return { Combine(1, this->X, -0.5 * this->Width, this->W),
      Combine(1, this->Y, -0.5 * this->Height, this->W), this->W, this->Depth };
  }

  /// Returns what Project does, for a box whose Clip coordinates lie between `low` and `high`.
  Footprint FootprintOf(const Clip& low, const Clip& high, double margin) const;

  Plane X, Y, W;
  Plane Depth; // grows with the distance, and is 0 at the near plane
  int Width = 0;
  int Height = 0;
  bool ClipsNear = false; // whether what lies before the near plane is cut away
};

/**
 * The margin, in pixels, round a box that is tested for visibility. Antialiasing samples a pixel
 * away from its centre, so a box counts as hidden only if the pixels around it are covered too.
 */
constexpr double SafetyMargin = 1;

inline Footprint View::Project(const Box& box, double margin) const
{
  const Vec3 centre = 0.5 * (box.Low + box.High);
  const Vec3 half = 0.5 * (box.High - box.Low);
  const std::array<Plane, 4> planes = this->ClipPlanes();
  Clip low, high;
  for (int k = 0; k < 4; ++k)
  {
    low[k] = planes[k](centre) - planes[k].Reach(half);
    high[k] = planes[k](centre) + planes[k].Reach(half);
  }
  return this->FootprintOf(low, high, margin);
}

inline Footprint View::FootprintOf(const Clip& low, const Clip& high, double margin) const
{
  const bool inView = high[2] > 0 && !(this->ClipsNear && high[3] < 0);
  const double atFarthest = 1 / high[2];
  const double atNearest = low[2] > 0 ? 1 / low[2] : HUGE_VAL;
  const auto least = [&](int k) { return low[k] * (low[k] < 0 ? atNearest : atFarthest); };
  const auto most = [&](int k) { return high[k] * (high[k] > 0 ? atNearest : atFarthest); };
  const auto pixel = [&](double fromMiddle, int pixels)
  {
    const double limit = inView ? pixels : 0;
    return static_cast<int>(std::min(std::max(0.0, 0.5 * pixels + 0.5 + fromMiddle), limit));
  };
  return { { pixel(least(0) - margin, this->Width), pixel(least(1) - margin, this->Height),
             pixel(most(0) + margin, this->Width), pixel(most(1) + margin, this->Height) },
    inView ? std::max(most(0) - least(0), most(1) - least(1)) : HUGE_VAL,
    low[2] > 0 && (!this->ClipsNear || low[3] >= 0) };
}

} // namespace fastcontour

#endif
