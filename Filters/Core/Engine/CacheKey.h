// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_CacheKey_h
#define fastcontour_CacheKey_h

#include "Core/Base/Executor.h"
#include "Core/Engine/Input.h"

#include <map>
#include <tuple>

namespace fastcontour
{

/// Hashes arrays, each once in an update however many blocks or keys share it.
class Hashes
{
public:
  explicit Hashes(Executor& executor)
    : Threads(executor)
  {
  }

  /// The array's numbers must be in Data.
  std::uint64_t Of(const Array& array);

  Executor& Threads;

private:
  std::map<std::tuple<std::uint64_t, const void*, Id>, std::uint64_t> Known;
};

/// The arrays and numbers that something was computed from, to tell whether it still holds.
class CacheKey
{
public:
  using Stamp = std::vector<std::uint64_t>;

  ///@{
  /// Those of a block's layers. Each takes in the key of the layer below, or 0.
  static CacheKey OfCells(const BlockInput& block);
  static CacheKey OfGeneralCells(const BlockInput& block, std::uint64_t layout, bool withPoints);
  static CacheKey OfPoints(const BlockInput& block, std::uint64_t layout);
  static CacheKey OfValues(
    const BlockInput& block, const Array& scalars, int component, std::uint64_t points);
  ///@}

  /// Adds to the stamp, and not to the fingerprint, which saved indices have fixed.
  CacheKey& AlsoChangingWith(std::uint64_t number)
  {
    this->Stamps.push_back(number);
    return *this;
  }

  /// Cheap. It changes when an array is replaced, resized or marked as modified.
  const Stamp& GetStamp() const { return this->Stamps; }

  /// A hash of the arrays as they are stored, which reads every byte. Saved indices depend on it.
  std::uint64_t Fingerprint(Hashes& hashes) const;

private:
  /// The array may be null.
  CacheKey& Add(const Array* array);
  CacheKey& Add(std::uint64_t number);

  Stamp Stamps;
  std::vector<std::uint64_t> Numbers;
  std::vector<const Array*> Arrays;
  std::function<std::vector<Id>()> Places;
};

} // namespace fastcontour

#endif
