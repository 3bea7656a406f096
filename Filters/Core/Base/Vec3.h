// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Vec3_h
#define fastcontour_Vec3_h

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <cstring>

/**
 * @file
 * Provides Core's geometry in three dimensions, all in doubles: vectors, 3 x 3 matrices, gradients
 * by least squares, and axis-aligned boxes.
 */

namespace fastcontour
{

/// A point or a vector.
struct Vec3 : std::array<double, 3>
{
  constexpr Vec3(double x = 0, double y = 0, double z = 0)
    : std::array<double, 3>{ x, y, z }
  {
  }

  template <typename T>
  static Vec3 From(const T* xyz)
  {
    return { static_cast<double>(xyz[0]), static_cast<double>(xyz[1]),
      static_cast<double>(xyz[2]) };
  }

  template <typename T>
  void CopyTo(T* xyz) const
  {
    xyz[0] = static_cast<T>((*this)[0]);
    xyz[1] = static_cast<T>((*this)[1]);
    xyz[2] = static_cast<T>((*this)[2]);
  }
};

inline Vec3 operator+(const Vec3& a, const Vec3& b)
{
  return { a[0] + b[0], a[1] + b[1], a[2] + b[2] };
}

inline Vec3 operator-(const Vec3& a, const Vec3& b)
{
  return { a[0] - b[0], a[1] - b[1], a[2] - b[2] };
}

inline Vec3 operator*(double s, const Vec3& a)
{
  return { s * a[0], s * a[1], s * a[2] };
}

inline Vec3& operator+=(Vec3& a, const Vec3& b)
{
  return a = a + b;
}

inline double Dot(const Vec3& a, const Vec3& b)
{
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

inline Vec3 Cross(const Vec3& a, const Vec3& b)
{
  return { a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0] };
}

inline double Length(const Vec3& a)
{
  return std::sqrt(Dot(a, a));
}

/// Interpolates linearly, from `a` at t = 0 to `b` at t = 1.
inline Vec3 Lerp(const Vec3& a, const Vec3& b, double t)
{
  return a + t * (b - a);
}

/// Returns how far `a` goes in a fixed direction that no data is likely to be aligned with. That
/// puts points in an order with few draws.
inline double AlongSkew(const Vec3& a)
{
  return Dot(a, { 0.2718, 0.5772, 0.7071 });
}

inline bool IsFinite(const Vec3& a)
{
  return std::isfinite(a[0]) && std::isfinite(a[1]) && std::isfinite(a[2]);
}

/// Scales `a` to unit length, however small or large it is. Returns false, and leaves it as it is,
/// if it is zero or not finite.
inline bool Normalize(Vec3& a)
{
  const double square = Dot(a, a);
  if (square > 1e-200 && square < 1e200)
  {
    a = (1 / std::sqrt(square)) * a;
    return true;
  }
  const double largest = std::max({ std::abs(a[0]), std::abs(a[1]), std::abs(a[2]) });
  if (!IsFinite(a) || largest == 0)
  {
    return false;
  }
  a = { a[0] / largest, a[1] / largest, a[2] / largest };
  a = (1 / Length(a)) * a;
  return true;
}

/// Returns a hash of the exact coordinates, in which -0 counts as 0.
inline std::uint64_t HashPosition(const Vec3& position)
{
  std::uint64_t hash = 0;
  for (double x : position)
  {
    x += 0.0; // -0 becomes 0
    std::uint64_t bits = 0;
    std::memcpy(&bits, &x, sizeof(x));
    hash = (hash ^ hash >> 29 ^ bits ^ bits >> 32) * 0x9E3779B97F4A7C15;
  }
  return hash;
}

/// A 3 x 3 matrix, held as its three columns.
using Basis = std::array<Vec3, 3>;

inline double Determinant(const Basis& m)
{
  return Dot(m[0], Cross(m[1], m[2]));
}

inline Vec3 operator*(const Basis& m, const Vec3& a)
{
  return a[0] * m[0] + a[1] * m[1] + a[2] * m[2];
}

/// Returns the inverse transpose of `m`, which transforms gradients. The result is not finite if
/// `m` is singular.
inline Basis Dual(const Basis& m)
{
  const double s = 1 / Determinant(m);
  return { s * Cross(m[1], m[2]), s * Cross(m[2], m[0]), s * Cross(m[0], m[1]) };
}

/// Finds the gradient that best fits, by least squares, the changes of a value along some steps.
class GradientFit
{
public:
  /// Records that the value changes by `change` along `step`.
  void Add(const Vec3& step, double change, double weight = 1)
  {
    const Vec3 weighted = weight * step;
    this->Squares += { weighted[0] * step[0], weighted[1] * step[1], weighted[2] * step[2] };
    this->Products += { weighted[1] * step[2], weighted[2] * step[0], weighted[0] * step[1] };
    this->Changes += change * weighted;
  }

  /// Returns the gradient. Unless the steps span space, it is not finite or is mere rounding error.
  Vec3 Solve() const { return Dual(this->Matrix()) * this->Changes; }

  /// Returns whether the steps reach along every direction at least 1e-5 as far as along any other.
  bool SpansSpace() const
  {
    const Vec3& s = this->Squares;
    const double trace = s[0] + s[1] + s[2];
    const double minors = Dot(s, { s[1], s[2], s[0] }) - Dot(this->Products, this->Products);
    // The second term stands for the determinant's own rounding.
    return Determinant(this->Matrix()) > trace * (1e-10 * minors + 1e-15 * trace * trace);
  }

private:
  /// Returns the symmetric matrix of the normal equations.
  Basis Matrix() const
  {
    const Vec3& s = this->Squares;
    const Vec3& p = this->Products;
    return { Vec3{ s[0], p[2], p[1] }, Vec3{ p[2], s[1], p[0] }, Vec3{ p[1], p[0], s[2] } };
  }

  Vec3 Squares;  // the weighted sums of the steps' xx, yy and zz
  Vec3 Products; // the weighted sums of the steps' yz, zx and xy
  Vec3 Changes;  // the weighted sum of each step times its change
};

/// An axis-aligned box, which is empty until it grows.
struct Box
{
  Vec3 Low{ HUGE_VAL, HUGE_VAL, HUGE_VAL };
  Vec3 High{ -HUGE_VAL, -HUGE_VAL, -HUGE_VAL };

  /// Enlarges the box to hold a point. A point that is not finite changes nothing.
  void Grow(const Vec3& point)
  {
    for (int a = IsFinite(point) ? 0 : 3; a < 3; ++a)
    {
      this->Low[a] = std::min(this->Low[a], point[a]);
      this->High[a] = std::max(this->High[a], point[a]);
    }
  }

  void Grow(const Box& other)
  {
    if (!other.IsEmpty())
    {
      this->Grow(other.Low);
      this->Grow(other.High);
    }
  }

  /// Returns the box with each face moved outwards by `margin`.
  Box Widened(double margin) const
  {
    const Vec3 margins{ margin, margin, margin };
    return { this->Low - margins, this->High + margins };
  }

  double Diagonal() const { return Length(this->High - this->Low); }

  /// Returns whether the boxes share a point, if only on their boundaries.
  bool Touches(const Box& other) const
  {
    bool touches = true;
    for (int a = 0; a < 3; ++a)
    {
      touches &= (this->Low[a] <= other.High[a]) & (other.Low[a] <= this->High[a]);
    }
    return touches;
  }

  /// Returns the shortest distance between the boxes, which is 0 if they touch.
  double DistanceTo(const Box& other) const
  {
    Vec3 gap;
    for (int a = 0; a < 3; ++a)
    {
      gap[a] = std::max({ 0.0, this->Low[a] - other.High[a], other.Low[a] - this->High[a] });
    }
    return Length(gap);
  }

  double DistanceTo(const Vec3& point) const { return this->DistanceTo(Box{ point, point }); }

  bool IsEmpty() const { return !(this->Low[0] <= this->High[0]); }
};

} // namespace fastcontour

#endif
