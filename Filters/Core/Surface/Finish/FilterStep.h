// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_FilterStep_h
#define fastcontour_FilterStep_h

#include "Core/Surface/Finish/EditedSurface.h"

/**
 * @file
 * Holds the inner loop of smoothing, which runs once for each point and iteration.
 */

namespace fastcontour
{

/// What is filtered at a point: a position from 0 to 2, and a normal from 4 to 6.
struct Signal : std::array<float, 8>
{
  static Signal Of(const Vec3& position, const Vec3& normal)
  {
    Signal signal{};
    position.CopyTo(signal.data());
    normal.CopyTo(signal.data() + 4);
    return signal;
  }

  Vec3 Position() const { return Vec3::From(this->data()); }
  Vec3 Normal() const { return Vec3::From(this->data() + 4); }
};

/**
 * Describes one step of Clenshaw's recurrence. It sets each point's Term to
 * `Coefficient * Laplacian + Factor * (the mean of its neighbours' Last) - Term`.
 */
struct FilterStep
{
  const SmallId* Starts;     // in Neighbours, for each point and then the end
  const SmallId* Neighbours; // of each point in turn
  const float* Weights;      // of each neighbour in a point's mean; a point with 0 is passed over
  const Signal* Laplacians;
  const Signal* Last; // what the previous step gave each point
  Signal* Terms;      // what the step before that gave, which this one overwrites
  float Coefficient;
  float Factor;
};

/// Takes a step at the points from `begin` up to `end`.
void TakeFilterStep(const FilterStep& step, Id begin, Id end);

} // namespace fastcontour

#endif
