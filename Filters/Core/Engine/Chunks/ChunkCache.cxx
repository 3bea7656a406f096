// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Engine/Chunks/ChunkCache.h"

namespace fastcontour
{
namespace
{

Id RankWhenNeededUntil(Id lastJob)
{
  return INT64_MAX - lastJob;
}

} // namespace

std::shared_ptr<PaddedChunk> ChunkCache::Find(const ChunkLevel& level, Id chunk) const
{
  const auto found = this->Entries.find({ level.Step, chunk });
  return found == this->Entries.end() ? nullptr : found->second.Chunk;
}

std::shared_ptr<PaddedChunk> ChunkCache::Add(const ChunkLevel& level, Id chunk, Id lastJob)
{
  const Id bytes = PaddedChunk::BytesFor(level, chunk);
  std::unique_ptr<ChunkMemory> memory; // that of a dropped chunk, which spares fresh pages
  for (auto next = this->ByRank.begin();
       next != this->ByRank.end() && this->HeldBytes + bytes > this->MostBytes;)
  {
    if (const Key key = next++->second; this->Entries.at(key).Chunk.use_count() == 1)
    {
      const std::shared_ptr<PaddedChunk> dropped = this->Remove(key);
      memory = dropped->Memory->ByteCount == bytes ? std::move(dropped->Memory) : std::move(memory);
    }
  }
  auto added = std::make_shared<PaddedChunk>(
    level, chunk, memory ? std::move(memory) : std::make_unique<ChunkMemory>(bytes));
  const Key key{ level.Step, chunk };
  this->Entries[key] = { added, RankWhenNeededUntil(lastJob) };
  this->ByRank.emplace(RankWhenNeededUntil(lastJob), key);
  this->HeldBytes += bytes;
  return added;
}

void ChunkCache::BeginPass(const ChunkLevel& level, const std::function<Id(Id)>& lastJobOf)
{
  for (const auto& [key, entry] : this->Entries)
  {
    if (const Id lastJob = key.first == level.Step ? lastJobOf(key.second) : -1; lastJob >= 0)
    {
      this->SetRank(key, RankWhenNeededUntil(lastJob));
    }
    else if (entry.Rank >= 0) // an earlier pass was left unfinished
    {
      this->SetRank(key, this->NextIdleRank++);
    }
  }
}

void ChunkCache::Release(const PaddedChunk& chunk)
{
  this->SetRank({ chunk.Level.Step, chunk.Number }, this->NextIdleRank++);
}

void ChunkCache::SetRank(const Key& key, Id rank)
{
  auto node = this->ByRank.extract({ std::exchange(this->Entries.at(key).Rank, rank), key });
  node.value().first = rank;
  this->ByRank.insert(std::move(node));
}

std::shared_ptr<PaddedChunk> ChunkCache::Remove(const Key& key)
{
  Entry entry = std::move(this->Entries.extract(key).mapped());
  this->ByRank.erase({ entry.Rank, key });
  this->HeldBytes -= entry.Chunk->Memory->ByteCount;
  return std::move(entry.Chunk);
}

} // namespace fastcontour
