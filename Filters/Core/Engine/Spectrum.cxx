// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Engine/Spectrum.h"

#include "Core/Surface/Finish/Winding.h"

namespace fastcontour
{
namespace
{

struct Reach
{
  Interval Values;
  Id Dimension = 0; // of the largest cells
};

struct Row
{
  Id Active = 0;
  Id Below = 0;
  double Area = 0;
  double Volume = 0;

  void Add(const Row& other)
  {
    *this = { this->Active + other.Active, this->Below + other.Below, this->Area + other.Area,
      this->Volume + other.Volume };
  }
};

Reach ReachOf(const std::vector<std::optional<Block>>& blocks, Ranks& ranks, Executor& executor)
{
  std::vector<Reach> own;
  for (const std::optional<Block>& block : blocks)
  {
    if (block)
    {
      own.push_back({ block->Counts(executor).Extent(), HasCellsOf(block->Dataset, 3) ? 3 : 2 });
    }
  }
  Reach whole;
  for (const Reach& part : ranks.Share(std::move(own)).All)
  {
    whole = { Union(whole.Values, part.Values), std::max(whole.Dimension, part.Dimension) };
  }
  return whole;
}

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

/// Each block is closed on its own, against ghosts too. The walls between them cancel in the sum.
void Measure(const Block& block, const std::vector<double>& values, Id dimension,
  const CaseTables& tables, std::vector<Row>& rows, Executor& executor)
{
  const Grid grid = block.OwnCells();
  const auto* mesh = std::get_if<Mesh>(&grid);
  const Boundary boundary(grid,
    mesh ? std::make_shared<const FacetList>(FindOpenFacets(*mesh, executor)) : nullptr, executor);
  const ReferencePlane* sheet = dimension == 2 ? &block.GetPlane() : nullptr;
  SurfaceOptions outputs;
  outputs.DoublePoints = true;
  outputs.SourceCells = sheet != nullptr;
  for (Id row = 0; row < Size(values); ++row)
  {
    Caps caps(grid, boundary, { { values[row] }, false, {}, {} }, executor);
    const std::vector<Cut> cuts{ { values[row],
      block.Cached->Selector->Select(block.Dataset, values[row], executor) } };
    Surface surface = RunKernel(block, grid, cuts, tables, outputs, executor, &caps);
    if (sheet)
    {
      OrientSegments(surface, *sheet, executor);
    }
    const auto [area, volume] =
      MeasureSolid(surface, dimension, sheet ? sheet->Normal : Vec3(), executor);
    rows[row].Add({ 0, 0, area, volume });
    BufferPoolLease::Age();
  }
}

} // namespace

Spectrum Tabulate(const std::vector<std::optional<Block>>& blocks, const Options& options,
  const CaseTables& tables, Ranks& ranks, Executor& executor)
{
  const SpectrumOptions& wanted = options.Spectrum;
  if (wanted.HasRange && !std::isfinite(wanted.Range[1] - wanted.Range[0]))
  {
    throw InputError("CustomRange is not finite: correct it, or turn UseCustomRange off.");
  }
  const Reach reach = ReachOf(blocks, ranks, executor);
  Spectrum spectrum;
  spectrum.Values =
    EvenlySpaced(wanted.HasRange ? Interval{ wanted.Range[0], wanted.Range[1] } : reach.Values,
      reach.Values.IsEmpty() ? 0 : wanted.Rows);
  const Id count = Size(spectrum.Values);
  std::vector<Row> rows(count);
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
      if (options.Regions.Measures && HasCellsOf(block->Dataset, static_cast<int>(reach.Dimension)))
      {
        Measure(*block, spectrum.Values, reach.Dimension, tables, rows, executor);
      }
    }
  }
  rows = ranks.Share(std::move(rows)).All;
  for (Id row = 0; row < count; ++row)
  {
    Row total;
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
