// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_PreviewPacer_h
#define fastcontour_PreviewPacer_h

#include "Core/Base/Types.h"

#include <deque>

namespace fastcontour
{

/**
 * Chooses the PreviewStep of each frame while something moves, from the time that the last frames
 * took. It aims at the finest step that gives some fifteen frames a second.
 */
class PreviewPacer
{
public:
  /**
   * Starts a movement. `samples` counts those of the input's lattices, after SampleStep; it is 0 if
   * the input has none. `primitives` is the size of the exact surface, which stands in for the
   * times until some frames have been drawn. `leastStep` is the least step at which a preview is
   * quick: for a volume that is not in memory, that of its overview.
   */
  void Start(Id samples, Id primitives, Id leastStep = 1);

  /// Returns the step for the next frame, which is 1 if the exact surface is quick enough.
  Id NextStep() const;

  /// Records how long a frame took at some step.
  void Record(Id step, double seconds);

private:
  Id LeastStep = 1;
  Id MostStep = 1;
  double Guess = 0;         // the seconds that an exact frame may take
  std::deque<double> Costs; // the same, as each of the last frames suggests
};

} // namespace fastcontour

#endif
