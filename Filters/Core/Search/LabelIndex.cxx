// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Search/LabelIndex.h"

#include "Core/Grid/Lattice/Tiles.h"

#include <sstream>

namespace fastcontour
{
namespace
{

/// Gathers the labels in rows of up to 16 samples of type T.
template <typename T>
class LabelCollector
{
public:
  using Row = std::array<T, TileEdge + 1>;

  /// Adds the samples of a row, of which there must be a whole Row's worth.
  void Add(const T* samples)
  {
    // Most rows of a segmentation are the same as the one before. Equal floats with other bits only
    // cost a second look.
    // NOLINTNEXTLINE(bugprone-suspicious-memory-comparison)
    if (this->IsEmpty || std::memcmp(samples, this->Last.data(), sizeof(Row)) != 0)
    {
      std::memcpy(this->Last.data(), samples, sizeof(Row));
      this->AddLast();
    }
  }

  /// Returns the labels so far in ascending order, and whether those are all that the samples hold.
  std::pair<std::vector<Label>, bool> Take()
  {
    std::sort(this->Found.begin(), this->Found.end());
    this->Found.erase(std::unique(this->Found.begin(), this->Found.end()), this->Found.end());
    return { std::move(this->Found), !this->HasOthers };
  }

private:
  void AddLast()
  {
    if (std::exchange(this->IsEmpty, false))
    {
      this->Recent.fill(this->Last[0]);
      this->Note(this->Last[0]);
    }
    bool isNews = false;
    for (const T sample : this->Last) // vectorised
    {
      isNews |= (sample != this->Recent[0]) & (sample != this->Recent[1]) &
        (sample != this->Recent[2]) & (sample != this->Recent[3]);
    }
    for (Id x = 0; isNews && x < Size(this->Last); ++x)
    {
      if (std::find(this->Recent.begin(), this->Recent.end(), this->Last[x]) == this->Recent.end())
      {
        this->Recent[this->Found.size() % 4] = this->Last[x];
        this->Note(this->Last[x]);
      }
    }
  }

  void Note(T sample)
  {
    if (const std::optional<Label> label = LabelOfSample(sample))
    {
      this->Found.push_back(*label);
      return;
    }
    if (IsFiniteSample(sample))
    {
      std::ostringstream message;
      message << "The labels must be whole numbers that fit in 64 bits, but one is " << +sample
              << ": round them, or contour the data at an isovalue instead.";
      throw InputError(message.str());
    }
    this->HasOthers = true;
  }

  Row Last{};
  std::array<T, 4> Recent{}; // some samples that have been noted
  bool IsEmpty = true;
  bool HasOthers = false;
  std::vector<Label> Found; // with repeats
};

/// Adds `count` samples along x, from the id `first` on, less those that are hidden.
template <typename T>
void AddRow(const Lattice& lattice, Id first, Id count, Id step, LabelCollector<T>& collector)
{
  const Samples<T> samples = lattice.Values.As<T>();
  typename LabelCollector<T>::Row row;
  if (count == Size(row) && step * samples.Stride == 1 && !lattice.HiddenPoints)
  {
    collector.Add(samples.Data + first);
    return;
  }
  Id shown = 0;
  for (Id x = 0; x < count; ++x)
  {
    row[shown] = samples[first + x * step];
    shown += lattice.HiddenPoints[first + x * step] ? 0 : 1;
  }
  if (shown > 0)
  {
    std::fill(row.begin() + shown, row.end(), T{ row[0] });
    collector.Add(row.data());
  }
}

/// The labels in a box, and whether it has no sample that is not finite.
using LabelsInBox = std::pair<std::vector<Label>, bool>;

/// Splits a box of samples into columns of 16 along x, of which neighbours share a layer as tiles
/// do, and returns the labels of each.
std::vector<LabelsInBox> ListLabelsOfColumns(const Lattice& lattice, const IndexBox& box)
{
  std::vector<LabelsInBox> columns(std::max<Id>(CeilDiv(box.Size()[0] - 1, TileEdge), 1));
  lattice.Values.Dispatch(
    [&](auto samples)
    {
      std::vector<LabelCollector<ValueOf<decltype(samples)>>> collectors(columns.size());
      const Id step = lattice.Steps()[0];
      const Id width = box.Size()[0];
      IndexBox{ box.Begin, { box.Begin[0] + 1, box.End[1], box.End[2] } }.ForEach(
        [&](const Index3& start)
        {
          const Id first = lattice.SampleId(start);
          for (Id c = 0; c < Size(collectors); ++c)
          {
            const Id x = c * TileEdge;
            AddRow(lattice, first + x * step, std::min<Id>(width - x, TileEdge + 1), step,
              collectors[c]);
          }
        });
      std::transform(collectors.begin(), collectors.end(), columns.begin(),
        [](auto& collector) { return collector.Take(); });
    });
  return columns;
}

} // namespace

std::vector<Label> ListLabels(const Lattice& lattice, const IndexBox& samples)
{
  std::vector<Label> all;
  for (const auto& [labels, isFinite] : ListLabelsOfColumns(lattice, samples))
  {
    all.insert(all.end(), labels.begin(), labels.end());
  }
  std::sort(all.begin(), all.end());
  all.erase(std::unique(all.begin(), all.end()), all.end());
  return all;
}

LabelIndex::LabelIndex(const Lattice& lattice, Executor& executor)
{
  constexpr Id noTile = -1; // for a label that fills a tile
  const Tiles tiles(lattice);
  const Id rows = tiles.Counts[1] * tiles.Counts[2];
  std::vector<std::vector<std::pair<Label, Id>>> lists(rows);
  executor.For(rows,
    [&](Id row)
    {
      Id tile = row * tiles.Counts[0];
      IndexBox box = tiles.CellsOf(tile).Grown(0, 1).Within({ {}, lattice.Dimensions });
      box.End[0] = lattice.Dimensions[0];
      for (const auto& [labels, isFinite] : ListLabelsOfColumns(lattice, box))
      {
        for (const Label label : labels)
        {
          const std::pair entry(label, labels.size() > 1 || !isFinite ? tile : noTile);
          if (lists[row].empty() || lists[row].back() != entry)
          {
            lists[row].push_back(entry);
          }
        }
        ++tile;
      }
    });
  std::vector<std::pair<Label, Id>> entries = Concatenate(std::move(lists));
  std::sort(entries.begin(), entries.end());
  for (const auto& [label, tile] : entries)
  {
    if (this->Present.empty() || this->Present.back() != label)
    {
      this->Present.push_back(label);
      this->Starts.push_back(Size(this->Groups));
    }
    if (tile != noTile)
    {
      this->Groups.push_back(tile);
    }
  }
  this->Starts.push_back(Size(this->Groups));
}

LabelIndex::LabelIndex(const Lattice& lattice, RecordReader& reader)
  : Present(reader.Read<Label>())
  , Starts(reader.Read<Id>())
  , Groups(reader.Read<Id>())
{
  const auto ascends = [](auto first, auto last)
  { return std::adjacent_find(first, last, std::greater_equal<>()) == last; };
  Expect(this->Starts.size() == this->Present.size() + 1 && this->Starts.front() == 0 &&
    this->Starts.back() == Size(this->Groups) &&
    std::is_sorted(this->Starts.begin(), this->Starts.end()) &&
    ascends(this->Present.begin(), this->Present.end()));
  for (Id i = 0; i < Size(this->Present); ++i)
  {
    Expect(
      ascends(this->Groups.begin() + this->Starts[i], this->Groups.begin() + this->Starts[i + 1]));
  }
  Expect(std::all_of(this->Groups.begin(), this->Groups.end(),
    [count = Tiles(lattice).Count()](Id tile) { return 0 <= tile && tile < count; }));
}

Selection LabelIndex::Select(const Grid& grid, double value, Executor& /*executor*/)
{
  const auto& lattice = std::get<Lattice>(grid);
  const Label label = lattice.LabelFor(value);
  const Id place =
    std::lower_bound(this->Present.begin(), this->Present.end(), label) - this->Present.begin();
  Selection selection;
  if (place < Size(this->Present) && this->Present[place] == label)
  {
    selection.Groups.assign(
      this->Groups.begin() + this->Starts[place], this->Groups.begin() + this->Starts[place + 1]);
  }
  const Tiles tiles(lattice);
  for (const Id tile : selection.Groups)
  {
    selection.VisitedCells += tiles.CellsOf(tile).Volume();
  }
  return selection;
}

void LabelIndex::Save(const Grid& /*grid*/, RecordWriter& writer, Executor& /*executor*/) const
{
  writer.Write(this->Present);
  writer.Write(this->Starts);
  writer.Write(this->Groups);
}

} // namespace fastcontour
