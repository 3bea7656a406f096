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

namespace fastcontour
{

/// Counts and names samples, cells and points. Signed, so that -1 can mean "none".
using Id = std::int64_t;

using Index3 = std::array<Id, 3>;

/// Input that cannot be contoured. The message names the cause and the remedy, for the user.
struct InputError : std::runtime_error
{
  using std::runtime_error::runtime_error;
};

constexpr Id CeilDiv(Id count, Id size)
{
  return (count + size - 1) / size;
}

template <typename Container>
Id Size(const Container& container)
{
  return static_cast<Id>(container.size());
}

/// The heap memory that some vectors hold.
template <typename... T>
std::size_t Bytes(const std::vector<T>&... vectors)
{
  return ((vectors.capacity() * sizeof(T)) + ...);
}

/// Joins the results of some tasks, freeing each as it goes.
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

/// A run of elements that something else owns.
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
