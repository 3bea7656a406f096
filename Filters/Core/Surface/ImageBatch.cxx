// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Surface/ImageBatch.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Surface/ImageBatch.cxx"
#include <hwy/foreach_target.h> // must precede highway.h
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace fastcontour::HWY_NAMESPACE
{
namespace hn = hwy::HWY_NAMESPACE;

constexpr Id Padding = 8; // no vector here has more lanes

/// One row of `matrix` times the vector (x, y, z).
template <typename D, typename V>
HWY_INLINE V Transform(D d, const Basis& matrix, int row, V x, V y, V z)
{
  using T = hn::TFromD<D>;
  const V xy = hn::Add(hn::Mul(x, hn::Set(d, static_cast<T>(matrix[0][row]))),
    hn::Mul(y, hn::Set(d, static_cast<T>(matrix[1][row]))));
  return hn::Add(xy, hn::Mul(z, hn::Set(d, static_cast<T>(matrix[2][row]))));
}

/// Positions are worked out in double, and rounded once.
template <typename Real>
void WritePositions(const Lattice& lattice, const Index3& origin, Range<const Site> sites,
  const ImageBatch& batch, const OutputWriter& writer, Real* points)
{
  std::array<Real, std::size_t{ 3 } * ImageBatch::Capacity> out;
  const Basis axes = lattice.Axes;
  const Vec3 offset = lattice.Origin;
  const Vec3 start{ lattice.Tick(0, origin[0]), lattice.Tick(1, origin[1]),
    lattice.Tick(2, origin[2]) };
  for (Id i = 0; i < Size(sites); ++i) // vectorised
  {
    const int site = sites[i];
    const double t = batch.T[i];
    const auto index = [&](int axis) HWY_ATTR
    { return ((site >> (4 * axis)) & 15) + start[axis] + (site >> 12 == axis ? t : 0); };
    const Vec3 point = offset + axes * Vec3{ index(0), index(1), index(2) };
    out[3 * i] = static_cast<Real>(point[0]);
    out[3 * i + 1] = static_cast<Real>(point[1]);
    out[3 * i + 2] = static_cast<Real>(point[2]);
  }
  writer.Copy(out.data(), 3 * Size(sites), points);
}

int WriteBatchGradients(const Lattice& lattice, Id count, ImageBatch& batch, Id first,
  const OutputWriter& writer, Surface& surface)
{
  const hn::CappedTag<float, Padding> d;
  Basis toWorld = Dual(lattice.Axes);
  for (Vec3& column : toWorld)
  {
    column = 0.5 * column; // the differences span two cells
  }
  std::array<float, ImageBatch::Capacity> fractions;
  std::copy_n(batch.T.begin(), CeilDiv(count, Padding) * Padding, fractions.begin());

  std::array<float, std::size_t{ 3 } * ImageBatch::Capacity> gradients;
  std::array<float, std::size_t{ 3 } * ImageBatch::Capacity> normals;
  int failures = 0;
  const auto lanes = static_cast<Id>(hn::Lanes(d));
  for (Id i = 0; i < count; i += lanes)
  {
    const auto t = hn::LoadU(d, &fractions[i]);
    const auto along = [&](int axis) HWY_ATTR
    {
      const auto from = hn::LoadU(d, &batch.From[axis][i]);
      return hn::Add(from, hn::Mul(t, hn::Sub(hn::LoadU(d, &batch.To[axis][i]), from)));
    };
    const auto x = Transform(d, toWorld, 0, along(0), along(1), along(2));
    const auto y = Transform(d, toWorld, 1, along(0), along(1), along(2));
    const auto z = Transform(d, toWorld, 2, along(0), along(1), along(2));
    if (surface.Gradients)
    {
      hn::StoreInterleaved3(x, y, z, d, &gradients[3 * i]);
    }
    const auto square = hn::Add(hn::Add(hn::Mul(x, x), hn::Mul(y, y)), hn::Mul(z, z));
    const auto scale = hn::Div(hn::Set(d, -1), hn::Sqrt(square));
    hn::StoreInterleaved3(
      hn::Mul(x, scale), hn::Mul(y, scale), hn::Mul(z, scale), d, &normals[3 * i]);

    const auto sound =
      hn::And(hn::Gt(square, hn::Set(d, 1e-30F)), hn::Lt(square, hn::Set(d, 1e30F)));
    if (!hn::AllTrue(d, sound))
    {
      std::uint8_t bits[8] = {};
      hn::StoreMaskBits(d, sound, bits);
      for (Id lane = 0; lane < std::min(lanes, count - i); ++lane)
      {
        batch.Failures[failures] = static_cast<std::uint16_t>(i + lane);
        failures += ((bits[0] >> lane) & 1) ^ 1;
      }
    }
  }
  if (surface.Gradients)
  {
    writer.Copy(gradients.data(), 3 * count, surface.Gradients.As<float>() + 3 * first);
  }
  if (surface.Normals)
  {
    writer.Copy(normals.data(), 3 * count, surface.Normals.As<float>() + 3 * first);
  }
  return failures;
}

int WriteBatch(const Lattice& lattice, const Index3& origin, Range<const Site> sites,
  ImageBatch& batch, Id first, const OutputWriter& writer, Surface& surface)
{
  for (Id i = Size(sites); i % Padding != 0; ++i)
  {
    batch.T[i] = 0;
    for (int a = 0; a < 3; ++a)
    {
      batch.From[a][i] = batch.To[a][i] = 1;
    }
  }
  const hn::CappedTag<double, Padding> d;
  for (std::size_t i = 0; i < sites.size(); i += hn::Lanes(d))
  {
    const auto t = hn::LoadU(d, &batch.T[i]);
    hn::StoreU(
      hn::Min(hn::IfThenElseZero(hn::Gt(t, hn::Zero(d)), t), hn::Set(d, 1)), d, &batch.T[i]);
  }
  if (surface.Options.DoublePoints)
  {
    WritePositions(lattice, origin, sites, batch, writer, surface.Points.As<double>() + 3 * first);
  }
  else
  {
    WritePositions(lattice, origin, sites, batch, writer, surface.Points.As<float>() + 3 * first);
  }
  const bool wanted = surface.Normals || surface.Gradients;
  return wanted ? WriteBatchGradients(lattice, Size(sites), batch, first, writer, surface) : 0;
}

} // namespace fastcontour::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fastcontour
{

HWY_EXPORT(WriteBatch);

int WriteImageBatch(const Lattice& lattice, const Index3& origin, Range<const Site> sites,
  ImageBatch& batch, Id first, const OutputWriter& writer, Surface& surface)
{
  return HWY_DYNAMIC_DISPATCH(WriteBatch)(lattice, origin, sites, batch, first, writer, surface);
}

} // namespace fastcontour
#endif
