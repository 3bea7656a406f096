// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Engine/PointScalars.h"

#include "Core/Engine/Checks.h"
#include "Core/Engine/MeshCells.h"
#include "Core/Grid/Averages.h"

namespace fastcontour
{

Array ScalarsOnPoints(const Block& block, Executor& executor)
{
  Array values = block.Scalars.Column(block.Component);
  if (!values.IsOnCells)
  {
    return values;
  }
  const BlockInput& source = block.Input;
  std::optional<MeshCells> withVertices;
  if (block.Cells && Size(block.Cells->Topology.CellIds) < source.CellCount)
  {
    withVertices.emplace(source);
  }
  const auto means = std::make_shared<Buffer>(block.Cells
      ? AverageToPoints(block.Cells->Topology, withVertices ? &withVertices->List : nullptr,
          source.PointCount, *values.AsField(0), executor)
      : AverageToPoints(std::get<Lattice>(block.Dataset), *values.AsField(0),
          { GhostFlagsOf(source, true), HiddenCellBit }, executor));
  values.Type = block.Cells ? MeanType(*values.Type) : values.Type;
  values.Count = source.PointCount;
  values.Data = means->As<void>();
  values.Owner = means;
  return values;
}

} // namespace fastcontour
