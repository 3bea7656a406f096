// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Surface/Lattice/Gradients.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Surface/Lattice/Gradients.cxx"
#include <hwy/foreach_target.h> // must precede highway.h
#include <hwy/highway.h>

// The loops over a batch are plain, for the compiler to vectorise for each target.
HWY_BEFORE_NAMESPACE();
namespace fastcontour::HWY_NAMESPACE
{

constexpr int BatchSize = 32;

/// Holds the six neighbours of a batch of samples, in the order -x, +x, -y, +y, -z, +z.
struct Stencils
{
  template <typename T>
  using PerNeighbour = std::array<std::array<T, BatchSize>, 6>;

  std::optional<Label> Inside; // on a lattice of labels, the one that counts as 1; others are 0
  int Count = 0;
  const PencilSite* Samples = nullptr;
  std::array<Id, BatchSize> Centres; // the samples' ids
  PerNeighbour<Id> Offsets; // from the centre; 0 if the neighbour is absent, hidden or not finite
  PerNeighbour<double> Changes; // the neighbour's value less the centre's; 0 if its offset is 0
};

/// Fills in the rest of `stencils` from its Inside, Count and Samples.
void ReadStencils(const Lattice& lattice, const Index3& origin, Stencils& stencils)
{
  const Index3 steps = lattice.Steps();
  const Index3 size = lattice.Dimensions;
  const Hidden hidden = lattice.HiddenPoints;
  lattice.Values.Dispatch(
    [&](auto samples)
    {
      const bool isLabel = stencils.Inside.has_value();
      const auto label = static_cast<ValueOf<decltype(samples)>>(stencils.Inside.value_or(0));
      for (int i = 0; i < stencils.Count; ++i)
      {
        const Index3 index = SampleOf(origin, stencils.Samples[i]);
        const Id centre = stencils.Centres[i] = lattice.SampleId(index);
        const auto value = samples[centre];
#pragma GCC unroll 6
        for (int n = 0; n < 6; ++n)
        {
          const int a = n / 2;
          Id offset =
            n % 2 == 0 ? (index[a] > 0 ? -steps[a] : 0) : (index[a] + 1 < size[a] ? steps[a] : 0);
          const auto neighbour = samples[centre + offset];
          offset = hidden[centre + offset] || !(isLabel || IsFiniteSample(neighbour)) ? 0 : offset;
          stencils.Offsets[n][i] = offset;
          stencils.Changes[n][i] = offset == 0 ? 0
            : isLabel ? (neighbour == label ? 1 : 0) - (value == label ? 1 : 0)
                      : Difference(neighbour, value);
        }
      }
    });
}

/// Returns the least-squares gradient at a sample from all 26 of its neighbours. Where a grid
/// collapses, as on a polar axis, only the diagonal neighbours span space.
Vec3 FitToAllNeighbours(const Lattice& lattice, Id centre, std::optional<Label> inside)
{
  const auto valueAt = [&](Id sample)
  {
    return inside ? (LabelAt(lattice.Values, sample) == inside ? 1 : 0) : lattice.Values.At(sample);
  };
  const Index3 index = lattice.SampleIndex(centre);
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
      const Id sample = lattice.SampleId(other);
      const double change = valueAt(sample) - valueAt(centre);
      if (std::isfinite(change) && !lattice.HiddenPoints[sample])
      {
        fit.Add(lattice.Points[sample] - lattice.Points[centre], change);
      }
    });
  return fit.Solve();
}

/// Sets each stencil's gradient by least squares, on a curvilinear grid with points of type Real.
template <typename Real>
void FitGradients(const Lattice& lattice, const Stencils& stencils, Vec3* gradients)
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
    gradients[i] = std::isnan(solved[0][i])
      ? FitToAllNeighbours(lattice, stencils.Centres[i], stencils.Inside)
      : Vec3{ solved[0][i], solved[1][i], solved[2][i] };
  }
}

/// Sets each stencil's gradient by central differences, on an image or a rectilinear grid. The
/// difference is one-sided where a neighbour is left out.
void DifferenceGradients(
  const Lattice& lattice, const Index3& origin, const Stencils& stencils, Vec3* gradients)
{
  const Basis toWorld = Dual(lattice.Axes);
  for (int i = 0; i < stencils.Count; ++i)
  {
    const Index3 index = SampleOf(origin, stencils.Samples[i]);
    Vec3 slopes;
    for (int a = 0; a < 3; ++a)
    {
      const int before = 2 * a;
      slopes[a] = (stencils.Changes[before + 1][i] - stencils.Changes[before][i]) /
        (lattice.Tick(a, index[a] + (stencils.Offsets[before + 1][i] != 0)) -
          lattice.Tick(a, index[a] - (stencils.Offsets[before][i] != 0)));
    }
    gradients[i] = toWorld * slopes;
  }
}

/// Returns the gradient at each of the samples. It is not finite where the grid is flat.
std::vector<Vec3> SampleGradients(const Lattice& lattice, const Index3& origin,
  const std::vector<PencilSite>& samples, std::optional<Label> inside)
{
  std::vector<Vec3> gradients(samples.size());
  Stencils stencils;
  stencils.Inside = inside;
  for (Id first = 0; first < Size(samples); first += BatchSize)
  {
    stencils.Samples = &samples[first];
    stencils.Count = static_cast<int>(std::min<Id>(BatchSize, Size(samples) - first));
    ReadStencils(lattice, origin, stencils);
    if (!lattice.IsCurvilinear())
    {
      DifferenceGradients(lattice, origin, stencils, &gradients[first]);
    }
    else if (lattice.Points.IsDouble)
    {
      FitGradients<double>(lattice, stencils, &gradients[first]);
    }
    else
    {
      FitGradients<float>(lattice, stencils, &gradients[first]);
    }
  }
  return gradients;
}

/**
 * Lists in `samples` the ends of the points' sites, and returns the position in that list of both
 * ends of each point. Neighbouring points share ends, and a small hash table of the latest ones
 * finds most of those repeats.
 */
std::vector<std::uint32_t> ListEnds(
  const std::vector<SitePoint>& points, std::vector<PencilSite>& samples)
{
  const int bits = points.size() > 64 ? 13 : 8;
  std::vector<std::uint32_t> latest(std::size_t{ 1 } << bits);
  std::vector<std::uint32_t> positions(2 * points.size());
  samples.assign(positions.size() + 1, EndsOf(points.front().At)[0]);
  std::uint32_t count = 1;
  for (Id i = 0; i < Size(positions); ++i)
  {
    const PencilSite sample = EndsOf(points[i / 2].At)[i % 2];
    std::uint32_t& known = latest[sample * 0x9E3779B1U >> (32 - bits)];
    const bool isNew = samples[known] != sample; // which cannot be predicted
    samples[count] = sample;
    positions[i] = known = Choose(isNew, count, known);
    count += isNew;
  }
  samples.resize(count);
  return positions;
}

/// Returns the unit vector down a site's edge, or from a tie towards its lowest neighbour. It
/// stands in for the normal where the gradient has no direction.
Vec3 Downhill(
  const Lattice& lattice, const Index3& origin, PencilSite site, std::optional<Label> inside)
{
  Stencils stencils;
  stencils.Inside = inside;
  stencils.Samples = &site;
  stencils.Count = 1;
  ReadStencils(lattice, origin, stencils);
  int chosen = 2 * KindOf(site) + 1;
  if (KindOf(site) == TieKind)
  {
    chosen = static_cast<int>(std::min_element(stencils.Changes.begin(), stencils.Changes.end(),
                                [](const auto& a, const auto& b) { return a[0] < b[0]; }) -
      stencils.Changes.begin());
  }
  const Id centre = stencils.Centres[0];
  Vec3 direction = (stencils.Changes[chosen][0] < 0 ? 1.0 : -1.0) *
    (lattice.Position(lattice.SampleIndex(centre + stencils.Offsets[chosen][0])) -
      lattice.Position(SampleOf(origin, site)));
  return Normalize(direction) ? direction : Vec3{ 0, 0, 1 };
}

void WritePencilGradients(const Lattice& lattice, const Index3& origin, double value,
  const std::vector<SitePoint>& points, Surface& surface)
{
  const std::optional<Label> inside =
    lattice.HoldsLabels ? std::optional(lattice.LabelFor(value)) : std::nullopt;
  std::vector<PencilSite> samples;
  const std::vector<std::uint32_t> ends = ListEnds(points, samples);
  const std::vector<Vec3> gradients = SampleGradients(lattice, origin, samples, inside);
  for (Id i = 0; i < Size(points); ++i)
  {
    const SitePoint& point = points[i];
    Vec3 gradient = Lerp(gradients[ends[2 * i]], gradients[ends[2 * i + 1]], point.T);
    constexpr double largest = std::numeric_limits<float>::max();
    for (int a = 0; surface.Gradients && a < 3; ++a)
    {
      surface.Gradients.As<float>()[3 * point.Point + a] =
        IsFinite(gradient) ? static_cast<float>(std::clamp(gradient[a], -largest, largest)) : 0;
    }
    if (surface.Normals)
    {
      const Vec3 normal =
        Normalize(gradient) ? -1.0 * gradient : Downhill(lattice, origin, point.At, inside);
      normal.CopyTo(surface.Normals.As<float>() + 3 * point.Point);
    }
  }
}

} // namespace fastcontour::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fastcontour
{

HWY_EXPORT(WritePencilGradients);

void WriteGradients(const Lattice& lattice, const Index3& origin, double value,
  const std::vector<SitePoint>& points, Surface& surface)
{
  HWY_DYNAMIC_DISPATCH(WritePencilGradients)(lattice, origin, value, points, surface);
}

} // namespace fastcontour
#endif
