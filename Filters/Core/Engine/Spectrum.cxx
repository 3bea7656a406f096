// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Engine/Spectrum.h"

#include "Core/Surface/Finish/Winding.h"

namespace fastcontour
{
namespace
{

/// The range of the values of some blocks, and the dimension that they are measured in.
struct DataRange
{
  Interval Values;
  Id Dimension = 0; // 3 if there are 3D cells, and otherwise 2
};

/// What some blocks contribute to the spectrum at one isovalue.
struct SpectrumRow
{
  Id Active = 0;
  Id Below = 0;
  double Area = 0;
  double Volume = 0;

  void Add(const SpectrumRow& other)
  {
    *this = { this->Active + other.Active, this->Below + other.Below, this->Area + other.Area,
      this->Volume + other.Volume };
  }
};

/// Returns the range of all blocks on all ranks. Every rank must call it.
DataRange DataRangeOf(
  const std::vector<std::optional<Block>>& blocks, Ranks& ranks, Executor& executor)
{
  std::vector<DataRange> own;
  for (const std::optional<Block>& block : blocks)
  {
    if (block)
    {
      own.push_back({ block->Counts(executor).Extent(), HasCellsOf(block->Dataset, 3) ? 3 : 2 });
    }
  }
  DataRange whole;
  for (const DataRange& part : ranks.Share(std::move(own)).All)
  {
    whole = { Union(whole.Values, part.Values), std::max(whole.Dimension, part.Dimension) };
  }
  return whole;
}

/// Returns `count` values from the range's Min to its Max. A single value is the Max.
std::vector<double> EvenlySpaced(const Interval& range, Id count)
{
  std::vector<double> values(count, range.Max);
  const double step = (range.Max / 2 - range.Min / 2) / static_cast<double>(count - 1) * 2;
  for (Id row = 0; row + 1 < count; ++row)
  {
    values[row] = range.Min + static_cast<double>(row) * step;
  }
  return values;
}

/// Adds a block's area and volume at each of `values` to `rows`. Each block is capped on its own,
/// against ghost cells too. The caps on the internal facets between blocks cancel in the sum.
void MeasureBlock(const Block& block, const std::vector<double>& values, Id dimension,
  const CaseTables& tables, std::vector<SpectrumRow>& rows, Executor& executor)
{
  const Grid grid = block.OwnCells();
  const auto* mesh = std::get_if<Mesh>(&grid);
  const Boundary boundary(grid,
    mesh ? std::make_shared<const FacetList>(FindOpenFacets(*mesh, executor)) : nullptr, executor);
  const ReferencePlane* plane = dimension == 2 ? &block.GetPlane() : nullptr;
  SurfaceOptions outputs;
  outputs.DoublePoints = true;
  outputs.SourceCells = plane != nullptr;
  for (Id row = 0; row < Size(values); ++row)
  {
    Caps caps(grid, boundary, { { values[row] }, false, {}, {} }, executor);
    const std::vector<Cut> cuts{ { values[row],
      block.Cached->Selector->Select(block.Dataset, values[row], executor) } };
    Surface surface = RunKernel(block, grid, cuts, tables, outputs, executor, &caps);
    if (plane)
    {
      OrientSegments(surface, *plane, executor);
    }
    const auto [area, volume] =
      MeasureSolid(surface, dimension, plane ? plane->Normal : Vec3(), executor);
    rows[row].Add({ 0, 0, area, volume });
    BufferPoolLease::Age();
  }
}

} // namespace

std::vector<double> SpectrumValues(const SpectrumOptions& wanted, const Interval& data)
{
  if (wanted.HasRange && !std::isfinite(wanted.Range[1] - wanted.Range[0]))
  {
    throw InputError("CustomRange is not finite: correct it, or turn UseCustomRange off.");
  }
  return EvenlySpaced(wanted.HasRange ? Interval{ wanted.Range[0], wanted.Range[1] } : data,
    data.IsEmpty() ? 0 : wanted.Rows);
}

Spectrum Tabulate(const std::vector<std::optional<Block>>& blocks, const Options& options,
  const CaseTables& tables, Ranks& ranks, Executor& executor)
{
  const DataRange data = DataRangeOf(blocks, ranks, executor);
  Spectrum spectrum;
  spectrum.Values = SpectrumValues(options.Spectrum, data.Values);
  const Id count = Size(spectrum.Values);
  std::vector<SpectrumRow> rows(count);
  for (Id i = 0; i < Size(blocks); ++i)
  {
    if (const std::optional<Block>& block = blocks[i])
    {
      executor.BeginStage(
        0.6 + 0.4 * static_cast<double>(i + 1) / static_cast<double>(blocks.size()));
      const CellCounts& counts = block->Counts(executor);
      for (Id row = 0; row < count; ++row)
      {
        rows[row].Add({ counts.Active(spectrum.Values[row]), counts.Below(spectrum.Values[row]) });
      }
      if (options.Regions.Measures && HasCellsOf(block->Dataset, static_cast<int>(data.Dimension)))
      {
        MeasureBlock(*block, spectrum.Values, data.Dimension, tables, rows, executor);
      }
    }
  }
  rows = ranks.Share(std::move(rows)).All;
  for (Id row = 0; row < count; ++row)
  {
    SpectrumRow total;
    for (Id i = row; i < Size(rows); i += count)
    {
      total.Add(rows[i]);
    }
    spectrum.Active.push_back(total.Active);
    spectrum.Below.push_back(total.Below);
    if (options.Regions.Measures)
    {
      spectrum.Areas.push_back(total.Area);
      spectrum.Volumes.push_back(total.Volume);
    }
  }
  return spectrum;
}

} // namespace fastcontour
