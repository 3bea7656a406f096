// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_View_h
#define fastcontour_View_h

#include "Core/Base/Types.h"
#include "Core/Base/Vec3.h"

#include <optional>

namespace fastcontour
{

/// An affine function of position.
struct Plane
{
  Vec3 Normal;
  double Offset = 0;

  double operator()(const Vec3& point) const { return Dot(this->Normal, point) + this->Offset; }

  /// How far the function strays within `half` of a point, along each axis.
  double Reach(const Vec3& half) const
  {
    return std::abs(this->Normal[0]) * half[0] + std::abs(this->Normal[1]) * half[1] +
      std::abs(this->Normal[2]) * half[2];
  }
};

/// s * a + t * b
inline Plane Combine(double s, const Plane& a, double t, const Plane& b)
{
  return { s * a.Normal + t * b.Normal, s * a.Offset + t * b.Offset };
}

/// The pixels from (Left, Bottom) up to, but without, (Right, Top).
struct Rect
{
  int Left = 0, Bottom = 0, Right = 0, Top = 0;

  int Width() const { return this->Right - this->Left; }
  int Height() const { return this->Top - this->Bottom; }
  bool IsEmpty() const { return this->Left >= this->Right || this->Bottom >= this->Top; }
};

/// How a box appears on the screen, overestimated.
struct Footprint
{
  Rect Pixels;                // empty if the box is out of view
  double Size = HUGE_VAL;     // its longer side, in pixels
  bool IsWhollyAhead = false; // of the eye and of any near plane, so that it can hide others
};

/// The eye, in homogeneous coordinates. For a parallel view, Weight is 0 and Point faces the
/// viewer.
struct Eye
{
  Vec3 Point;
  double Weight;

  bool IsBelow(int axis, double coordinate) const
  {
    return this->Point[axis] < coordinate * this->Weight;
  }
};

/// A camera and a viewport. A point is seen at (X / W, Y / W), in pixels, if W is positive.
struct View
{
  /**
   * From a row-major matrix that takes the world to OpenGL's clip space. Throws InputError if it
   * or the viewport is degenerate.
   */
  static View FromMatrix(const double* matrix, int width, int height, bool clipsNear);

  /**
   * The same for a surface that is drawn with the row-major transform `model`, which may be null.
   * Returns nothing if `matrix` is all zeros, which stands for no camera, or if the transform
   * flattens the surface, so that no part of it is behind another.
   */
  static std::optional<View> OfModel(
    const double* matrix, const double* model, int width, int height, bool clipsNear);

  /// Whether the two show the same, but for rounding and for a near plane that does not clip.
  bool IsLike(const View& other) const;

  /// The same view of coordinates u, where the world's are origin + axes * u.
  View InFrame(const Vec3& origin, const Basis& axes) const;

  /// The view through part of the viewport.
  View Cropped(const Rect& part) const;

  Eye FindEye() const;

  /**
   * The fast estimate of Livnat's section 6.4. Pixels has those whose centres lie within `margin`
   * of it.
   */
  Footprint Project(const Box& box, double margin) const;

  /// X and Y from the middle of the viewport, where the estimate is tightest; W; and Depth.
  using Clip = std::array<double, 4>;

  std::array<Plane, 4> ClipPlanes() const
  {
    return { Combine(1, this->X, -0.5 * this->Width, this->W),
      Combine(1, this->Y, -0.5 * this->Height, this->W), this->W, this->Depth };
  }

  /// Project, for a box whose Clip lies between `low` and `high`.
  Footprint FootprintOf(const Clip& low, const Clip& high, double margin) const;

  Plane X, Y, W;
  Plane Depth; // grows with the distance, and is 0 at the near plane
  int Width = 0;
  int Height = 0;
  bool ClipsNear = false;
};

/**
 * Antialiasing samples a pixel away from its centre. So a box counts as hidden only if the pixels
 * around it are covered too.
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
