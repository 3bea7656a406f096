// SPDX-License-Identifier: BSD-3-Clause
#include "Python/Binding/Chunks.h"

#include "Core/Engine/Chunks/ChunkContour.h"
#include "Core/Engine/Chunks/ChunkedVolume.h"
#include "Core/Engine/Chunks/ExtentSource.h"
#include "Core/Engine/Chunks/FileSource.h"
#include "Core/Engine/SavedIndex.h"
#include "Python/Binding/ChunkHosts.h"
#include "Python/Binding/Gil.h"
#include "Python/Binding/Read.h"
#include "Python/Binding/SharedEngine.h"
#include "Python/Binding/Wrap.h"

#include <nanobind/stl/array.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/unique_ptr.h>
#include <nanobind/stl/vector.h>

namespace fastcontour
{
namespace
{

namespace nb = nanobind;

/// A ChunkedVolume whose calls take turns with those of an engine. Python knows this class as
/// fastcontour._engine.ChunkedVolume.
class SharedVolume
{
public:
  /// `makeSource` runs without the GIL. It may use `host`, which is kept alive.
  SharedVolume(nb::handle engine, nb::handle host, nb::handle options, Id memoryLimit,
    bool wantsOverview, const std::function<ChunkSource(const Options&)>& makeSource)
    : Turns(nb::borrow(engine))
    , Host(nb::borrow(host))
  {
    this->Run(options,
      [&](Engine& lender, const Options& wanted, Executor& /*executor*/)
      { this->Volume.emplace(makeSource(wanted), memoryLimit, wantsOverview, lender); });
  }

  /// Has a _model.Workers do all reading and contouring from now on.
  void SetWorkers(nb::handle workers)
  {
    this->Workers = nb::borrow(workers);
    const auto collect = [](const auto& call)
    {
      std::vector<Message> messages;
      WithGil(
        [&]
        {
          for (const nb::object all = call(); nb::len(all) > 0;) // so that none is held twice
          {
            messages.push_back(ReadMessage(all.attr("pop")()));
          }
        });
      std::reverse(messages.begin(), messages.end());
      return messages;
    };
    this->Volume->SetWorkers({ [=](Id begin, Id end)
      { return collect([&] { return workers.attr("record")(begin, end); }); },
      [this, workers, collect](ChunkGoal goal, const std::vector<double>& values,
        const ChunkLevel& level, Range<const ChunkJob> jobs)
      {
        return collect(
          [&]
          {
            return workers.attr("run")(this->OptionsInUse, static_cast<int>(goal), values,
              WrapJobs(jobs, level, this->Volume->GetIndex()));
          });
      } });
  }

  /// Calls `work(engine, options, executor)` through SharedEngine::Run.
  template <typename Work>
  void Run(nb::handle options, Work&& work)
  {
    nb::cast<SharedEngine&>(this->Turns)
      .Run({}, options,
        [&](Engine& engine, const Input& /*input*/, const Options& wanted, Executor& executor)
        {
          this->OptionsInUse = options;
          work(engine, wanted, executor);
        });
  }

  /// Returns `ask(volume, options, executor)`, which is called through Run.
  template <typename Question>
  auto Ask(nb::handle options, Question&& ask)
  {
    std::invoke_result_t<Question, ChunkedVolume&, const Options&, Executor&> answer;
    this->Run(options,
      [&](Engine& /*engine*/, const Options& wanted, Executor& executor)
      { answer = std::invoke(ask, *this->Volume, wanted, executor); });
    return answer;
  }

  /// Returns the fields of a _model.Result.
  nb::dict WrapSurface(Result result) const
  {
    result.Scalars = &this->Volume->GetSource().Scalars();
    return Wrap(std::move(result), this->Volume->GetSource().Whole);
  }

  nb::object Turns, Host, Workers;
  nb::handle OptionsInUse;
  std::optional<ChunkedVolume> Volume; // last, so that it is destroyed before what it refers to
};

/// A ChunkedSurface, which Python knows as fastcontour._engine.ChunkedSurface.
struct SharedSurface
{
  SharedSurface(nb::handle volume, nb::handle options)
    : Owner(nb::borrow(volume))
    , Shared(nb::cast<SharedVolume&>(volume))
  {
    this->Shared.Run(options,
      [this](Engine& /*engine*/, const Options& wanted, Executor& executor)
      {
        Ranks alone({});
        this->Chunked = this->Shared.Volume->Begin(wanted, executor);
        this->Chunked->MeasureFirst(executor);
        this->Table = this->Chunked->Measure(alone);
      });
  }

  /// Returns the fields of the next surfaces, or an empty list after the last.
  nb::list Next(nb::handle options)
  {
    ChunkAnswers answers;
    this->Shared.Run(options,
      [&](Engine& /*engine*/, const Options& wanted, Executor& executor)
      {
        answers = this->Chunked->Next(executor);
        Executor serial;
        executor.For(Size(answers.All),
          [&](Id i) { FinishChunkSurface(answers.All[i].Output.Geometry, wanted, serial); });
      });
    nb::list surfaces;
    for (ChunkAnswer& answer : answers.All)
    {
      surfaces.append(this->Shared.WrapSurface(std::move(answer.Output)));
    }
    return surfaces;
  }

  nb::object Owner;
  SharedVolume& Shared;
  std::unique_ptr<ChunkedSurface> Chunked;
  std::shared_ptr<const Measures> Table;
};

nb::object WrapTable(const std::shared_ptr<const Measures>& table)
{
  return table ? nb::object(Wrap(*table)) : nb::none();
}

std::unique_ptr<SharedVolume> OfArrays(
  nb::handle engine, nb::handle options, Id memoryLimit, bool wantsOverview, nb::handle chunks)
{
  ChunkSource source = ReadChunkSource(chunks);
  return std::make_unique<SharedVolume>(engine, chunks, options, memoryLimit, wantsOverview,
    [&](const Options& /*wanted*/) { return std::move(source); });
}

/// `read(extent)` must return a _model.Block, and keep it until its next call.
std::unique_ptr<SharedVolume> OfExtents(
  nb::handle engine, nb::handle options, Id memoryLimit, const Extent& whole, nb::handle read)
{
  const ReadExtent upstream = [read](const Extent& extent)
  {
    Input input;
    WithGil([&] { input = ReadInput(nb::make_tuple(read(extent))); });
    return std::move(input.front());
  };
  return std::make_unique<SharedVolume>(engine, read, options, memoryLimit, true,
    [&](const Options& wanted) { return SourceOfExtents(whole, wanted.ContourBy, {}, upstream); });
}

std::unique_ptr<SharedVolume> OfFile(
  nb::handle engine, nb::handle options, Id memoryLimit, nb::handle fileName)
{
  return std::make_unique<SharedVolume>(engine, fileName, options, memoryLimit, true,
    [path = ReadBytes(fileName)](const Options& wanted) { return SourceOfFile(path, wanted); });
}

/// Returns the fields of one share of the surface, or None, and its measures, or None.
nb::tuple ContourShare(SharedVolume& self, nb::handle options, Id piece, Id pieces, bool reindexes)
{
  Result result = self.Ask(options,
    [&](ChunkedVolume& volume, const Options& wanted, Executor& executor)
    {
      return reindexes ? volume.ContourOrReindex(wanted, { piece, pieces }, executor)
                       : volume.Contour(wanted, { piece, pieces }, executor);
    });
  const nb::object table = WrapTable(result.Table);
  return nb::make_tuple(
    result.Scalars ? nb::object(self.WrapSurface(std::move(result))) : nb::none(), table);
}

/// Returns a chunk's record in the index. With a `hash`, it checks the chunk against that instead.
nb::object RecordOrCheck(nb::handle chunks, Id chunk, nb::handle arrays, nb::handle hash)
{
  const ChunkSource source = ReadChunkSource(chunks);
  const ChunkData data = ReadChunkData(source, source.Chunks.SamplesOf(chunk), arrays);
  if (!hash.is_none())
  {
    WithoutGil(
      [&, wanted = nb::cast<std::uint64_t>(hash)] { CheckChunk(source, chunk, data, wanted); });
    return nb::none();
  }
  Message record;
  WithoutGil([&] { record = RecordChunk(source, chunk, data); });
  return ToNumPy(record);
}

/// Does a job on `parts`, each a box with its arrays. Returns the packed answer; or without
/// `packs`, the fields of its surface.
nb::object RunJob(SharedEngine& engine, nb::handle chunks, nb::handle options, int goal,
  nb::handle words, nb::handle parts, bool packs)
{
  const ChunkSource source = ReadChunkSource(chunks);
  const ChunkJob job = UnpackJob(ReadMessage(words));
  std::vector<ChunkData> boxes;
  for (const nb::handle part : parts)
  {
    boxes.push_back(ReadChunkData(source, ReadBox(part[0]), part[1]));
  }
  ChunkAnswer answer;
  Message message;
  engine.Run({}, options,
    [&](Engine& lender, const Input& /*input*/, const Options& wanted, Executor& executor)
    {
      const ChunkLevel level(source, wanted.Sampling.Step);
      PaddedChunk chunk(
        level, job.Chunk, std::make_unique<ChunkMemory>(PaddedChunk::BytesFor(level, job.Chunk)));
      for (const ChunkData& data : boxes)
      {
        chunk.Fill(data, chunk.Samples);
      }
      chunk.Prepare(job.Needs, [](int /*bit*/) { return nullptr; });
      answer =
        RunChunkJob(static_cast<ChunkGoal>(goal), job, chunk, wanted, lender.GetTables(), executor);
      if (packs)
      {
        message = PackAnswer(std::exchange(answer, {}), source.Whole);
        return;
      }
      FinishChunkSurface(answer.Output.Geometry, wanted, executor);
    });
  return packs ? ToNumPy(message) : nb::object(Wrap(std::move(answer.Output), source.Whole));
}

/// Writes the surface of one block that is in memory, and returns the number of its triangles.
Id WriteBlock(SharedEngine& self, nb::handle block, nb::handle options, nb::handle fileName)
{
  Id triangles = 0;
  self.Run(ReadInput(nb::make_tuple(block)), options,
    [&, path = ReadBytes(fileName)](
      Engine& engine, const Input& input, const Options& wanted, Executor& executor)
    {
      Result whole = std::move(engine.Contour(input, wanted, executor).front()).value_or(Result());
      SurfaceFile file(path, whole.Geometry);
      triangles = file.WriteWhole(std::move(whole), executor);
    });
  return triangles;
}

void BindVolume(nb::module_& module)
{
  nb::class_<SharedVolume>(module, "ChunkedVolume")
    .def_static("of_arrays", OfArrays)
    .def_static("of_extents", OfExtents)
    .def_static("of_file", OfFile)
    .def("set_workers", &SharedVolume::SetWorkers)
    .def("require_index",
      [](SharedVolume& self, nb::handle options, bool isStale)
      {
        self.Run(options,
          [&](Engine& /*engine*/, const Options& wanted, Executor& executor)
          { self.Volume->RequireIndex(wanted, isStale, executor); });
      })
    .def("set_memory_limit",
      [](SharedVolume& self, nb::handle options, Id bytes)
      {
        self.Run(options,
          [&](Engine& /*engine*/, const Options& /*wanted*/, Executor& /*executor*/)
          { self.Volume->SetMemoryLimit(bytes); });
      })
    .def("follow_file",
      [](SharedVolume& self, nb::handle options, nb::handle fileName)
      {
        return self.Ask(options,
          [path = ReadBytes(fileName)](ChunkedVolume& volume, const Options& wanted,
            Executor& /*executor*/) { return volume.Follow(SourceOfFile(path, wanted)); });
      })
    .def("middle_value",
      [](SharedVolume& self, nb::handle options)
      { return self.Ask(options, &ChunkedVolume::MiddleValue); })
    .def("contour", ContourShare)
    .def("labels",
      [](SharedVolume& self, nb::handle options)
      { return ToNumPy(self.Ask(options, &ChunkedVolume::ListLabels)); })
    .def("write",
      [](SharedVolume& self, nb::handle options, nb::handle fileName)
      {
        return self.Ask(options,
          [path = ReadBytes(fileName)](ChunkedVolume& volume, const Options& wanted,
            Executor& executor) { return volume.Write(wanted, path, executor); });
      })
    .def("save",
      [](SharedVolume& self, nb::handle options, nb::handle fileName)
      {
        return ToText(self.Ask(options,
          [path = ReadBytes(fileName)](ChunkedVolume& volume, const Options& /*wanted*/,
            Executor& executor) { return volume.Save(path, executor); }));
      })
    .def("count",
      [](SharedVolume& self, nb::handle options, double value, bool below)
      {
        const CellsAtValue cells = self.Ask(options,
          [&](ChunkedVolume& volume, const Options& wanted, Executor& executor)
          { return volume.CountCells(wanted, value, below, executor); });
        return below ? cells.Below : cells.Active;
      })
    .def("tabulate",
      [](SharedVolume& self, nb::handle options)
      { return Wrap(self.Ask(options, &ChunkedVolume::Tabulate)); })
    .def("facts",
      [](SharedVolume& self)
      {
        Interval range;
        std::array<Id, 2> sizes{};
        nb::cast<SharedEngine&>(self.Turns)
          .Use(
            [&](Engine& /*engine*/)
            {
              range = self.Volume->ValueRange();
              sizes = { static_cast<Id>(self.Volume->MemorySize()),
                self.Volume->LeastPreviewStep() };
            });
        const ChunkSource& source = self.Volume->GetSource();
        return nb::make_tuple(nb::make_tuple(range.Min, range.Max), sizes[0], sizes[1],
          source.Whole.PointCount, ToText(source.Scalars().Name));
      });
}

} // namespace

void BindChunks(nb::module_& module)
{
  BindVolume(module);
  nb::class_<SharedSurface>(module, "ChunkedSurface")
    .def(nb::init<nb::handle, nb::handle>())
    .def("next", &SharedSurface::Next)
    .def("table", [](const SharedSurface& self) { return WrapTable(self.Table); })
    .def("jobs",
      [](const SharedSurface& self) {
        return WrapJobs(self.Chunked->Jobs(), self.Chunked->Level, self.Shared.Volume->GetIndex());
      });
  module.def(
    "plan_chunks",
    [](const Index3& size, const std::optional<ChunkGrid::Cuts>& own)
    { return (own ? ChunkGrid(*own) : ChunkGrid::ForRows(size)).GetCuts(); },
    nb::arg(), nb::arg().none());
  module.def(
    "record_or_check_chunk", RecordOrCheck, nb::arg(), nb::arg(), nb::arg(), nb::arg().none());
  module.def("run_chunk_job", RunJob);
  module.def("write_block", WriteBlock);
  module.def("probe_extent", ProbeExtent);
  module.def(
    "needs_python_to_read", [](nb::handle path) { return NeedsPythonToRead(ReadBytes(path)); });
  module.def("available_memory", [] { return AvailableMemory(); });
  module.def("holds_whole_index",
    [](nb::handle path)
    {
      Executor serial;
      return IndexFile(ReadBytes(path), serial)
        .HasSectionOf(static_cast<std::uint64_t>(SectionKind::Index));
    });
}

} // namespace fastcontour
