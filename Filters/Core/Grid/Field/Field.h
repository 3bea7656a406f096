// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Field_h
#define fastcontour_Field_h

#include "Core/Base/Prefetch.h"
#include "Core/Base/Vec3.h"

#include <limits>
#include <type_traits>

/**
 * @file
 * Views of the host's arrays: scalars of any type, point coordinates and ghost flags. None of them
 * owns its data.
 */

namespace fastcontour
{

/// The types of value that an array may hold. ScalarTypeOf and SizeOf rely on this order.
enum class ScalarType : std::uint8_t
{
  Int8,
  UInt8,
  Int16,
  UInt16,
  Int32,
  UInt32,
  Int64,
  UInt64,
  Float32,
  Float64
};

/// Returns the ScalarType that stands for the arithmetic type T.
template <typename T>
constexpr ScalarType ScalarTypeOf()
{
  if (std::is_floating_point_v<T>)
  {
    return sizeof(T) == 4 ? ScalarType::Float32 : ScalarType::Float64;
  }
  const int width = sizeof(T) == 8 ? 3 : sizeof(T) / 2;
  return static_cast<ScalarType>(2 * width + (std::is_signed_v<T> ? 0 : 1));
}

/// Returns the size of one value of that type, in bytes.
constexpr Id SizeOf(ScalarType type)
{
  return type == ScalarType::Float32 ? 4 : Id{ 1 } << std::min(3, static_cast<int>(type) / 2);
}

/// A view of one component of an array of T.
template <typename T>
struct Samples
{
  using Value = T;
  const T* Data;
  Id Stride;

  T operator[](Id sample) const { return this->Data[sample * this->Stride]; }
};

/// A view of one component of an array whose type is known only at run time.
struct Field
{
  const void* Data = nullptr;
  ScalarType Type = ScalarType::Float32;
  Id Count = 0;
  Id Stride = 1; // in values

  template <typename T>
  static Field Of(const std::vector<T>& values)
  {
    return { values.data(), ScalarTypeOf<T>(), Size(values), 1 };
  }

  /// Returns the typed view. T must be the type that Type stands for.
  template <typename T>
  Samples<T> As() const
  {
    return { static_cast<const T*>(this->Data), this->Stride };
  }

  ///@{
  /// Gives one sample, or `count` samples from `first` on, as doubles (see RoundDown). These are
  /// for code that is not worth compiling for each type.
  double At(Id sample) const;
  void Read(Id first, Id count, double* values) const;
  ///@}

  void Prefetch(Id sample) const
  {
    fastcontour::Prefetch(
      static_cast<const char*>(this->Data) + sample * (this->Stride * SizeOf(this->Type)));
  }

  /// Calls `visit(Samples<T>)` with the field's own type, and returns what that returns.
  template <typename Visit>
  decltype(auto) Dispatch(Visit&& visit) const
  {
    switch (this->Type)
    {
      case ScalarType::Int8:
        return visit(this->As<std::int8_t>());
      case ScalarType::UInt8:
        return visit(this->As<std::uint8_t>());
      case ScalarType::Int16:
        return visit(this->As<std::int16_t>());
      case ScalarType::UInt16:
        return visit(this->As<std::uint16_t>());
      case ScalarType::Int32:
        return visit(this->As<std::int32_t>());
      case ScalarType::UInt32:
        return visit(this->As<std::uint32_t>());
      case ScalarType::Int64:
        return visit(this->As<std::int64_t>());
      case ScalarType::UInt64:
        return visit(this->As<std::uint64_t>());
      case ScalarType::Float32:
        return visit(this->As<float>());
      default:
        return visit(this->As<double>());
    }
  }
};

/// The T of a Samples<T>, for use in the visitor of Field::Dispatch.
template <typename TypedSamples>
using ValueOf = typename TypedSamples::Value;

template <typename T>
bool IsFiniteSample(T sample)
{
  return !std::is_floating_point_v<T> || std::isfinite(static_cast<double>(sample));
}

/// Returns the greatest double that is not above `sample`, which differs from it only for large
/// 64-bit integers. It is on the same side of any isovalue as `sample` is.
template <typename T>
double RoundDown(T sample)
{
  const auto nearest = static_cast<double>(sample);
  if constexpr (std::is_integral_v<T> && sizeof(T) == 8)
  {
    constexpr auto beyond = static_cast<double>(std::numeric_limits<T>::max());
    if (nearest == beyond || static_cast<T>(nearest) > sample)
    {
      return std::nextafter(nearest, -HUGE_VAL);
    }
  }
  return nearest;
}

inline double Field::At(Id sample) const
{
  return this->Dispatch([sample](auto samples) { return RoundDown(samples[sample]); });
}

inline void Field::Read(Id first, Id count, double* values) const
{
  this->Dispatch(
    [&](auto samples)
    {
      for (Id i = 0; i < count; ++i)
      {
        values[i] = RoundDown(samples[first + i]);
      }
    });
}

/// Returns a - b, without first rounding 64-bit integers.
template <typename T>
double Difference(T a, T b)
{
  if constexpr (std::is_integral_v<T> && sizeof(T) == 8)
  {
    const auto ua = static_cast<std::uint64_t>(a);
    const auto ub = static_cast<std::uint64_t>(b);
    return a >= b ? static_cast<double>(ua - ub) : -static_cast<double>(ub - ua);
  }
  else
  {
    return static_cast<double>(a) - static_cast<double>(b);
  }
}

/// A view of points that are stored as xyz triples of float or double.
struct Coordinates
{
  const void* Data = nullptr;
  bool IsDouble = false;

  Vec3 operator[](Id point) const
  {
    return this->IsDouble ? Vec3::From(static_cast<const double*>(this->Data) + 3 * point)
                          : Vec3::From(static_cast<const float*>(this->Data) + 3 * point);
  }

  void Prefetch(Id point) const
  {
    fastcontour::Prefetch(
      static_cast<const char*>(this->Data) + point * (this->IsDouble ? 24 : 12));
  }
};

/// Tells which points or cells are hidden, from a byte of flags for each, such as VTK's ghost
/// array. One is hidden if it has any of Bits. With no Flags, none is.
struct Hidden
{
  const std::uint8_t* Flags = nullptr;
  std::uint8_t Bits = 0;

  explicit operator bool() const { return this->Flags != nullptr; }
  bool operator[](Id id) const { return this->Flags && (this->Flags[id] & this->Bits) != 0; }
};

} // namespace fastcontour

#endif
