// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_CacheKey_h
#define fastcontour_CacheKey_h

#include "Core/Base/Executor.h"
#include "Core/Engine/Input.h"

#include <map>
#include <tuple>

/**
 * @file
 * Tells whether something in the cache still matches the input. A key has a stamp, which is cheap
 * to compare, and a fingerprint, which hashes the contents of its arrays.
 */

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

  /// Returns the hash of an array's numbers, which must be in Data.
  std::uint64_t Of(const Array& array);

  Executor& Threads;

private:
  /// The hashes so far, by each array's stamp, address and size.
  std::map<std::tuple<std::uint64_t, const void*, Id>, std::uint64_t> Known;
};

/// Lists the arrays and numbers that an entry of a cache layer is computed from.
class CacheKey
{
public:
  using Stamp = std::vector<std::uint64_t>;

  /// Returns the key of a mesh's cells.
  static CacheKey OfCells(const BlockInput& block);

  /// Returns the key of a mesh's general cells. `layout` is a hash of the mesh's cells and their
  /// order. `withPoints` makes the key depend on the points too.
  static CacheKey OfGeneralCells(const BlockInput& block, std::uint64_t layout, bool withPoints);

  /// Returns the key of a block's points. `layout` is a hash of a mesh's cells and their order, or
  /// 0 for a lattice.
  static CacheKey OfPoints(const BlockInput& block, std::uint64_t layout);

  /// Returns the key of one component of `scalars`, with the block's ghost flags and dimensions.
  /// `points` is the fingerprint of the layer of points, or 0 if there is none.
  static CacheKey OfValues(
    const BlockInput& block, const Array& scalars, int component, std::uint64_t points);

  /// Adds a number to the stamp alone. The fingerprint must stay as saved indices have it.
  CacheKey& AlsoChangingWith(std::uint64_t number)
  {
    this->Stamps.push_back(number);
    return *this;
  }

  /// Returns the stamp, which changes when an array is replaced, resized or marked as modified.
  const Stamp& GetStamp() const { return this->Stamps; }

  /// Returns a hash of the arrays as they are stored. It reads every byte. Saved indices depend on
  /// how it is computed.
  std::uint64_t Fingerprint(Hashes& hashes) const;

private:
  /// Adds an array with its size and type. A null array counts as the number 0.
  CacheKey& Add(const Array* array);

  CacheKey& Add(std::uint64_t number);

  Stamp Stamps;
  std::vector<std::uint64_t> Numbers;
  std::vector<const Array*> Arrays;
  std::function<std::vector<Id>()> Places; // see MeshInput::Places
};

} // namespace fastcontour

#endif
