// SPDX-License-Identifier: BSD-3-Clause
// Defines the extension module fastcontour._engine, whose signatures are in _engine.pyi.
// Its `blocks` are lists of fastcontour._model.Block, and its `options` are _model.Options.

#include "Core/Base/System.h"
#include "Core/Engine/Checks.h"
#include "Core/Engine/Chunks/ChunkSource.h"
#include "Core/Engine/Extent.h"
#include "Core/Engine/PiecePlan.h"
#include "Core/Engine/PreviewPacer.h"
#include "Core/Engine/Properties.h"
#include "Core/Grid/Cells/HigherOrder.h"
#include "Core/Region/RegionTable.h"
#include "Core/Store/PartialFile.h"
#include "Core/Surface/Finish/Paths.h"
#include "Python/Binding/Chunks.h"
#include "Python/Binding/EarlyResults.h"
#include "Python/Binding/Gil.h"
#include "Python/Binding/PoolExecutor.h"
#include "Python/Binding/Read.h"
#include "Python/Binding/SharedEngine.h"
#include "Python/Binding/Threads.h"
#include "Python/Binding/Wrap.h"

#include <nanobind/stl/array.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/variant.h>
#include <nanobind/stl/vector.h>

using namespace fastcontour;
namespace nb = nanobind;

namespace
{

/// Calls `ask(engine, input, options, executor)` through SharedEngine::Run, and returns its result.
template <typename Question>
auto Ask(SharedEngine& self, const Input& input, nb::handle options, Question&& ask)
{
  std::invoke_result_t<Question, Engine&, const Input&, const Options&, Executor&> answer;
  self.Run(input, options, [&](auto&... arguments) { answer = std::invoke(ask, arguments...); });
  return answer;
}

/// Returns a pair for each block: the fields of its surface, and the measures of its regions.
/// Either may be None. Blocks that regions span share one table of measures. Unless `take` is None,
/// the fields of some blocks go to `take(block, fields)` instead.
nb::list Contour(SharedEngine& self, nb::handle blocks, nb::handle options, nb::handle take)
{
  const Input input = ReadInput(blocks);
  EarlyResults early(input, take);
  const OnEarlyResult onEarly = [&](Id block, Result result)
  { early.Add(block, std::move(result)); };
  Results results = Ask(self, input, options,
    [&, isEager = !take.is_none()](Engine& engine, auto&... arguments)
    { return engine.Contour(arguments..., isEager ? onEarly : nullptr); });
  early.HandOver();
  nb::list surfaces;
  std::shared_ptr<const Measures> last;
  nb::object table = nb::none();
  for (Id i = 0; i < Size(results); ++i)
  {
    std::optional<Result>& result = results[i];
    if (result && result->Table && result->Table != last)
    {
      table = Wrap(*(last = result->Table));
    }
    surfaces.append(nb::make_tuple(
      result && result->Scalars ? nb::object(Wrap(std::move(*result), input[i])) : nb::none(),
      table));
  }
  return surfaces;
}

/// Loads or builds the whole index of each block.
void Build(SharedEngine& self, nb::handle blocks, nb::handle options)
{
  self.Run(ReadInput(blocks), options,
    [](Engine& engine, auto&... arguments) { engine.OpenIndexed(arguments...); });
}

/// Saves the indices to a file. Returns why that failed, or an empty string.
nb::object Save(SharedEngine& self, nb::handle blocks, nb::handle options, nb::handle fileName)
{
  const std::string path = ReadBytes(fileName);
  return ToText(Ask(self, ReadInput(blocks), options,
    [&](Engine& engine, const Input& input, const Options& wanted, Executor& executor)
    { return engine.Save(input, wanted, path, executor); }));
}

/// Returns how many cells `value` cuts, and how many lie wholly below it.
std::array<Id, 2> Count(SharedEngine& self, nb::handle blocks, nb::handle options, double value)
{
  const CellsAtValue cells = Ask(self, ReadInput(blocks), options,
    [value](Engine& engine, const Input& input, const Options& wanted, Executor& executor)
    { return engine.CountCells(input, wanted, value, executor); });
  return { cells.Active, cells.Below };
}

nb::tuple TabulateRows(SharedEngine& self, nb::handle blocks, nb::handle options)
{
  return Wrap(Ask(self, ReadInput(blocks), options, &Engine::Tabulate));
}

nb::object SeedCells(SharedEngine& self, nb::handle blocks, nb::handle options)
{
  return ToNumPy(Ask(self, ReadInput(blocks), options, &Engine::SeedCells));
}

nb::object LabelsOf(SharedEngine& self, nb::handle blocks, nb::handle options)
{
  return ToNumPy(Ask(self, ReadInput(blocks), options, &Engine::ListLabels));
}

/// Calls JoinSegments for an array of 32- or 64-bit ids, and returns the Points and the Starts.
nb::tuple PathsOf(nb::handle segments, Id pointCount, nb::handle options)
{
  const IdArray ids = ReadArray(segments).Ids();
  Paths paths;
  PoolExecutor executor(options);
  WithoutGil(
    [&]
    {
      const CallInFlight call;
      paths = JoinSegments(ids, pointCount, executor);
    });
  return nb::make_tuple(ToNumPy(std::move(paths.Points), ScalarType::Int64, paths.Starts.back()),
    ToNumPy(paths.Starts));
}

/// Returns the engine's counters and timings, by name.
nb::dict Statistics(SharedEngine& self)
{
  std::array<Id, 9> counts{};
  double seconds = 0;
  double error = 0;
  self.Use(
    [&](Engine& engine)
    {
      const EngineStatistics& all = engine.Statistics;
      counts = { all.IndexBuilds, all.IndexLoads, all.TopologyBuilds,
        static_cast<Id>(engine.MemorySize()), all.LastUpdate.VisitedCells, all.LastUpdate.Rays,
        all.LastUpdate.ShearedBlocks, all.LastUpdate.Regions, all.ChunkReads };
      seconds = all.IndexSeconds;
      error = all.LastUpdate.ReductionError;
    });
  nb::dict all;
  int next = 0;
  for (const char* name : { "builds", "loads", "topology_builds", "bytes", "visited_cells", "rays",
         "sheared_blocks", "regions", "chunk_reads" })
  {
    all[name] = counts[next++];
  }
  all["seconds"] = seconds;
  all["reduction_error"] = error;
  all["shared_seconds"] = self.SharedSeconds;
  return all;
}

/**
 * Plans how to crop a block whose extent is `held` to the extent `wanted`. Returns the box of
 * samples to copy, the box of cells, and the ghost flags that hide the rim; or None if no cell is
 * wanted. A box is the size of the whole, the first index and the end.
 */
nb::object PlanCrop(nb::handle source, const Extent& held, const Extent& wanted, Id step)
{
  const BlockInput block = ReadInput(nb::make_tuple(source)).front();
  CheckLengths(block);
  const bool isLattice = block.Lattice && CheckLattice(block).CellCount() > 0;
  const std::optional<Crop> crop = Crop::Plan(held, wanted, isLattice, step);
  if (!crop)
  {
    return nb::none();
  }
  std::vector<std::uint8_t> flags(crop->Cells.Volume());
  crop->WriteFlags(nullptr, flags.data());
  return nb::make_tuple(nb::make_tuple(crop->Size, crop->Samples.Begin, crop->Samples.End),
    nb::make_tuple(crop->CellSize, crop->Cells.Begin, crop->Cells.End), ToNumPy(flags));
}

/// Returns where each node of a Lagrange cell lies, in steps along the reference cell's axes and in
/// VTK's order. The list is empty if no such cell has `count` nodes and the `given` degrees.
std::vector<Index3> PlacesOf(
  std::uint8_t type, Id count, const std::optional<std::array<double, 3>>& given)
{
  const Shape shape = HigherOrderShape(static_cast<CellType>(type));
  const std::optional<Index3> degrees =
    DegreesOf(shape, count, given ? std::optional(Vec3::From(given->data())) : std::nullopt);
  const std::vector<Index3> places =
    degrees ? GridIndicesOfNodes(shape, *degrees) : std::vector<Index3>();
  return Size(places) == count ? places : std::vector<Index3>();
}

/// Returns the number of connected regions in a surface with that many points and those CellRuns.
Id CountRegionsOf(Id points, nb::handle runs)
{
  std::vector<CellArray> arrays;
  std::vector<Array> held;
  for (const nb::handle run : runs)
  {
    const auto ids = [&](const char* name)
    { return held.emplace_back(ReadArray(run.attr(name)).As(ScalarType::Int64)).Ids(); };
    arrays.push_back({ ids("offsets"), ids("connectivity") });
  }
  return CountRegions(points, arrays);
}

/**
 * Calls ListRegions. Each of `blocks` has the fields of BlockMeasures, with the measures as five
 * flat lists or None. Returns the table of measures, the regions' ids and their blocks.
 */
nb::tuple ListRegionsOf(nb::handle blocks, nb::handle options)
{
  std::vector<BlockMeasures> all;
  for (const nb::handle block : blocks)
  {
    BlockMeasures& read = all.emplace_back(BlockMeasures{
      nb::cast<Id>(block[0]), nb::cast<std::uint64_t>(block[1]), nb::cast<bool>(block[2]), {} });
    if (const nb::object table = block[3]; !table.is_none())
    {
      using Column = std::vector<double>;
      read.Table = { nb::cast<Column>(table[0]), nb::cast<Column>(table[1]),
        nb::cast<Column>(table[2]), nb::cast<std::vector<std::uint8_t>>(table[3]),
        nb::cast<std::vector<Label>>(table[4]) };
    }
  }
  const Options wanted = ReadOptions(options);
  RegionTable regions;
  WithoutGil([&] { regions = ListRegions(all, wanted.Processes); });
  return nb::make_tuple(Wrap(regions.Table), ToNumPy(regions.RegionIds), ToNumPy(regions.Blocks));
}

/// Returns a tuple for each property, with the fields of fastcontour._properties.Property.
nb::list ListProperties()
{
  nb::list rows;
  for (const Property& property : AllProperties())
  {
    nb::dict choices;
    for (const PropertyChoice& choice : property.Choices)
    {
      choices[choice.Name] = choice.Keyword;
    }
    rows.append(nb::make_tuple(property.Owner, property.Name, property.Keyword,
      static_cast<int>(property.Type), property.Default, property.Min, property.Max, choices,
      property.Help));
  }
  return rows;
}

/// Calls PlanPiece, and returns the fields of fastcontour._model.PiecePlan, in order.
nb::tuple PlanPieceOf(nb::handle options, Id piece, Id pieces, Id ghostLevels,
  bool hasRankForEachPiece, bool isUnstructuredGrid)
{
  const Options wanted = ReadOptions(options);
  const PiecePlan plan = PlanPiece(wanted,
    { piece, pieces, ghostLevels, hasRankForEachPiece, isUnstructuredGrid,
      wanted.Sampling.Start.has_value() });
  return nb::make_tuple(
    plan.UsesOtherRanks, plan.TakesWholeInput, plan.IsEmpty, plan.InputGhostLevels);
}

/// Returns whether two views are alike by View::IsLike, or both stand for no view.
bool AreAlike(nb::handle first, nb::handle second)
{
  const std::optional<View> a = ReadView(first);
  const std::optional<View> b = ReadView(second);
  return a && b ? a->IsLike(*b) : !a && !b;
}

/// Raises ValueError for bad input, ChunkError for a bad chunk, OSError for a file that cannot be
/// written, and MemoryError for lack of memory. Other exceptions are left to nanobind.
void Translate(const std::exception_ptr& failure, void* /*payload*/)
{
  const char* const outOfMemory =
    "Not enough memory: use fewer isovalues, or crop or subsample the input.";
  try
  {
    std::rethrow_exception(failure);
  }
  catch (const ChunkError& error)
  {
    const nb::object type = nb::module_::import_("fastcontour._errors").attr("ChunkError");
    PyErr_SetObject(type.ptr(), ToText(error.what()).ptr());
  }
  catch (const WriteError& error)
  {
    PyErr_SetObject(PyExc_OSError,
      nb::make_tuple(error.Cause.default_error_condition().value(), ToText(error.what())).ptr());
  }
  catch (const InputError& error)
  {
    PyErr_SetObject(PyExc_ValueError, ToText(error.what()).ptr());
  }
  catch (const std::bad_alloc&)
  {
    BufferPoolLease::Drain();
    PyErr_SetString(PyExc_MemoryError, outOfMemory);
  }
  catch (const std::length_error&)
  {
    PyErr_SetString(PyExc_MemoryError, outOfMemory);
  }
}

} // namespace

NB_MODULE(_engine, module)
{
  nb::set_leak_warnings(false); // VTK keeps Python objects past the interpreter's end
  nb::register_exception_translator(Translate);
  nb::class_<SharedEngine>(module, "Engine")
    .def("__init__",
      [](SharedEngine* self, const std::array<int, 3>& axes, const std::array<bool, 3>& reversed,
        bool wedges) {
        new (self) SharedEngine({ axes, reversed, wedges });
      })
    .def("contour", Contour, nb::arg(), nb::arg(), nb::arg().none() = nb::none())
    .def("build", Build)
    .def("save", Save)
    .def("count", Count)
    .def("tabulate", TabulateRows)
    .def("seed_cells", SeedCells)
    .def("labels", LabelsOf)
    .def("statistics", Statistics)
    .def("clear", [](SharedEngine& self) { self.Use([](Engine& engine) { engine.Clear(); }); });
  nb::class_<PreviewPacer>(module, "PreviewPacer")
    .def(nb::init<>())
    .def("start", &PreviewPacer::Start)
    .def("next_step", &PreviewPacer::NextStep)
    .def("record", &PreviewPacer::Record);
  const nb::exception<Aborted> aborted(module, "Aborted");
  BindChunks(module);
  module.def("properties", ListProperties);
  module.def("plan_piece", PlanPieceOf);
  module.def("extent_contains",
    [](const Extent& outer, const Extent& inner) { return Contains(outer.data(), inner.data()); });
  module.def("disown", Disown);
  module.def("plan_crop", PlanCrop);
  module.def("places_of_nodes", PlacesOf, nb::arg(), nb::arg(), nb::arg().none());
  module.def("join_segments", PathsOf);
  module.def("count_regions", CountRegionsOf);
  module.def("list_regions", ListRegionsOf);
  module.def("are_alike", AreAlike, nb::arg().none(), nb::arg().none());
  module.def("allowed_cores", [] { return AllowedCores(); });
  module.def("before_fork", [] { WithoutGil(BeforeFork); });
  module.def("after_fork_in_parent", AfterForkInParent);
  module.def("after_fork_in_child", AfterForkInChild);
}
