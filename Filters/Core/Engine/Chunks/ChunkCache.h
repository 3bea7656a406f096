// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_ChunkCache_h
#define fastcontour_ChunkCache_h

#include "Core/Engine/Chunks/PaddedChunk.h"

#include <map>
#include <set>

namespace fastcontour
{

/**
 * Keeps chunks in memory, up to a number of bytes.
 *
 * A pass knows which chunks it will need, and says so. The cache drops first those that it does not
 * need, from the least recently used, and then those that it needs for longest. Going by recent use
 * alone, a pass over more than the cache holds would drop each chunk just before it is wanted.
 *
 * A chunk that someone else holds a pointer to is not dropped, even if that exceeds the limit.
 */
class ChunkCache
{
public:
  /// Returns a chunk, or null if the cache does not have it.
  std::shared_ptr<PaddedChunk> Find(const ChunkLevel& level, Id chunk) const;

  /// Makes room for a chunk that the cache does not have, and returns it for the caller to fill.
  std::shared_ptr<PaddedChunk> Add(const ChunkLevel& level, Id chunk, Id lastJob);

  /// Drops a chunk that could not be filled.
  void Drop(const PaddedChunk& chunk) { this->Remove({ chunk.Level.Step, chunk.Number }); }

  /// Starts a pass over `level`. `lastJobOf(chunk)` returns the last job that needs a chunk, or -1.
  void BeginPass(const ChunkLevel& level, const std::function<Id(Id)>& lastJobOf);

  /// Says that the pass has no more need of a chunk.
  void Release(const PaddedChunk& chunk);

  /// Drops all chunks. No pass may be under way.
  void Clear()
  {
    this->Entries.clear();
    this->ByRank.clear();
    this->HeldBytes = 0;
  }

  Id MostBytes = 0;

private:
  using Key = std::pair<Id, Id>; // the level's step, and the chunk

  struct Entry
  {
    std::shared_ptr<PaddedChunk> Chunk;
    Id Rank; // the lowest is dropped first
  };

  void SetRank(const Key& key, Id rank);
  std::shared_ptr<PaddedChunk> Remove(const Key& key);

  std::map<Key, Entry> Entries;
  std::set<std::pair<Id, Key>> ByRank;
  Id HeldBytes = 0;
  Id NextIdleRank = INT64_MIN; // the ranks of chunks that are not needed are negative
};

} // namespace fastcontour

#endif
