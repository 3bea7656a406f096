// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Surface/Surface.h"

#include "Core/Base/NonTemporal.h"

namespace fastcontour
{

Surface::Surface(const SurfaceOptions& options, Id points, const std::array<Id, 3>& primitives)
  : Options(options)
  , PointCount(points)
{
  this->WideIds = std::max({ points, primitives[0], 2 * primitives[1], 3 * primitives[2] }) >
    options.NarrowIdLimit;

  const Id idBytes = this->WideIds ? 8 : 4;
  Id bytes = points *
    ((options.DoublePoints ? 24 : 12) + 12 * (options.Normals + options.Gradients) +
      8 * options.Values + Id{ sizeof(Crossing) } * options.Crossings);
  for (int kind = 0; kind < 3; ++kind)
  {
    bytes += primitives[kind] * ((kind + 2) * idBytes + 8 * options.SourceCells); // with offsets
  }
  RequireMemory(bytes);
  this->IsLarge = bytes > Id{ 8 } << 20;

  for (int kind = 2; kind >= 0; --kind)
  {
    Primitives& cells = this->Cells[kind];
    cells.Count = primitives[kind];
    cells.Connectivity = this->AllocateIds((kind + 1) * cells.Count);
    cells.SourceCells = options.SourceCells ? Buffer::Of<Id>(cells.Count) : Buffer();
  }
  this->Points =
    options.DoublePoints ? Buffer::Of<double>(3 * points) : Buffer::Of<float>(3 * points);
  this->Normals = options.Normals ? Buffer::Of<float>(3 * points) : Buffer();
  this->Gradients = options.Gradients ? Buffer::Of<float>(3 * points) : Buffer();
  this->Values = options.Values ? Buffer::Of<double>(points) : Buffer();
  this->Crossings = options.Crossings ? Buffer::Of<Crossing>(points) : Buffer();
}

void AddOffsets(Surface& surface, Executor& executor)
{
  for (int kind = 0; kind < 3; ++kind)
  {
    Primitives& cells = surface.Cells[kind];
    if (cells.Offsets)
    {
      continue;
    }
    cells.Offsets = surface.AllocateIds(cells.Count + 1);
    surface.WithIdType(
      [&](auto zero)
      {
        using PointId = decltype(zero);
        executor.ForRanges(cells.Count + 1, 8 * LightGrain,
          [&, size = kind + 1](Id begin, Id end)
          {
            auto* offsets = cells.Offsets.As<PointId>();
            if (surface.IsLarge)
            {
              StreamMultiples(offsets, surface.WideIds, begin, end, size);
              return;
            }
            for (Id i = begin; i < end; ++i)
            {
              offsets[i] = static_cast<PointId>(i * size);
            }
          });
      });
  }
}

void NarrowPoints(Surface& surface, Executor& executor)
{
  Buffer narrow = Buffer::Of<float>(3 * surface.PointCount);
  executor.ForEach(3 * surface.PointCount, 4 * LightGrain,
    [from = surface.Points.As<double>(), to = narrow.As<float>()](Id i)
    { to[i] = static_cast<float>(from[i]); });
  surface.Points = std::move(narrow);
  surface.Options.DoublePoints = false;
}

} // namespace fastcontour
