// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Surface/LatticeGradient.h"

namespace fastcontour
{
namespace
{

/// For the neighbour before and after a sample along each axis: its value less the sample's, or
/// NaN if it is of no use.
using Stencil = std::array<std::array<double, 2>, 3>;

Stencil ReadStencil(const Lattice& lattice, const Index3& sample)
{
  const Id centre = Flatten(sample, lattice.Dimensions);
  const Index3 steps = lattice.Steps();
  return lattice.Values.Dispatch(
    [&](auto samples)
    {
      const auto change = [&](bool exists, Id neighbour)
      {
        const bool useful =
          exists && !lattice.HiddenPoints[neighbour] && IsFiniteSample(samples[neighbour]);
        return useful ? Difference(samples[neighbour], samples[centre]) : NAN;
      };
      Stencil stencil;
      for (int a = 0; a < 3; ++a)
      {
        stencil[a] = { change(sample[a] > 0, centre - steps[a]),
          change(sample[a] + 1 < lattice.Dimensions[a], centre + steps[a]) };
      }
      return stencil;
    });
}

/// Towards the lowest neighbour of a sample.
Vec3 Downhill(const Lattice& lattice, const Index3& sample)
{
  const Stencil stencil = ReadStencil(lattice, sample);
  Index3 lowest = sample;
  double drop = 0;
  for (int a = 0; a < 3; ++a)
  {
    for (int side = 0; side < 2; ++side)
    {
      if (stencil[a][side] < drop)
      {
        drop = stencil[a][side];
        lowest = sample;
        lowest[a] += 2 * side - 1;
      }
    }
  }
  return lattice.Position(lowest) - lattice.Position(sample);
}

Vec3 DownTheEdge(const Lattice& lattice, const Index3& from, const Index3& to)
{
  if (from == to)
  {
    return Downhill(lattice, from);
  }
  const bool rises = lattice.Values.Dispatch(
    [&](auto samples) {
      return samples[Flatten(from, lattice.Dimensions)] < samples[Flatten(to, lattice.Dimensions)];
    });
  return (rises ? -1.0 : 1.0) * (lattice.Position(to) - lattice.Position(from));
}

} // namespace

Vec3 SampleGradient(const Lattice& lattice, const Index3& sample)
{
  const Stencil stencil = ReadStencil(lattice, sample);
  if (lattice.IsCurvilinear())
  {
    const Id centre = Flatten(sample, lattice.Dimensions);
    const Index3 steps = lattice.Steps();
    const Vec3 here = lattice.Points[centre];
    GradientFit fit;
    for (int a = 0; a < 3; ++a)
    {
      for (int side = 0; side < 2; ++side)
      {
        if (!std::isnan(stencil[a][side]))
        {
          fit.Add(lattice.Points[centre + (2 * side - 1) * steps[a]] - here, stencil[a][side]);
        }
      }
    }
    return fit.Solve();
  }
  Vec3 slopes;
  for (int a = 0; a < 3; ++a)
  {
    const bool before = !std::isnan(stencil[a][0]);
    const bool after = !std::isnan(stencil[a][1]);
    slopes[a] = ((after ? stencil[a][1] : 0) - (before ? stencil[a][0] : 0)) /
      (lattice.Tick(a, sample[a] + after) - lattice.Tick(a, sample[a] - before));
  }
  return Dual(lattice.Axes) * slopes;
}

void WriteGradient(const Lattice& lattice, const Index3& from, const Index3& to, double t, Id point,
  Surface& surface)
{
  Vec3 gradient = Lerp(SampleGradient(lattice, from), SampleGradient(lattice, to), t);
  if (!IsFinite(gradient))
  {
    gradient = {};
  }
  if (surface.Gradients)
  {
    constexpr double largest = std::numeric_limits<float>::max();
    for (int a = 0; a < 3; ++a)
    {
      surface.Gradients.As<float>()[3 * point + a] =
        static_cast<float>(std::clamp(gradient[a], -largest, largest));
    }
  }
  if (surface.Normals)
  {
    Vec3 normal = -1.0 * gradient;
    if (!Normalize(normal))
    {
      normal = DownTheEdge(lattice, from, to);
      normal = Normalize(normal) ? normal : Vec3{ 0, 0, 1 };
    }
    normal.CopyTo(surface.Normals.As<float>() + 3 * point);
  }
}

} // namespace fastcontour
