// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Engine/MeshCells.h"

namespace fastcontour
{
namespace
{

/// Returns the array as contiguous integers: of 32 bits if it has those, and else of 64.
Array AsIds(const Array& array)
{
  return array.As(array.Type == ScalarType::Int32 ? ScalarType::Int32 : ScalarType::Int64);
}

/// Returns the type of a cell of `size` points in polydata's verts, lines, polys or strips (`run` 0
/// to 3). Vertices, and cells with too few points, count as empty.
CellType PolyDataType(Id run, Id size)
{
  if (run == 0 || size < (run == 1 ? 2 : 3))
  {
    return CellType::Empty;
  }
  if (run == 1)
  {
    return size == 2 ? CellType::Line : CellType::PolyLine;
  }
  return run == 3 ? CellType::TriangleStrip
    : size == 3   ? CellType::Triangle
    : size == 4   ? CellType::Quad
                  : CellType::Polygon;
}

/// Returns a copy of all the block's runs as one, in the order of the cells' ids and with types.
CellRun JoinRuns(const BlockInput& block)
{
  std::vector<CellRun> runs;
  for (const CellRun& run : block.Cells.Runs)
  {
    runs.push_back({ AsIds(run.Offsets), AsIds(run.Connectivity),
      run.Types ? std::optional(run.Types->As(ScalarType::UInt8)) : std::nullopt });
  }
  const std::vector<Id> places = block.Cells.Places ? block.Cells.Places() : std::vector<Id>();
  std::vector<Id> offsets{ 0 };
  std::vector<Id> connectivity;
  std::vector<std::uint8_t> types;
  for (Id cell = 0, run = 0, place = 0; cell < block.CellCount; ++cell, ++place)
  {
    for (; places.empty() && place == runs.at(run).Count(); place = 0)
    {
      ++run;
    }
    run = places.empty() ? run : places[cell] & 3;
    place = places.empty() ? place : (places[cell] - run) / 4;
    const IdArray ids = runs[run].Connectivity.Ids();
    const Id begin = place < 0 ? 0 : runs[run].Offsets.Ids()[place];
    const Id end = place < 0 ? 0 : runs[run].Offsets.Ids()[place + 1];
    if (begin < 0 || end < begin || end > ids.Count)
    {
      throw BadCell(cell, "has offsets outside the connectivity array");
    }
    for (Id i = begin; i < end; ++i)
    {
      connectivity.push_back(ids[i]);
    }
    offsets.push_back(Size(connectivity));
    types.push_back(runs[run].Types ? static_cast<const std::uint8_t*>(runs[run].Types->Data)[place]
                                    : static_cast<std::uint8_t>(PolyDataType(run, end - begin)));
  }
  return { Array::Of(std::move(offsets)), Array::Of(std::move(connectivity)),
    Array::Of(std::move(types)) };
}

} // namespace

FaceReader::FaceReader(const MeshInput& mesh)
{
  for (const std::optional<Array>& array : mesh.Faces)
  {
    this->Arrays.push_back(array ? AsIds(*array) : Array::Of(std::vector<Id>()));
    this->Ids.push_back(this->Arrays.back().Ids());
  }
}

bool FaceReader::Append(Id cell, std::vector<Id>& stream) const
{
  const std::size_t start = stream.size();
  bool isWhole = true;
  const auto read = [&](int array, Id i)
  {
    isWhole &= i >= 0 && i < this->Ids[array].Count;
    return isWhole ? std::clamp<Id>(this->Ids[array][i], -1, Id{ 1 } << 62) : 0;
  };
  const bool isStream = this->Ids.size() == 2;
  Id next = read(isStream ? 1 : 2, cell);
  const Id count = isStream ? read(0, next++) : read(2, cell + 1) - next;
  stream.push_back(count);
  for (Id f = 0; isWhole && f < count; ++f)
  {
    const Id first = isStream ? next + 1 : read(0, read(3, next));
    const Id size = isStream ? read(0, next) : read(0, read(3, next) + 1) - first;
    stream.push_back(size);
    isWhole &= size >= 0;
    for (Id i = 0; isWhole && i < size; ++i)
    {
      stream.push_back(read(isStream ? 0 : 1, first + i));
    }
    next += isStream ? size + 1 : 1;
  }
  stream.resize(isWhole && count > 0 ? stream.size() : start);
  return stream.size() > start;
}

MeshCells::MeshCells(const BlockInput& block)
  : Source(block.Cells)
{
  const std::vector<CellRun>& runs = block.Cells.Runs;
  for (const CellRun& run : runs)
  {
    if (run.Types && run.Types->Count != run.Count())
    {
      throw InputError(
        "The mesh's array of cell types has the wrong length: give one type for each cell.");
    }
  }
  CellRun& run = this->Storage = runs.size() == 1 ? runs.front() : JoinRuns(block);
  const bool isOneType = run.Types->Series && (*run.Types->Series)[1] == 0;
  const bool isOneSize = run.Offsets.Series && (*run.Offsets.Series)[0] == 0;
  run.Types->Count = isOneType ? 1 : run.Types->Count;
  run = { isOneSize ? run.Offsets : AsIds(run.Offsets), AsIds(run.Connectivity),
    run.Types->As(ScalarType::UInt8) };
  this->List = { block.CellCount, block.PointCount,
    { static_cast<const std::uint8_t*>(run.Types->Data), isOneType ? 0 : 1 }, run.Offsets.Ids(),
    isOneSize ? (*run.Offsets.Series)[1] : 0, run.Connectivity.Ids() };
}

std::shared_ptr<GeneralCells> MeshCells::ReadGeneralCells(
  const Clusters& clusters, const Coordinates& points, Executor& executor) const
{
  const FaceReader faces(this->Source);
  const Array degrees =
    this->Source.Degrees ? this->Source.Degrees->As(ScalarType::Float64) : Array();
  const auto degreesOf = [&](Id cell) -> std::optional<Vec3>
  {
    if (!this->Source.Degrees)
    {
      return {};
    }
    return cell < degrees.Count && degrees.Components == 3
      ? Vec3::From(static_cast<const double*>(degrees.Data) + 3 * cell)
      : Vec3();
  };
  const CellDetails details{ [this](Id cell) { return this->List.TypeOf(cell); }, degreesOf,
    [&](Id cell, std::vector<Id>& stream) { return faces.Append(cell, stream); } };
  return std::make_shared<GeneralCells>(clusters, details, points, this->List.PointCount, executor);
}

} // namespace fastcontour
