// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Engine/Chunks/ChunkContour.h"

#include "Core/Base/Hash.h"
#include "Core/Engine/Completion.h"
#include "Core/Grid/Lattice/BrickRanges.h"
#include "Core/Grid/Lattice/Tiles.h"

#include <cfloat>

namespace fastcontour
{
namespace
{

/// The last two bits of BorderPoint::Site for a point that lies at a sample.
constexpr int SiteAtSample = 3;

/// Returns the options under which each chunk is contoured.
Options ForOneChunk(Options options, ChunkGoal goal, const ChunkJob& job)
{
  options = job.IsDraft ? DraftOptions(std::move(options), false) : std::move(options);
  options.Triangles |= options.Finishes();
  options.Offsets = options.WideIds = false;
  options.GhostLevels = 0;
  options.Values.clear();
  if (goal != ChunkGoal::Surface)
  {
    options.Normals = options.Gradients = options.Scalars = false;
  }
  if (goal == ChunkGoal::Solid)
  {
    options.Capping = options.Regions.Measures = true;
  }
  return options;
}

/// Returns a mask of the cells of a tile that lie in `cells`.
GroupBits MaskOfBox(const IndexBox& tile, const IndexBox& cells)
{
  GroupBits mask{};
  const IndexBox common = tile.Within(cells);
  const auto row = static_cast<std::uint16_t>(
    (1U << (common.End[0] - tile.Begin[0])) - (1U << (common.Begin[0] - tile.Begin[0])));
  for (Id z = common.Begin[2]; z < common.End[2]; ++z)
  {
    std::fill_n(&mask[PlaceOf(0, common.Begin[1] - tile.Begin[1], z - tile.Begin[2]) / 16],
      common.Size()[1], row);
  }
  return mask;
}

/// Returns the view that a job cuts. The one label that it may have stands for the isovalue 0.
ChunkView ViewFor(const PaddedChunk& chunk, const ChunkJob& job, const Options& options)
{
  ChunkView view = chunk.View();
  auto& lattice = std::get<Lattice>(view.Dataset);
  lattice.HoldsLabels = options.HasLabels();
  lattice.Labels = &job.LabelId;
  return view;
}

/// Holds the state of one job.
class ChunkContour
{
public:
  ChunkContour(ChunkGoal goal, const ChunkJob& job, const PaddedChunk& chunk,
    const Options& options, const CaseTables& tables, Executor& executor)
    : Job(job)
    , Chunk(chunk)
    , Chunks(chunk.Level.Chunks)
    , Settings(ForOneChunk(options, goal, job))
    , Threads(executor)
    , View(ViewFor(chunk, job, options))
    , Padded(std::get<Lattice>(this->View.Dataset))
    , OwnCells(this->View.InDataset(this->Chunks.CellsOf(chunk.Number)))
    , HaloFlags(job.HasCaps ? this->FlagHaloCells() : std::vector<std::uint8_t>())
    , AsBlock{ this->View.Input, chunk.Level.Source.Scalars(), 0, this->View.Dataset, {},
      { job.HasCaps ? this->HaloFlags.data() : nullptr, 1 }, {}, {}, {},
      std::make_shared<CacheEntry<ValuesEntry>>(), {} }
    , Contour(this->AsBlock, this->Settings, tables, this->Statistics, executor)
  {
  }

  /// Returns the surface of the chunk's own cells at one isovalue.
  Surface Extract(double value)
  {
    const std::vector<Cut> cuts{ { value, this->Select(value) } };
    if (!this->Job.HasCaps)
    {
      return this->Contour.ExtractChunk(cuts, nullptr);
    }
    const Boundary boundary(this->View.Dataset, this->OpenFacets(), this->Threads);
    Caps caps(
      this->View.Dataset, boundary, { { value }, this->Settings.InsideOut, {}, {} }, this->Threads);
    return this->Contour.ExtractChunk(cuts, &caps);
  }

  Surface ExtractNothing() { return this->Contour.ExtractChunk({}, nullptr); }

  /// Sets the answer's summaries, and its border points with their regions.
  void SummarizeRegions(const Surface& surface, double value, ChunkAnswer& answer) const
  {
    const Regions regions = FindRegions(surface, this->Threads);
    answer.Regions =
      fastcontour::SummarizeRegions(surface, regions, 0, this->Settings.Regions, this->Threads);
    for (RegionSummary& summary : answer.Regions)
    {
      summary.Value = value;
    }
    answer.Border = this->ListBorder(surface);
    auto next = answer.Border.begin();
    regions.ForEachPoint(
      [&](Id point, Id region)
      {
        if (next != answer.Border.end() && next->Item == point)
        {
          next++->Item = static_cast<std::int32_t>(region);
        }
      });
  }

  /// Sets the answer's one total to the surface's share of the whole's area and volume.
  void MeasureSolid(const Surface& surface, ChunkAnswer& answer) const
  {
    const Id size = this->Padded.Dimension();
    const Vec3 normal = size == 2 ? this->AsBlock.GetPlane().Normal : Vec3();
    const auto [area, volume] = fastcontour::MeasureSolid(
      surface, size, normal, this->Threads, this->Job.RegionOrigins.at(0));
    answer.Totals = { { size, area, volume, {}, {}, 0, normal } };
  }

  /// Sets the answer's output and border points, and with measures its totals.
  void Finish(Surface surface, ChunkAnswer& answer) const
  {
    const RegionOptions& wanted = this->Settings.Regions;
    if (wanted.IsOn())
    {
      const Regions regions = FindRegions(surface, this->Threads);
      if (regions.Sizes.size() != this->Job.RegionNumbers.size())
      {
        throw ChunkError(this->Chunk.Level.Source.NameOf(FineBox(
                           this->Chunks.SamplesOf(this->Chunk.Number), this->Chunk.Level.Step)) +
            " changed while it was being contoured: try again.",
          true);
      }
      if (wanted.Measures)
      {
        answer.Totals = SumRegions(surface, regions, this->FrameOf(surface), this->Threads);
      }
      surface = KeepRegions(std::move(surface), regions, this->Job.RegionNumbers,
        wanted.Label || wanted.Measures, this->Threads);
    }
    if (!this->Settings.Finishes())
    {
      answer.Border = this->ListBorder(surface); // while the points have all their digits
    }
    answer.Output = this->Contour.Finish(std::move(surface));
    if (this->Settings.Finishes())
    {
      Ranks alone({});
      FinishResults({ { answer.Output, this->View.Input } }, PartsAre::Pieces, this->Settings,
        alone, this->Threads);
      answer.Border = this->ListBorder(answer.Output.Geometry);
    }
    answer.Output.Geometry.Crossings = Buffer();
    answer.Output.Geometry.CapSamples.clear();
    for (Primitives& cells : answer.Output.Geometry.Cells)
    {
      cells.SourceCells = Buffer();
    }
  }

  /// Returns the tally of the cells in the job's boxes.
  CellTally CountCells(const std::vector<double>& values) const
  {
    CellTally tally;
    const std::vector<CellBox> boxes = this->Chunks.CellBoxesOf(this->Chunk.Number);
    std::vector<Interval> ranges;
    ForEachBit(this->Job.Boxes,
      [&](int number)
      {
        const IndexBox box = this->View.InDataset(boxes.at(number).Cells);
        IndexBox{ box.Begin, { box.Begin[0] + 1, box.End[1], box.End[2] } }.ForEach(
          [&](const Index3& first)
          {
            BrickRanges(this->Padded, 1, first[1], first[2], ranges);
            for (Id x = box.Begin[0]; x < box.End[0]; ++x)
            {
              tally.Add(values, ranges[x], 1);
            }
          });
      });
    return tally;
  }

  UpdateStatistics Statistics;

private:
  /// Returns 1 for each cell that belongs to another chunk, and 0 for the rest.
  std::vector<std::uint8_t> FlagHaloCells() const
  {
    std::vector<std::uint8_t> flags(this->Padded.CellCount(), 1);
    CopyBox(nullptr, this->OwnCells, 1, flags.data(), { {}, this->Padded.CellDimensions() },
      this->OwnCells, 1);
    return flags;
  }

  /// Returns the tiles that `value` cuts, in ascending order.
  std::vector<Id> CutTiles(double value) const
  {
    if (this->Settings.HasLabels())
    {
      return this->Chunk.Labels().Select(this->View.Dataset, value, this->Threads).Groups;
    }
    std::vector<Id> tiles;
    for (const Span& span : this->Chunk.TileSpans())
    {
      if (span.IsCutBy(value))
      {
        tiles.push_back(span.Item);
      }
    }
    return tiles;
  }

  /// Returns the cells of the tiles that `value` cuts. Those of other chunks are left out, except
  /// with caps: they then decide the normals of the caps' points, and are dropped afterwards.
  Selection Select(double value) const
  {
    const Tiles tiles(this->Padded);
    const IndexBox wanted = this->Job.HasCaps ? IndexBox{ {}, tiles.Cells } : this->OwnCells;
    Selection selection;
    for (const Id number : this->CutTiles(value))
    {
      const IndexBox tile = tiles.CellsOf(number);
      if (const IndexBox cells = tile.Within(wanted); !cells.IsEmpty())
      {
        selection.Groups.push_back(number);
        selection.Masks.push_back(MaskOfBox(tile, wanted));
        selection.VisitedCells += cells.Volume();
      }
    }
    return selection;
  }

  /// Returns the open facets, less those that are open only because the chunk ends there.
  std::vector<Id> OpenFacets() const
  {
    const IndexBox volume = this->View.InDataset(this->Chunks.AllCells());
    const Index3 cells = this->Padded.CellDimensions();
    const auto isInsideVolume = [&](Id code)
    {
      const Id axis = (code & 7) / 2;
      const Id cell = this->Padded.SampleIndex(code >> 3)[axis];
      return (code & 1) == 0 ? cell == 0 && volume.Begin[axis] < 0
                             : cell + 1 == cells[axis] && volume.End[axis] > cells[axis];
    };
    std::vector<Id> facets = FindOpenFacets(this->Padded, this->Threads);
    facets.erase(std::remove_if(facets.begin(), facets.end(), isInsideVolume), facets.end());
    return facets;
  }

  /// Returns whether an isoline's point has been rounded onto the nearer end of its edge. The
  /// kernel merges such points, so the edge that it names may be any of that sample's.
  bool IsRoundedToSample(const Surface& surface, Id point) const
  {
    const Id nearest = surface.Crossings.As<Crossing>()[point].Nearest();
    Vec3 sample = this->Padded.Position(this->Padded.SampleIndex(nearest));
    for (int a = 0; !surface.Options.DoublePoints && a < 3; ++a)
    {
      sample[a] = static_cast<float>(sample[a]);
    }
    return Length(surface.Point(point) - sample) <= 16 * DBL_EPSILON * Length(sample);
  }

  /// Returns the points that lie where the chunk's cells meet those of another.
  std::vector<BorderPoint> ListBorder(const Surface& surface) const
  {
    const IndexBox& samples = this->View.Samples;
    const IndexBox cells = this->Chunks.CellsOf(this->Chunk.Number);
    const IndexBox allCells = this->Chunks.AllCells();
    const Index3 size = samples.Size();
    std::array<std::vector<std::uint8_t>, 3> faces; // the bits of BorderPoint::Faces in each layer
    for (int a = 0; a < 3; ++a)
    {
      faces[a].resize(size[a] + 1);
      faces[a][cells.Begin[a] - samples.Begin[a]] |= (cells.Begin[a] > 0) << 2 * a;
      faces[a][cells.End[a] - samples.Begin[a]] |= (cells.End[a] < allCells.End[a]) << (2 * a + 1);
    }
    const bool isFlat = this->Padded.Dimension() == 2;
    const double perRow = 1 / static_cast<double>(size[0]); // dividing would take most of the time
    const double perLayer = perRow / static_cast<double>(size[1]);
    const Crossing* crossings = surface.Crossings.As<Crossing>();
    std::vector<BorderPoint> border;
    for (Id point = 0; point < surface.PointCount; ++point)
    {
      const Crossing& at = crossings[point];
      const bool isRounded = isFlat && this->IsRoundedToSample(surface, point);
      const Id first = isRounded ? at.Nearest() : std::min(at.From, at.To);
      const auto row = static_cast<Id>((static_cast<double>(first) + 0.5) * perRow);
      const auto z = static_cast<Id>((static_cast<double>(first) + 0.5) * perLayer);
      const Index3 index{ first - row * size[0], row - z * size[1], z };
      unsigned on = faces[0][index[0]] | faces[1][index[1]] | faces[2][index[2]];
      if (on == 0)
      {
        continue;
      }
      const Id step = isRounded ? 0 : std::abs(at.To - at.From);
      const int along =
        step == 0 ? SiteAtSample : (step >= size[0] * size[1] ? 2 : (step >= size[0] ? 1 : 0));
      on &= ~(3U << 2 * along); // an edge leaves the faces across it
      if (on != 0)
      {
        const Id sample = this->Chunks.AllSamples().OffsetOf({ index[0] + samples.Begin[0],
          index[1] + samples.Begin[1], index[2] + samples.Begin[2] });
        border.push_back(
          { 4 * static_cast<std::uint64_t>(sample) + along, static_cast<std::int32_t>(point), on });
      }
    }
    return border;
  }

  /// Returns the frame in which the regions are summed. Chunks that share a point name it alike.
  Frame FrameOf(const Surface& surface) const
  {
    Frame frame{ this->Job.RegionOrigins,
      this->Padded.Dimension() == 2 ? this->AsBlock.GetPlane().Normal : Vec3(),
      HashPointIds(surface.PointCount, HashNumber(this->Job.Chunk), this->Threads) };
    for (const BorderPoint& point : this->ListBorder(surface))
    {
      frame.PointHashes.As<std::uint64_t>()[point.Item] = HashNumber(~point.Site);
    }
    return frame;
  }

  const ChunkJob& Job;
  const PaddedChunk& Chunk;
  const ChunkGrid& Chunks;
  const Options Settings;
  Executor& Threads;
  const ChunkView View;
  const Lattice& Padded;
  const IndexBox OwnCells; // in Padded
  const std::vector<std::uint8_t> HaloFlags;
  const Block AsBlock;
  BlockContour Contour;
};

/// Returns `count` ids in the other width.
Buffer WithOtherWidth(const Buffer& ids, Id count, bool areWide, Executor& executor)
{
  Buffer other(count * (areWide ? 4 : 8));
  executor.ForEach(count, 4 * LightGrain,
    [&](Id i)
    {
      areWide ? other.As<std::int32_t>()[i] = static_cast<std::int32_t>(ids.As<Id>()[i])
              : other.As<Id>()[i] = ids.As<std::int32_t>()[i];
    });
  return other;
}

} // namespace

ChunkAnswer RunChunkJob(ChunkGoal goal, const ChunkJob& job, const PaddedChunk& chunk,
  const Options& options, const CaseTables& tables, Executor& executor)
{
  ChunkAnswer answer;
  if (goal == ChunkGoal::Labels)
  {
    answer.Labels = chunk.Labels().GetLabels();
    return answer;
  }
  ChunkContour contour(goal, job, chunk, options, tables, executor);
  if (goal == ChunkGoal::Counts)
  {
    answer.Counts = contour.CountCells(options.Values);
    return answer;
  }
  const double value =
    options.HasLabels() ? static_cast<double>(job.Cut) : options.Values.at(job.Cut);
  Surface surface = contour.Extract(options.HasLabels() ? 0 : value);
  if (options.HasLabels() && surface.Values)
  {
    std::fill_n(surface.Values.As<double>(), surface.PointCount, value);
  }
  answer.VisitedCells = contour.Statistics.VisitedCells;
  if (goal == ChunkGoal::Regions)
  {
    contour.SummarizeRegions(surface, value, answer);
  }
  else if (goal == ChunkGoal::Solid)
  {
    contour.MeasureSolid(surface, answer);
  }
  else
  {
    contour.Finish(std::move(surface), answer);
  }
  return answer;
}

Result EmptyChunkSurface(const ChunkLevel& level, const Options& options, const CaseTables& tables)
{
  // A level with no cell has no kernel to ask, so the source's own stands in.
  const ChunkLevel fine(level.Source, 1);
  const ChunkLevel& asked = level.Chunks.Dimension() > 0 ? level : fine;
  const PaddedChunk chunk(asked, 0, std::make_unique<ChunkMemory>(PaddedChunk::BytesFor(asked, 0)));
  const ChunkJob job;
  Executor serial;
  ChunkContour contour(ChunkGoal::Surface, job, chunk, options, tables, serial);
  ChunkAnswer answer;
  contour.Finish(contour.ExtractNothing(), answer);
  return std::move(answer.Output);
}

void FinishChunkSurface(Surface& surface, const Options& options, Executor& executor)
{
  const std::array lengths{ ConnectivityLength(surface, 0), ConnectivityLength(surface, 1),
    ConnectivityLength(surface, 2) };
  const bool isWide = options.WideIds ||
    std::max({ surface.PointCount, lengths[0], lengths[1], lengths[2] }) > INT32_MAX;
  for (int kind = 0; isWide != surface.WideIds && kind < 3; ++kind)
  {
    Primitives& cells = surface.Cells[kind];
    cells.Connectivity = WithOtherWidth(cells.Connectivity, lengths[kind], !isWide, executor);
    if (cells.Offsets)
    {
      cells.Offsets = WithOtherWidth(cells.Offsets, cells.Count + 1, !isWide, executor);
    }
  }
  surface.WideIds = isWide;
  if (options.Offsets)
  {
    AddOffsets(surface, executor);
  }
}

} // namespace fastcontour
