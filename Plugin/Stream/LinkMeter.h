// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_LinkMeter_h
#define fastcontour_LinkMeter_h

#include <algorithm>
#include <cstddef>

namespace fastcontour
{

/// Sizes the steps of a picture by how long the last took, so that none holds the window for long.
class LinkMeter
{
public:
  /// For a step that has spent that many seconds on other things already.
  std::size_t StepBytes(double spent = 0) const
  {
    return static_cast<std::size_t>(this->Budget * std::max(1 - spent / Aim, 0.1));
  }

  /// Of a question that brought no patch.
  void NoteRoundTrip(double seconds) { this->RoundTrip = seconds; }

  void NoteStep(std::size_t bytes, double seconds)
  {
    // On a long line, shorter steps would spend most of their time waiting.
    const double allowed = std::max(Aim - this->RoundTrip, this->RoundTrip);
    const double fits =
      static_cast<double>(bytes) * allowed / std::max(seconds - this->RoundTrip, 1e-3);
    const bool wasShort =
      static_cast<double>(bytes) < this->Budget / 2 && seconds < Aim; // it says little
    this->Budget =
      std::clamp(fits, wasShort ? this->Budget : 2048, std::min(4 * this->Budget, 1e8));
  }

private:
  static constexpr double Aim = 0.15; // seconds, which leaves some to draw

  double Budget = 16384; // what 1 Mbit/s brings in that time
  double RoundTrip = 0;
};

} // namespace fastcontour

#endif
