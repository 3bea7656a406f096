// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_LinkMeter_h
#define fastcontour_LinkMeter_h

#include <algorithm>
#include <cstddef>

namespace fastcontour
{

/**
 * Measures the link to the server, to decide how many bytes of patches each step of a picture may
 * fetch. A step blocks the window, so each is sized by the speed of the last to take about
 * TargetSeconds.
 */
class LinkMeter
{
public:
  /// Returns how many bytes to ask for, in a step that has already `spent` some seconds.
  std::size_t StepBytes(double spent = 0) const
  {
    return static_cast<std::size_t>(this->Budget * std::max(1 - spent / TargetSeconds, 0.1));
  }

  /// Records the link's latency: the time taken by a request that brought no patch.
  void NoteRoundTrip(double seconds) { this->RoundTrip = seconds; }

  /// Records that a step brought `bytes` in `seconds`, and sizes the next from that.
  void NoteStep(std::size_t bytes, double seconds)
  {
    // On a link with high latency, shorter steps would spend most of their time waiting.
    const double allowed = std::max(TargetSeconds - this->RoundTrip, this->RoundTrip);
    const double fits =
      static_cast<double>(bytes) * allowed / std::max(seconds - this->RoundTrip, 1e-3);
    // A step that was small and quick says little about the link, so it may not lower the budget.
    const bool wasShort = static_cast<double>(bytes) < this->Budget / 2 && seconds < TargetSeconds;
    this->Budget =
      std::clamp(fits, wasShort ? this->Budget : 2048, std::min(4 * this->Budget, 1e8));
  }

private:
  static constexpr double TargetSeconds = 0.15; // for fetching, which leaves some time to draw

  double Budget = 16384; // bytes for a step; at first, what 1 Mbit/s brings in TargetSeconds
  double RoundTrip = 0;
};

} // namespace fastcontour

#endif
