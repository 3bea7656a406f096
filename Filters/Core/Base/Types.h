// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Types_h
#define fastcontour_Types_h

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <utility>
#include <vector>

/**
 * @file
 * Defines the integer types, the exception for bad input, and the small helpers for containers that
 * all of Core uses.
 */

namespace fastcontour
{

/// Counts and names samples, cells and points. Signed, so that -1 can mean "none".
using Id = std::int64_t;

/// An index or a count along each of x, y and z.
using Index3 = std::array<Id, 3>;

/// Thrown for input that cannot be contoured. The message tells the user the cause and the remedy.
struct InputError : std::runtime_error
{
  using std::runtime_error::runtime_error;
};

constexpr Id CeilDiv(Id count, Id size)
{
  return (count + size - 1) / size;
}

/// Returns the size of a container as a signed number.
template <typename Container>
Id Size(const Container& container)
{
  return static_cast<Id>(container.size());
}

/// Returns the bytes of heap memory that some vectors hold together.
template <typename... T>
std::size_t Bytes(const std::vector<T>&... vectors)
{
  return ((vectors.capacity() * sizeof(T)) + ...);
}

/// Returns some vectors joined end to end, and frees each as soon as it is copied.
template <typename T>
std::vector<T> Concatenate(std::vector<std::vector<T>> parts)
{
  std::size_t total = 0;
  for (const std::vector<T>& part : parts)
  {
    total += part.size();
  }
  std::vector<T> whole;
  whole.reserve(total);
  for (std::vector<T>& part : parts)
  {
    whole.insert(whole.end(), part.begin(), part.end());
    part = std::vector<T>();
  }
  return whole;
}

/// A view of the elements from First up to but not including Last, which something else owns.
template <typename T>
struct Range
{
  T* First = nullptr;
  T* Last = nullptr;

  T* begin() const { return this->First; }
  T* end() const { return this->Last; }
  std::size_t size() const { return this->Last - this->First; }
  T& operator[](Id i) const { return this->First[i]; }
};

} // namespace fastcontour

#endif
