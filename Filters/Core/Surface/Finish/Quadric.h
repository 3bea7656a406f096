// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Quadric_h
#define fastcontour_Quadric_h

#include "Core/Base/Vec3.h"

namespace fastcontour
{

/// The weighted sum of the squared distances to some planes, as a function of a position.
struct Quadric
{
  /// Returns that of the plane through `point` with a unit `normal`.
  static Quadric OfPlane(const Vec3& normal, const Vec3& point, double weight)
  {
    const Vec3 w = weight * normal;
    const double height = Dot(normal, point);
    return { { w[0] * normal[0], w[1] * normal[1], w[2] * normal[2] },
      { w[1] * normal[2], w[2] * normal[0], w[0] * normal[1] }, height * w,
      weight * height * height };
  }

  Quadric operator+(const Quadric& other) const
  {
    return { this->Squares + other.Squares, this->Products + other.Products,
      this->Linear + other.Linear, this->Constant + other.Constant };
  }

  /// Returns the sum of the planes' weights.
  double Weight() const { return this->Squares[0] + this->Squares[1] + this->Squares[2]; }

  /// Returns half the sum's gradient at a position, reversed.
  Vec3 DownhillAt(const Vec3& x) const
  {
    const Vec3& s = this->Squares;
    const Vec3& p = this->Products;
    return this->Linear -
      Vec3{ s[0] * x[0] + p[2] * x[1] + p[1] * x[2], p[2] * x[0] + s[1] * x[1] + p[0] * x[2],
        p[1] * x[0] + p[0] * x[1] + s[2] * x[2] };
  }

  /**
   * Moves `position` to where the sum is least, and returns the sum there. A spring holds it to
   * where it was, whose strength is the share `stiffness` of the planes' weight.
   */
  double Minimise(Vec3& position, double stiffness) const
  {
    const Vec3& s = this->Squares;
    const Vec3& p = this->Products;
    const Vec3 downhill = this->DownhillAt(position);
    const double here = this->Constant - Dot(position, this->Linear + downhill);
    const double spring = stiffness * this->Weight();
    if (!(spring > 0 && spring < HUGE_VAL))
    {
      return here;
    }
    const Vec3 d = s + Vec3{ spring, spring, spring };
    const Vec3 diagonal{ d[1] * d[2] - p[0] * p[0], d[2] * d[0] - p[1] * p[1],
      d[0] * d[1] - p[2] * p[2] };
    const Vec3 others{ p[1] * p[2] - d[0] * p[0], p[2] * p[0] - d[1] * p[1],
      p[0] * p[1] - d[2] * p[2] };
    const Vec3 step = 1 / (d[0] * diagonal[0] + p[2] * others[2] + p[1] * others[1]) *
      Vec3{ Dot({ diagonal[0], others[2], others[1] }, downhill),
        Dot({ others[2], diagonal[1], others[0] }, downhill),
        Dot({ others[1], others[0], diagonal[2] }, downhill) };
    position += step;
    return here - Dot(step, downhill) - spring * Dot(step, step);
  }

  Vec3 Squares;  // of the normals: xx, yy and zz
  Vec3 Products; // of the normals: yz, zx and xy
  Vec3 Linear;
  double Constant = 0;
};

} // namespace fastcontour

#endif
