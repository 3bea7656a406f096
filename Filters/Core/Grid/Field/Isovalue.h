// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Isovalue_h
#define fastcontour_Isovalue_h

#include "Core/Grid/Field/Field.h"

namespace fastcontour
{

/**
 * An isovalue, made ready to be compared exactly with samples of type T, without converting them.
 *
 * A sample is inside if it is at or above the isovalue, and a tie if it equals it. The tests mean
 * nothing unless Divides is true.
 */
template <typename T>
class Isovalue
{
public:
  explicit Isovalue(double value)
    : Value(value)
  {
    using Limits = std::numeric_limits<T>;
    this->Divides = value > static_cast<double>(Limits::lowest()) &&
      value <= RoundDown(Limits::max()); // false for NaN
    if (!this->Divides)
    {
      return;
    }
    if constexpr (std::is_integral_v<T>)
    {
      this->Threshold = static_cast<T>(std::ceil(value));
    }
    else
    {
      this->Threshold = static_cast<T>(value);
      if (this->Threshold < value)
      {
        this->Threshold = std::nextafter(this->Threshold, Limits::max());
      }
    }
    this->Offset = value - static_cast<double>(this->Threshold);
    this->CanTie = this->Offset == 0;
  }

  bool IsInside(T sample) const { return sample >= this->Threshold; }
  bool IsTie(T sample) const { return this->CanTie && sample == this->Threshold; }

  /// Returns how far from `a` (0) to `b` (1) the isovalue lies, for samples on either side of it.
  double Fraction(T a, T b) const
  {
    double rise = this->Value - static_cast<double>(a);
    double run = Difference(b, a);
    if constexpr (std::is_integral_v<T> && sizeof(T) == 8)
    {
      rise = Difference(this->Threshold, a) + this->Offset;
    }
    if constexpr (std::is_same_v<T, double>)
    {
      if (std::isinf(run))
      {
        rise = this->Value / 2 - a / 2;
        run = b / 2 - a / 2;
      }
    }
    return rise / run;
  }

  double Value;
  T Threshold{};       // the least T that is inside
  bool Divides;        // whether a T can be inside and another outside; if not, nothing is crossed
  bool CanTie = false; // whether a T can equal the isovalue

private:
  double Offset = 0; // Value - Threshold
};

} // namespace fastcontour

#endif
