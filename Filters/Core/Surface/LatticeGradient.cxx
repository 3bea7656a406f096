// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Surface/LatticeGradient.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Surface/LatticeGradient.cxx"
#include <hwy/foreach_target.h> // must precede highway.h
#include <hwy/highway.h>

// The loops over a batch are plain, for the compiler to vectorise for each target.
HWY_BEFORE_NAMESPACE();
namespace fastcontour::HWY_NAMESPACE
{

constexpr int BatchSize = 32;

/// The six neighbours of some samples, one array per quantity: -x, +x, -y, +y, -z, +z.
struct Stencils
{
  template <typename T>
  using PerNeighbour = std::array<std::array<T, BatchSize>, 6>;

  int Count = 0;
  std::array<std::uint16_t, BatchSize> Places;
  std::array<Id, BatchSize> Centres;
  PerNeighbour<Id> Offsets; // 0 for a neighbour that is of no use, which so counts for nothing
  PerNeighbour<double> Changes;
};

void ReadStencils(const Lattice& lattice, const Index3& origin, Stencils& stencils)
{
  const Index3 steps = lattice.Steps();
  const Index3 size = lattice.Dimensions;
  const Hidden hidden = lattice.HiddenPoints;
  lattice.Values.Dispatch(
    [&](auto samples)
    {
      for (int i = 0; i < stencils.Count; ++i)
      {
        const Index3 index = IndexAt(origin, stencils.Places[i]);
        const Id centre = stencils.Centres[i] = Flatten(index, size);
        const auto value = samples[centre];
#pragma GCC unroll 6
        for (int n = 0; n < 6; ++n)
        {
          const int a = n / 2;
          Id offset =
            n % 2 == 0 ? (index[a] > 0 ? -steps[a] : 0) : (index[a] + 1 < size[a] ? steps[a] : 0);
          const auto neighbour = samples[centre + offset];
          offset = hidden[centre + offset] || !IsFiniteSample(neighbour) ? 0 : offset;
          stencils.Offsets[n][i] = offset;
          stencils.Changes[n][i] = offset == 0 ? 0 : Difference(neighbour, value);
        }
      }
    });
}

using Gradients = std::array<std::array<double, 3>, GroupPlaces>;

/// Where a grid collapses, as on a polar axis, only the diagonal neighbours span space.
Vec3 FitToAllNeighbours(const Lattice& lattice, Id centre)
{
  const Index3 index = Unflatten(centre, lattice.Dimensions);
  IndexBox around{};
  for (int a = 0; a < 3; ++a)
  {
    around.Begin[a] = std::max<Id>(index[a] - 1, 0);
    around.End[a] = std::min(index[a] + 2, lattice.Dimensions[a]);
  }
  GradientFit fit;
  around.ForEach(
    [&](const Index3& other)
    {
      const Id sample = Flatten(other, lattice.Dimensions);
      const double change = lattice.Values.At(sample) - lattice.Values.At(centre);
      if (std::isfinite(change) && !lattice.HiddenPoints[sample])
      {
        fit.Add(lattice.Points[sample] - lattice.Points[centre], change);
      }
    });
  return fit.Solve();
}

template <typename Real>
void FitGradients(const Lattice& lattice, const Stencils& stencils, Gradients& gradients)
{
  const auto* points = static_cast<const Real*>(lattice.Points.Data);
  std::array<Stencils::PerNeighbour<double>, 3> steps;
  for (int i = 0; i < stencils.Count; ++i)
  {
    const Real* centre = points + 3 * stencils.Centres[i];
    for (int n = 0; n < 6; ++n)
    {
      for (int a = 0; a < 3; ++a)
      {
        steps[a][n][i] = centre[3 * stencils.Offsets[n][i] + a] - centre[a];
      }
    }
  }
  std::array<std::array<double, BatchSize>, 3> solved;
  for (int i = 0; i < stencils.Count; ++i) // vectorised
  {
    GradientFit fit;
#pragma GCC unroll 6
    for (int n = 0; n < 6; ++n)
    {
      fit.Add({ steps[0][n][i], steps[1][n][i], steps[2][n][i] }, stencils.Changes[n][i]);
    }
    const Vec3 gradient = fit.Solve();
    solved[0][i] = fit.SpansSpace() ? gradient[0] : NAN;
    solved[1][i] = gradient[1];
    solved[2][i] = gradient[2];
  }
  for (int i = 0; i < stencils.Count; ++i)
  {
    gradients[stencils.Places[i]] = std::isnan(solved[0][i])
      ? FitToAllNeighbours(lattice, stencils.Centres[i])
      : Vec3{ solved[0][i], solved[1][i], solved[2][i] };
  }
}

void DifferenceGradients(
  const Lattice& lattice, const Index3& origin, const Stencils& stencils, Gradients& gradients)
{
  const Basis toWorld = Dual(lattice.Axes);
  for (int i = 0; i < stencils.Count; ++i)
  {
    const Index3 index = IndexAt(origin, stencils.Places[i]);
    Vec3 slopes;
    for (int a = 0; a < 3; ++a)
    {
      const int before = 2 * a;
      slopes[a] = (stencils.Changes[before + 1][i] - stencils.Changes[before][i]) /
        (lattice.Tick(a, index[a] + (stencils.Offsets[before + 1][i] != 0)) -
          lattice.Tick(a, index[a] - (stencils.Offsets[before][i] != 0)));
    }
    gradients[stencils.Places[i]] = toWorld * slopes;
  }
}

/// The gradients at `places`. They are not finite where the grid is flat.
void SampleGradients(
  const Lattice& lattice, const Index3& origin, const GroupBits& places, Gradients& gradients)
{
  Stencils stencils;
  const auto flush = [&]
  {
    ReadStencils(lattice, origin, stencils);
    if (!lattice.IsCurvilinear())
    {
      DifferenceGradients(lattice, origin, stencils, gradients);
    }
    else if (lattice.Points.IsDouble)
    {
      FitGradients<double>(lattice, stencils, gradients);
    }
    else
    {
      FitGradients<float>(lattice, stencils, gradients);
    }
    stencils.Count = 0;
  };
  ForEachPlace(places,
    [&](int place)
    {
      stencils.Places[stencils.Count++] = static_cast<std::uint16_t>(place);
      if (stencils.Count == BatchSize)
      {
        flush();
      }
    });
  flush();
}

/// The way down a site's edge, or at a tie the way to the lowest neighbour.
Vec3 Downhill(const Lattice& lattice, const Index3& origin, Site site)
{
  Stencils stencils;
  stencils.Places[stencils.Count++] = SiteEnds(site)[0];
  ReadStencils(lattice, origin, stencils);
  int chosen = 2 * (site >> 12) + 1;
  if (site >> 12 == TieKind)
  {
    chosen = static_cast<int>(std::min_element(stencils.Changes.begin(), stencils.Changes.end(),
                                [](const auto& a, const auto& b) { return a[0] < b[0]; }) -
      stencils.Changes.begin());
  }
  const Id centre = stencils.Centres[0];
  Vec3 direction = (stencils.Changes[chosen][0] < 0 ? 1.0 : -1.0) *
    (lattice.Position(Unflatten(centre + stencils.Offsets[chosen][0], lattice.Dimensions)) -
      lattice.Position(IndexAt(origin, site)));
  return Normalize(direction) ? direction : Vec3{ 0, 0, 1 };
}

void WriteTileGradients(const Lattice& lattice, const Index3& origin,
  const std::vector<SitePoint>& points, Surface& surface)
{
  GroupBits ends{};
  for (const SitePoint& point : points)
  {
    for (const int end : SiteEnds(point.At))
    {
      SetBit(ends, end);
    }
  }
  Gradients gradients;
  SampleGradients(lattice, origin, ends, gradients);

  for (const SitePoint& point : points)
  {
    const auto [from, to] = SiteEnds(point.At);
    Vec3 gradient =
      Lerp(Vec3::From(gradients[from].data()), Vec3::From(gradients[to].data()), point.T);
    constexpr double largest = std::numeric_limits<float>::max();
    for (int a = 0; surface.Gradients && a < 3; ++a)
    {
      surface.Gradients.As<float>()[3 * point.Point + a] =
        IsFinite(gradient) ? static_cast<float>(std::clamp(gradient[a], -largest, largest)) : 0;
    }
    if (surface.Normals)
    {
      const Vec3 normal =
        Normalize(gradient) ? -1.0 * gradient : Downhill(lattice, origin, point.At);
      normal.CopyTo(surface.Normals.As<float>() + 3 * point.Point);
    }
  }
}

} // namespace fastcontour::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fastcontour
{

HWY_EXPORT(WriteTileGradients);

void WriteGradients(const Lattice& lattice, const Index3& origin,
  const std::vector<SitePoint>& points, Surface& surface)
{
  HWY_DYNAMIC_DISPATCH(WriteTileGradients)(lattice, origin, points, surface);
}

} // namespace fastcontour
#endif
