// SPDX-License-Identifier: BSD-3-Clause
#include "Core/View/Screen/View.h"

#include <string>

namespace fastcontour
{
namespace
{

constexpr int LargestViewport = 32768;

/// Returns whether two functions are equal but for rounding.
bool AreAlike(const Plane& a, const Plane& b)
{
  const double scale = Length(a.Normal) + std::abs(a.Offset);
  return Length(a.Normal - b.Normal) <= 1e-11 * Length(a.Normal) &&
    std::abs(a.Offset - b.Offset) <= 1e-11 * scale;
}

/// Returns whether a 4 by 4 matrix's determinant, expanded along the last column, is zero.
bool IsSingular(const double* matrix)
{
  const auto without = [matrix](Id a, Id b, Id c)
  {
    return Determinant(
      { Vec3::From(matrix + 4 * a), Vec3::From(matrix + 4 * b), Vec3::From(matrix + 4 * c) });
  };
  return matrix[15] * without(0, 1, 2) - matrix[11] * without(0, 1, 3) +
    matrix[7] * without(0, 2, 3) - matrix[3] * without(1, 2, 3) ==
    0;
}

} // namespace

View View::FromMatrix(const double* matrix, int width, int height, bool clipsNear)
{
  if (std::min(width, height) < 1 || std::max(width, height) > LargestViewport)
  {
    throw InputError("The viewport is " + std::to_string(width) + " by " + std::to_string(height) +
      " pixels: set ViewportSize, or the render window's size, between 1 and 32768.");
  }
  const auto row = [&](Id r) { return Plane{ Vec3::From(matrix + 4 * r), matrix[4 * r + 3] }; };
  const View view{ Combine(0.5 * width, row(0), 0.5 * width, row(3)),
    Combine(0.5 * height, row(1), 0.5 * height, row(3)), row(3), Combine(1, row(2), 1, row(3)),
    width, height, clipsNear };
  Vec3 across = Cross(row(0).Normal, row(1).Normal);
  Vec3 ahead = view.Depth.Normal;
  if (!std::all_of(matrix, matrix + 16, [](double x) { return std::isfinite(x); }) ||
    !Normalize(across) || !Normalize(ahead) || std::abs(Dot(across, ahead)) < 1e-9)
  {
    throw InputError("The camera is invalid: give it a finite position apart from its focal "
                     "point, a view-up across the line of sight, and a positive scale.");
  }
  return view;
}

std::optional<View> View::OfModel(
  const double* matrix, const double* model, int width, int height, bool clipsNear)
{
  if (std::count(matrix, matrix + 16, 0.0) == 16 || (model && IsSingular(model)))
  {
    return {};
  }
  std::array<double, 16> product{};
  for (int i = 0; model && i < 16; ++i)
  {
    const double* row = matrix + (i - i % 4);
    const double* column = model + i % 4;
    product[i] = row[0] * column[0] + row[1] * column[4] + row[2] * column[8] + row[3] * column[12];
  }
  return FromMatrix(model ? product.data() : matrix, width, height, clipsNear);
}

bool View::IsLike(const View& other) const
{
  return this->Width == other.Width && this->Height == other.Height &&
    this->ClipsNear == other.ClipsNear && AreAlike(this->X, other.X) &&
    AreAlike(this->Y, other.Y) && AreAlike(this->W, other.W) &&
    (this->ClipsNear ? AreAlike(this->Depth, other.Depth)
                     : Dot(this->Depth.Normal, other.Depth.Normal) > 0);
}

View View::InFrame(const Vec3& origin, const Basis& axes) const
{
  View view = *this;
  for (Plane* plane : { &view.X, &view.Y, &view.W, &view.Depth })
  {
    const Vec3 n = plane->Normal;
    *plane = { { Dot(n, axes[0]), Dot(n, axes[1]), Dot(n, axes[2]) }, (*plane)(origin) };
  }
  return view;
}

View View::Cropped(const Rect& window) const
{
  return { Combine(1, this->X, -window.Left, this->W), Combine(1, this->Y, -window.Bottom, this->W),
    this->W, this->Depth, window.Width(), window.Height(), this->ClipsNear };
}

Eye View::FindEye() const
{
  // The eye is where X, Y and W all vanish. Solve for it by Cramer's rule.
  const Vec3 point = -this->X.Offset * Cross(this->Y.Normal, this->W.Normal) -
    this->Y.Offset * Cross(this->W.Normal, this->X.Normal) -
    this->W.Offset * Cross(this->X.Normal, this->Y.Normal);
  const double weight = Determinant({ this->X.Normal, this->Y.Normal, this->W.Normal });
  if (weight != 0)
  {
    return { (1 / weight) * point, 1 };
  }
  return { (Dot(point, this->Depth.Normal) < 0 ? 1.0 : -1.0) * point, 0 };
}

} // namespace fastcontour
