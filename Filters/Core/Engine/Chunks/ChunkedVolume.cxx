// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Engine/Chunks/ChunkedVolume.h"

#include "Core/Engine/Chunks/ChunkContour.h"
#include "Core/Engine/Chunks/ChunkIndexing.h"
#include "Core/Engine/Chunks/SurfaceFile.h"
#include "Core/Engine/Completion.h"
#include "Core/Engine/LabelChoice.h"
#include "Core/Engine/PiecePlan.h"

#include <chrono>
#include <numeric>

namespace fastcontour
{
namespace
{

Id DefaultLimit()
{
  constexpr std::size_t ifUnknown = std::size_t{ 1 } << 30;
  const std::size_t available = AvailableMemory();
  return static_cast<Id>(available == SIZE_MAX ? ifUnknown : available / 4);
}

Range<const ChunkJob> AllOf(const std::vector<ChunkJob>& jobs)
{
  return { jobs.data(), jobs.data() + jobs.size() };
}

/// Returns the counts at each of a tally's isovalues, of which there are `values`.
std::vector<CellsAtValue> CountsOf(CellTally tally, Id values)
{
  tally.Mins.resize(values + 1);
  tally.Maxs.resize(values + 1);
  std::vector<CellsAtValue> counts;
  for (Id i = 0, mins = 0, maxs = 0; i < values; ++i)
  {
    mins += tally.Mins[i];
    maxs += tally.Maxs[i];
    counts.push_back({ mins - maxs, maxs });
  }
  return counts;
}

} // namespace

ChunkedVolume::ChunkedVolume(ChunkSource source, Id memoryLimit, bool wantsOverview, Engine& host)
  : Host(host)
  , Store(std::move(source), host.Statistics)
  , PreviewEngine(host.GetTables())
{
  this->SetMemoryLimit(memoryLimit);
  if (wantsOverview && Overview::StepFor(this->Store.Source) > 1)
  {
    this->Preview = std::make_unique<Overview>(this->Store.Source);
  }
}

void ChunkedVolume::SetMemoryLimit(Id memoryLimit)
{
  if (std::exchange(this->GivenLimit, memoryLimit) != memoryLimit)
  {
    this->Store.SetMemoryLimit(memoryLimit > 0 ? memoryLimit : DefaultLimit());
    this->Planners.clear();
  }
}

bool ChunkedVolume::Follow(const ChunkSource& source)
{
  ChunkSource& own = this->Store.Source;
  if (source.Identity != own.Identity || source.Chunks.GetCuts() != own.Chunks.GetCuts() ||
    source.Type() != own.Type() || source.Component != own.Component)
  {
    return false;
  }
  const auto placeOf = [](const LatticeInput& lattice)
  {
    std::vector<double> numbers;
    for (const Vec3& vector : { lattice.Origin, lattice.Axes[0], lattice.Axes[1], lattice.Axes[2] })
    {
      numbers.insert(numbers.end(), vector.begin(), vector.end());
    }
    return numbers;
  };
  if (placeOf(*source.Whole.Lattice) != placeOf(*own.Whole.Lattice))
  {
    own.Whole.Lattice = source.Whole.Lattice;
    this->Store.Cached.Clear();
    this->Planners.clear();
  }
  return true;
}

double ChunkedVolume::MiddleValue(const Options& options, Executor& executor)
{
  this->RequireIndex(options, false, executor);
  return this->Values.Min / 2 + this->Values.Max / 2;
}

void ChunkedVolume::RequireIndex(const Options& options, bool isStale, Executor& executor)
{
  Ranks ranks(options.Processes);
  ranks.Together([&] { this->RequireIndex(options, isStale, 1, ranks, executor); });
}

double ChunkedVolume::RequireIndex(
  const Options& options, bool isStale, double progress, Ranks& ranks, Executor& executor)
{
  const auto holdsOnAllRanks = [&](bool holds)
  {
    const std::vector<Id> all = ranks.Share(std::vector<Id>{ holds }).All;
    return std::count(all.begin(), all.end(), 0) == 0;
  };
  this->Lease.Renew();
  IndexFileName name = options.Index.File;
  name.Pieces = 1; // every rank has the whole index
  IndexFile file(name.Base.empty() ? "" : name.PathOf(-1), executor);
  const bool hasIndex = holdsOnAllRanks(this->IsIndexed && !isStale);
  if (!hasIndex)
  {
    const auto start = std::chrono::steady_clock::now();
    this->IsIndexed = false;
    this->Store.Cached.Clear();
    this->Planners.clear();
    this->Labels.clear();
    this->PreviewEngine.Clear();
    this->WasLoaded = holdsOnAllRanks(
      !isStale && !file.Path.empty() && LoadChunkIndex(this->Store, this->Preview.get(), file));
    if (!this->WasLoaded)
    {
      BuildChunkIndex(
        this->Store, this->Preview.get(), options.Processes, ranks, progress, executor);
    }
    this->IsIndexed = true;
    this->WarnOfLargeChunks();
    this->Values = this->Store.Zones.RangeOf(this->Store.Source.Chunks.AllSamples()).Values;
    this->SavedAs = this->WasLoaded ? file.Path : "";
    EngineStatistics& statistics = this->Host.Statistics;
    ++(this->WasLoaded ? statistics.IndexLoads : statistics.IndexBuilds);
    statistics.IndexSeconds =
      std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  }
  if (std::exchange(this->SavedAs, file.Path) != file.Path && !file.Path.empty() &&
    options.Processes.Self == 0)
  {
    const std::string warning = SaveChunkIndex(this->Store, this->Preview.get(), file);
    if (file.HasFailed || (!warning.empty() && !isStale && !hasIndex))
    {
      this->Host.Warn(warning);
    }
  }
  return hasIndex || this->WasLoaded ? 0 : progress;
}

void ChunkedVolume::WarnOfLargeChunks() const
{
  constexpr Id mebibyte = Id{ 1 } << 20;
  constexpr Id negligible = 64 * mebibyte;
  const ChunkSource& source = this->Store.Source;
  const Id held = IndexBox{ {}, source.Chunks.Counts() }.Within({ {}, { 2, 2, 2 } }).Volume() + 1;
  const Id bytes = held * source.Chunks.MostPaddedSamples() * source.SampleBytes();
  if (bytes > std::max(this->Store.MemoryLimit, negligible) && !this->Store.Workers.Run)
  {
    this->Host.Warn("One chunk with its neighbours takes up to " +
      std::to_string(CeilDiv(bytes, mebibyte)) +
      " MiB, so the memory limit may be exceeded: raise it, or store the data in smaller chunks.");
  }
}

std::string ChunkedVolume::Save(const std::string& path, Executor& executor) const
{
  IndexFile file(path, executor);
  const std::string warning = SaveChunkIndex(this->Store, this->Preview.get(), file);
  return file.HasFailed ? warning : "";
}

const ChunkPlanner& ChunkedVolume::PlannerFor(const Options& options, Executor& executor)
{
  this->Lease.Renew();
  if (!this->IsIndexed)
  {
    this->RequireIndex(options, false, executor);
  }
  const Id step = options.Sampling.Step;
  return this->Planners
    .try_emplace(
      step, this->Store.Source, this->Store.Zones, step, this->Store.Cached.MostBytes, executor)
    .first->second;
}

Options ChunkedVolume::ForOverview(Options options) const
{
  const Id step = options.Sampling.Step * options.Sampling.PreviewStep;
  const Id own = this->Preview->Level.Step;
  options.Sampling = { 1, CeilDiv(step, own), {} };
  options.Regions.MinimumSize /= own * own;
  options.ContourBy = {};
  const Method kind = options.HasLabels() ? Method::Labels : Method::SpanSpace;
  options.Index = Options().Index;
  options.Index.Kind = kind;
  options.Processes = {};
  return options;
}

Result ChunkedVolume::Contour(const Options& options, ChunkShare share, Executor& executor)
{
  Result result;
  Ranks ranks(options.Processes);
  if (const PiecePlan plan = PlanPiece(options, { share.Piece, share.Pieces, 0, !ranks.IsAlone() });
      plan.TakesWholeInput)
  {
    if (plan.IsEmpty)
    {
      return result;
    }
    share = {};
  }
  ranks.Together(
    [&]
    {
      std::vector<Label> labels;
      if (this->Preview && options.Sampling.PreviewStep > 1)
      {
        this->RequireIndex(options, false, 0.5, ranks, executor);
        Options preview = this->ForOverview(options);
        if (share.Piece > 0)
        {
          preview.Values.clear();
          preview.Labels.Wanted.emplace();
        }
        result = std::move(
          this->PreviewEngine.Contour(this->Preview->AsInput(), preview, executor).front())
                   .value_or(Result());
        this->Host.Statistics.LastUpdate = this->PreviewEngine.Statistics.LastUpdate;
        result.Scalars = result.Scalars ? &this->Store.Source.Scalars() : nullptr;
      }
      else if (options.NeedsDraft())
      {
        const bool isJoint = !ranks.IsAlone();
        ProgressRange progress(executor, 0, ShareOfDraft(options));
        result = this->Join(DraftOptions(options, isJoint), share, labels, ranks, progress);
        CompleteDrafts({ { result, this->Store.Source.Whole } }, isJoint, options, labels,
          this->Host.Statistics.LastUpdate, ranks, executor);
      }
      else
      {
        result = this->Join(options, share, labels, ranks, executor);
      }
    });
  return result;
}

const ChunkLabels& ChunkedVolume::LabelsFor(const ChunkPlanner& planner, const Options& options,
  double& progress, Ranks& ranks, Executor& executor)
{
  const ChunkSource& source = this->Store.Source;
  CheckLabelArray(source.Whole, source.Scalars());
  const Id step = planner.Level.Step;
  const std::vector<Id> known = ranks.Share(std::vector<Id>{ this->Labels.count(step) > 0 }).All;
  if (std::count(known.begin(), known.end(), 0) > 0)
  {
    const double from = std::exchange(progress, (1 + progress) / 2);
    ChunkLabels found = FindChunkLabels(
      this->Store, planner, options, this->Host.GetTables(), { from, progress }, ranks, executor);
    this->Labels[step] = std::move(found);
  }
  return this->Labels[step];
}

Result ChunkedVolume::Join(Options options, const ChunkShare& share, std::vector<Label>& labels,
  Ranks& ranks, Executor& executor)
{
  double progress = this->RequireIndex(options, false, 0.5, ranks, executor);
  const ChunkPlanner& planner = this->PlannerFor(options, executor);
  std::vector<ChunkJob> jobs;
  if (options.HasLabels())
  {
    const ChunkLabels& held = this->LabelsFor(planner, options, progress, ranks, executor);
    labels = ChooseChunkLabels(options, held, this->Store.Source.Type());
    jobs = planner.ForLabels(labels, held, options.Capping, options.InsideOut);
    options.Values.clear(); // each job copies the options, and has its own label
    options.Labels.Wanted.reset();
  }
  else
  {
    jobs = planner.ForSurfaces(options.Values, options.Capping, options.InsideOut);
  }
  ChunkedSurface surface(this->Store, planner, std::move(jobs), std::move(options),
    this->Host.GetTables(), share, progress, ranks, executor);
  Result result = surface.Join(executor);
  result.Scalars = &this->Store.Source.Scalars();
  result.Table = surface.Measure(ranks);
  DropUnreadableTable(result);
  return result;
}

std::vector<Label> ChunkedVolume::ListLabels(const Options& options, Executor& executor)
{
  Ranks alone({});
  double progress = 0;
  return ChooseChunkLabels(options,
    this->LabelsFor(this->PlannerFor(options, executor), options, progress, alone, executor),
    this->Store.Source.Type());
}

Result ChunkedVolume::ContourOrReindex(
  const Options& options, const ChunkShare& share, Executor& executor)
{
  try
  {
    return this->Contour(options, share, executor);
  }
  catch (const ChunkError& error)
  {
    // Other ranks have stopped by now, and cannot be called back.
    if (!error.HasChanged || !this->WasLoaded || options.Processes.Count > 1)
    {
      throw;
    }
  }
  this->Host.Warn("The index in '" + this->SavedAs +
    "' is stale: the data has changed since it was made. It has been rebuilt.");
  this->RequireIndex(options, true, executor);
  return this->Contour(options, share, executor);
}

std::unique_ptr<ChunkedSurface> ChunkedVolume::Begin(const Options& options, Executor& executor)
{
  Ranks alone({});
  const ChunkPlanner& planner = this->PlannerFor(options, executor);
  return std::make_unique<ChunkedSurface>(this->Store, planner,
    planner.ForSurfaces(options.Values, options.Capping, options.InsideOut), options,
    this->Host.GetTables(), ChunkShare(), 0, alone, executor);
}

Id ChunkedVolume::Write(const Options& options, const std::string& path, Executor& executor)
{
  if (this->Store.Source.Chunks.Dimension() < 3)
  {
    throw InputError("PLY and STL files take only triangles, which need a volume with three axes.");
  }
  // The file comes first, so that a bad name is refused before the long work.
  SurfaceFile file(path,
    EmptyChunkSurface(this->PlannerFor(options, executor).Level, options, this->Host.GetTables())
      .Geometry);
  if (options.Finishing.SmoothingIterations > 0 || options.Finishing.Manifold)
  {
    return file.WriteWhole(this->Contour(options, {}, executor), executor);
  }
  return this->Begin(options, executor)->Write(file, executor);
}

CellTally ChunkedVolume::Tally(Options options, std::vector<double> values, double holesBelow,
  std::array<double, 2> progress, Executor& executor)
{
  const ChunkPlanner& planner = this->PlannerFor(options, executor);
  CellTally tally;
  const std::vector<ChunkJob> jobs = planner.ForCounts(values, holesBelow, tally);
  options.Values = std::move(values);
  ChunkPass(this->Store, planner.Level, ChunkGoal::Counts, AllOf(jobs), options,
    this->Host.GetTables(), progress)
    .ForEach(executor,
      [&](ChunkAnswers& answers)
      {
        for (const ChunkAnswer& answer : answers.All)
        {
          tally.Merge(answer.Counts);
        }
      });
  return tally;
}

CellsAtValue ChunkedVolume::CountCells(
  const Options& options, double value, bool wantsBelow, Executor& executor)
{
  return CountsOf(
    this->Tally(options, { value }, wantsBelow ? value : -HUGE_VAL, { 0, 1 }, executor), 1)
    .front();
}

Spectrum ChunkedVolume::Tabulate(const Options& options, Executor& executor)
{
  // The index may hold a sample that is a corner of missing cells alone, so holes have to be read.
  Spectrum spectrum;
  spectrum.Values = SpectrumValues(
    options.Spectrum, this->Tally(options, {}, HUGE_VAL, { 0, 0.1 }, executor).Extent);
  std::vector<double> ascending = spectrum.Values;
  std::sort(ascending.begin(), ascending.end());
  const bool measures = options.Regions.Measures;
  const std::vector<CellsAtValue> counts =
    CountsOf(this->Tally(options, ascending, HUGE_VAL, { 0.1, measures ? 0.2 : 1 }, executor),
      Size(ascending));
  for (const double value : spectrum.Values)
  {
    const CellsAtValue& row =
      counts[std::lower_bound(ascending.begin(), ascending.end(), value) - ascending.begin()];
    spectrum.Active.push_back(row.Active);
    spectrum.Below.push_back(row.Below);
  }
  if (measures)
  {
    this->MeasureSolids(options, spectrum, executor);
  }
  return spectrum;
}

void ChunkedVolume::MeasureSolids(Options options, Spectrum& spectrum, Executor& executor)
{
  const ChunkPlanner& planner = this->PlannerFor(options, executor);
  spectrum.Areas.resize(spectrum.Values.size());
  spectrum.Volumes.resize(spectrum.Values.size());
  if (planner.Level.Chunks.Dimension() < 2)
  {
    return;
  }
  options.Values = spectrum.Values;
  std::vector<ChunkJob> jobs = planner.ForSurfaces(options.Values, true, false);
  const LatticeInput& lattice = *this->Store.Source.Whole.Lattice;
  for (ChunkJob& job : jobs)
  {
    job.RegionOrigins = { lattice.Origin + lattice.Axes * lattice.First };
  }
  ChunkPass(this->Store, planner.Level, ChunkGoal::Solid, AllOf(jobs), options,
    this->Host.GetTables(), { 0.2, 1 })
    .ForEach(executor,
      [&](ChunkAnswers& answers)
      {
        for (Id i = 0; i < Size(answers.All); ++i)
        {
          const Id row = jobs[answers.FirstJob + i].Cut;
          spectrum.Areas[row] += answers.All[i].Totals.at(0).Area;
          spectrum.Volumes[row] += answers.All[i].Totals.at(0).Volume;
        }
      });
}

std::vector<double> ChunkedVolume::EstimateSpectrum(const Options& options, Executor& executor)
{
  if (!this->IsIndexed)
  {
    return {};
  }
  if (!this->Preview)
  {
    // Without an overview, only a volume that is too small for one is quick enough to count.
    const bool isSmall = this->Store.Source.Whole.PointCount <= Overview::MostSamples;
    Options counted = options;
    counted.Regions = {};
    const std::vector<Id> active =
      isSmall ? this->Tabulate(counted, executor).Active : std::vector<Id>();
    return { active.begin(), active.end() };
  }
  std::vector<double> cells = this->PreviewEngine.EstimateSpectrum(
    this->Preview->AsInput(), this->ForOverview(options), executor);
  const double finePerCoarse =
    std::pow(this->Preview->Level.Step, this->Store.Source.Chunks.Dimension() - 1);
  for (double& count : cells)
  {
    count *= finePerCoarse;
  }
  return cells;
}

std::size_t ChunkedVolume::MemorySize() const
{
  std::size_t bytes = this->Store.Zones.MemorySize() + this->PreviewEngine.MemorySize() +
    (this->Preview ? this->Preview->MemorySize() : 0);
  for (const auto& [step, planner] : this->Planners)
  {
    bytes += planner.MemorySize();
  }
  for (const auto& [step, chunks] : this->Labels)
  {
    bytes = std::accumulate(chunks.begin(), chunks.end(), bytes + Bytes(chunks),
      [](std::size_t sum, const std::vector<Label>& labels) { return sum + Bytes(labels); });
  }
  return bytes;
}

} // namespace fastcontour
