// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Seed/SeedIndex.h"

#include "Core/Base/Sort.h"
#include "Core/Seed/Propagation.h"
#include "Core/Store/Records.h"

namespace fastcontour
{
namespace
{

/// Returns the span of each word that some isovalue cuts, with the word's index as its Item.
std::vector<Span> SpansOf(const std::vector<SeedWord>& seeds)
{
  std::vector<Span> spans;
  for (Id i = 0; i < Size(seeds); ++i)
  {
    if (seeds[i].Values.CanBeCut())
    {
      spans.push_back({ seeds[i].Values, i });
    }
  }
  return spans;
}

} // namespace

SeedIndex::SeedIndex(
  std::vector<SeedWord> seeds, std::shared_ptr<const CellGraph> graph, Executor& executor)
  : Words(std::move(seeds))
  , Tree(SpansOf(this->Words), executor)
  , Graph(std::move(graph))
{
}

Selection SeedIndex::Select(const Grid& grid, double value, Executor& executor)
{
  std::vector<Id> found;
  this->Tree.Find(value, found);
  SortNumbers(found);
  std::vector<CellWord> seeds(found.size());
  std::transform(found.begin(), found.end(), seeds.begin(), [&](Id i) { return this->Words[i]; });
  return Propagate(grid, this->Graph.get(), value, seeds, executor);
}

void SeedIndex::Save(const Grid& /*grid*/, RecordWriter& writer, Executor& /*executor*/) const
{
  writer.Write(this->Words);
}

std::size_t SeedIndex::MemorySize() const
{
  return Bytes(this->Words) + this->Tree.MemorySize();
}

std::vector<Id> SeedIndex::SeedSlots() const
{
  std::vector<Id> slots;
  for (const CellWord& word : this->Words)
  {
    ForEachBit(word.Bits, [&](int bit) { slots.push_back(64 * word.Word + bit); });
  }
  return slots;
}

} // namespace fastcontour
