// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Engine/PreviewPacer.h"

#include <algorithm>
#include <cmath>

namespace fastcontour
{
namespace
{

constexpr double SecondsPerFrame = 1.0 / 15;

/// About what a software renderer takes. With a GPU, the first frames show that it is less.
constexpr double SecondsPerPrimitive = 1e-6;

/// With fewer samples than this along an edge, the picture suffers and the frame is no quicker.
constexpr double FewestSamplesPerEdge = 24;

/// The median of so many frames is not misled by the one that builds a new step's index.
constexpr Id FramesKept = 3;

} // namespace

void PreviewPacer::Start(Id samples, Id primitives, Id leastStep)
{
  const double edge = std::cbrt(static_cast<double>(samples));
  this->LeastStep = std::max<Id>(leastStep, 1);
  this->MostStep = std::max(static_cast<Id>(edge / FewestSamplesPerEdge), this->LeastStep);
  this->Guess = SecondsPerPrimitive * static_cast<double>(primitives);
}

Id PreviewPacer::NextStep() const
{
  // A surface's size goes with the inverse square of the step. Some of a frame's time does not, and
  // that only makes the step change by less than it could.
  std::vector<double> costs(this->Costs.begin(), this->Costs.end());
  std::sort(costs.begin(), costs.end());
  const double cost = costs.empty() ? this->Guess : costs[(costs.size() - 1) / 2];
  return std::clamp<Id>(
    static_cast<Id>(std::ceil(std::sqrt(cost / SecondsPerFrame))), this->LeastStep, this->MostStep);
}

void PreviewPacer::Record(Id step, double seconds)
{
  this->Costs.push_back(seconds * static_cast<double>(step * step));
  if (Size(this->Costs) > FramesKept)
  {
    this->Costs.pop_front();
  }
}

} // namespace fastcontour
