// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Engine/AmrBlocks.h"

#include "Core/Base/Hash.h"
#include "Core/Engine/BlockSampler.h"
#include "Core/Engine/Checks.h"
#include "Core/Engine/Result.h"
#include "Core/Engine/SeamArrays.h"

namespace fastcontour
{
namespace
{

/// Returns the least box that holds all the cells that are not ghosts.
IndexBox WithoutGhostLayers(const BlockInput& block, const Index3& cells)
{
  const Hidden ghosts{ GhostFlagsOf(block, true), GhostCellBit };
  IndexBox own{ {}, cells };
  for (int side = 0; ghosts && side < 6; ++side)
  {
    const int a = side / 2;
    while (!own.IsEmpty())
    {
      IndexBox layer = own;
      layer.End[a] = (layer.Begin[a] = side % 2 == 0 ? own.Begin[a] : own.End[a] - 1) + 1;
      bool areGhosts = true;
      layer.ForEach([&](const Index3& cell) { areGhosts &= ghosts[Flatten(cell, cells)]; });
      if (!areGhosts)
      {
        break;
      }
      side % 2 == 0 ? ++own.Begin[a] : --own.End[a];
    }
  }
  return own;
}

/// What every rank learns of a block.
struct BlockNotice
{
  BlockShape Shape;
  Id Position; // in its rank's input
  Id IsImage;
  Id IsCellData;
};

BlockNotice NoticeOf(const Input& input, Id position, const Array& scalars)
{
  const BlockInput& block = input[position];
  CheckLengths(block);
  if (!block.Lattice || !block.Lattice->Ticks.empty() || block.Points)
  {
    return {};
  }
  const Lattice lattice = CheckLattice(block);
  const Index3 cells = lattice.CellDimensions();
  return { { block.Number, lattice.Dimension(), cells, WithoutGhostLayers(block, cells),
             lattice.Position({}), lattice.Axes },
    position, 1, scalars.IsOnCells ? 1 : 0 };
}

Array GhostFlags(std::vector<std::uint8_t> flags, bool onCells)
{
  Array array = StampedByContent(Array::Of(std::move(flags)));
  array.Use = Role::Ghosts;
  array.IsOnCells = onCells;
  return array;
}

/// Returns the channels that the seams need: values, ghost flags, gradients in 3D, carried arrays.
std::vector<SeamChannel> ChannelsOf(
  const std::vector<std::optional<BlockSampler>>& samplers, int dimension)
{
  std::vector<SeamChannel> channels{ { ScalarType::Float64, 1, Role::Values,
                                       [&](Id block, const Probe& probe, void* tuple) {
                                         *static_cast<double*>(tuple) =
                                           samplers[block]->ValueAt(probe);
                                       } },
    { ScalarType::UInt8, 1, Role::Ghosts, [&](Id block, const Probe& probe, void* tuple) {
       *static_cast<std::uint8_t*>(tuple) = samplers[block]->FlagsAt(probe);
     } } };
  if (dimension == 3)
  {
    channels.push_back({ ScalarType::Float32, 3, Role::Values,
      [&](Id block, const Probe& probe, void* tuple)
      { samplers[block]->GradientAt(probe).CopyTo(static_cast<float*>(tuple)); } });
  }
  for (Id i = 0; !samplers.empty() && i < Size(samplers.front()->Carried); ++i)
  {
    const Array& array = samplers.front()->Carried[i];
    channels.push_back({ *array.Type, array.Components, array.Use,
      [&, i](Id block, const Probe& probe, void* tuple)
      { samplers[block]->ReadCarried(i, probe, tuple); } });
  }
  return channels;
}

} // namespace

bool AmrBlocks::Update(const Input& input, const std::vector<const Array*>& scalars,
  const Options& options, Ranks& ranks, Executor& executor)
{
  std::vector<BlockNotice> own;
  for (Id i = 0; i < Size(input); ++i)
  {
    if (scalars[i] && input[i].PointCount > 1)
    {
      own.push_back(NoticeOf(input, i, *scalars[i]));
    }
  }
  const Shared<BlockNotice> notices = ranks.Share(own);
  const std::vector<BlockNotice>& all = notices.All;
  const std::uint64_t layout = HashNumber(HashNumber(notices.FirstOwn) + own.size()) +
    HashBytes(all.data(), Size(all) * Id{ sizeof(BlockNotice) }, executor);
  if (layout != this->Layout)
  {
    *this = AmrBlocks();
    std::vector<BlockShape> shapes;
    for (const BlockNotice& notice : all)
    {
      if (notice.IsImage == 0)
      {
        return false;
      }
      if (notice.IsCellData != all.front().IsCellData)
      {
        throw InputError(
          "The array to contour is on the cells of some of the AMR dataset's blocks, "
          "and on the points of others: put it on one side in all of them.");
      }
      shapes.push_back(notice.Shape);
    }
    if (!shapes.empty())
    {
      this->Grid.emplace(shapes);
      this->IsCellData = all.front().IsCellData != 0;
    }
    this->Own.resize(own.size());
    executor.For(Size(own),
      [&](Id i)
      {
        AmrBlock& block = this->Own[i];
        block.Position = own[i].Position;
        block.Number = notices.FirstOwn + i;
        block.Kinds = ClassifyCells(*this->Grid, block.Number);
        block.Mesh =
          std::make_shared<const Seam>((this->IsCellData ? BuildDualSeam : BuildTransitionSeam)(
            *this->Grid, block.Number, block.Kinds));
        block.SeamSamples.resize(block.Mesh->Probes.size());
        for (Id point = 0; point < Size(block.SeamSamples); ++point)
        {
          block.SeamSamples[point] = this->SampleAt(block, point);
        }
      });
    this->Layout = layout;
  }
  if (this->Grid)
  {
    this->ReadValues(input, scalars, options, ranks, executor);
  }
  return true;
}

void AmrBlocks::Flag(AmrBlock& block, const BlockInput& source) const
{
  Lattice lattice = CheckLattice(source);
  lattice.HiddenPoints = { GhostFlagsOf(source, false), HiddenPointBit };
  lattice.HiddenCells = { GhostFlagsOf(source, true), HiddenCellBit };
  const Index3 size = lattice.CellDimensions();
  std::vector<std::uint8_t> cells(block.Kinds.size());
  if (this->IsCellData)
  {
    std::transform(block.Kinds.begin(), block.Kinds.end(), cells.begin(),
      [](CellKind kind) {
        return kind == CellKind::Inner ? 0
                                       : (kind == CellKind::Border ? OnSeamBit : HiddenPointBit);
      });
    for (Id c = 0; (lattice.HiddenPoints || lattice.HiddenCells) && c < Size(cells); ++c)
    {
      const bool isHidden =
        lattice.HiddenPoints ? lattice.IsCellHidden(Unflatten(c, size)) : lattice.HiddenCells[c];
      cells[c] |= isHidden ? HiddenPointBit : 0;
    }
    block.SampleFlags = GhostFlags(std::move(cells), false);
    return;
  }
  std::vector<std::uint8_t> points(source.PointCount);
  for (Id p = 0; lattice.HiddenPoints && p < Size(points); ++p)
  {
    points[p] = lattice.HiddenPoints[p] ? HiddenPointBit : 0;
  }
  for (Id c = 0; c < Size(cells); ++c)
  {
    cells[c] = block.Kinds[c] != CellKind::Inner || lattice.HiddenCells[c] ? HiddenCellBit : 0;
    if (block.Kinds[c] == CellKind::Border)
    {
      for (const Id corner : lattice.Corners(Unflatten(c, size)))
      {
        points[corner] |= OnSeamBit;
      }
    }
  }
  block.SampleFlags = GhostFlags(std::move(points), false);
  block.CellFlags = GhostFlags(std::move(cells), true);
}

void AmrBlocks::ReadValues(const Input& input, const std::vector<const Array*>& scalars,
  const Options& options, Ranks& ranks, Executor& executor)
{
  const int component = options.ContourBy.Component;
  std::vector<ArrayOffer> offers;
  std::vector<const Seam*> seams;
  std::vector<Id> ownBlocks(this->Grid->Blocks.size(), -1);
  for (const AmrBlock& block : this->Own)
  {
    ownBlocks[block.Number] = Size(seams);
    seams.push_back(block.Mesh.get());
    offers.push_back({ &input[block.Position].PointArrays, scalars[block.Position] });
  }
  const std::vector<std::vector<Id>> carried = AgreeOnArrays(offers, ranks);
  executor.For(
    Size(this->Own), [&](Id i) { this->Flag(this->Own[i], input[this->Own[i].Position]); });

  // A host's array may have to be fetched, which only this thread may do.
  std::vector<std::optional<BlockSampler>> samplers(this->Own.size());
  for (Id i = 0; i < Size(this->Own); ++i)
  {
    AmrBlock& block = this->Own[i];
    const BlockInput& source = input[block.Position];
    std::vector<Array> arrays;
    block.Carried = carried[i];
    block.CarriedCopies.clear();
    for (const Id position : block.Carried)
    {
      const Array& array = source.PointArrays[position];
      arrays.push_back(array.As(*array.Type));
      const bool isNearest = BlendOf(array, options.InterpolateIntegers) == Blend::Nearest;
      arrays.back().Use = isNearest ? Role::Labels : array.Use;
      block.CarriedCopies.push_back(array.Data ? std::nullopt : std::optional(arrays.back()));
    }
    samplers[i].emplace(*this->Grid, block.Number, this->IsCellData,
      this->DescribeLattice(block, source, *scalars[block.Position], component), std::move(arrays));
  }
  const int dimension = this->Grid->Dimension;
  std::vector<std::vector<Array>> values =
    ReadChannels(seams, ChannelsOf(samplers, dimension), ownBlocks, ranks, executor);
  executor.For(Size(this->Own),
    [&](Id i)
    {
      AmrBlock& block = this->Own[i];
      const BlockInput& source = input[block.Position];
      std::vector<Array>& arrays = values[i];
      arrays[0] = StampedByContent(arrays[0]);
      arrays[1] = StampedByContent(arrays[1]);
      if (dimension == 3)
      {
        block.Gradients = arrays[2];
        arrays.erase(arrays.begin() + 2);
      }
      block.SeamInput =
        DescribeSeam(block.Mesh, dimension, source, HashNumber(this->Layout + block.Number));
      block.SeamInput.PointArrays = std::move(arrays);
      if (const Hidden hidden{ GhostFlagsOf(source, true), HiddenCellBit };
          hidden && !this->IsCellData)
      {
        std::vector<std::uint8_t> flags;
        for (const Id cell : block.Mesh->Owners)
        {
          flags.push_back(hidden[cell] ? HiddenCellBit : 0);
        }
        block.SeamInput.CellArrays.push_back(GhostFlags(std::move(flags), true));
      }
      for (Id a = 0; this->IsCellData && a < Size(block.Carried); ++a)
      {
        block.CarriedCopies[a] = samplers[i]->CarriedAtCentres(a);
      }
    });
}

Index3 AmrBlocks::SamplesOf(const AmrBlock& block) const
{
  Index3 samples = this->Grid->Blocks[block.Number].Cells;
  for (int a = 0; !this->IsCellData && a < this->Grid->Dimension; ++a)
  {
    ++samples[a];
  }
  return samples;
}

BlockInput AmrBlocks::DescribeLattice(
  const AmrBlock& block, const BlockInput& source, const Array& scalars, int component) const
{
  const PlacedBlock& placed = this->Grid->Blocks[block.Number];
  BlockInput described;
  described.Number = source.Number;
  described.Stamp = source.Stamp;
  described.StandIn = StandInInput{ component, false, ".lattice" };
  LatticeInput& lattice = described.Lattice.emplace();
  lattice.Dimensions = this->SamplesOf(block);
  lattice.Origin = this->PositionOf(block, 0);
  lattice.Axes = CheckLattice(source).Axes;
  described.PointCount = IndexBox{ {}, lattice.Dimensions }.Volume();
  described.CellCount = 1; // and 0 if the block is too thin to have a lattice
  for (int a = 0; a < this->Grid->Dimension; ++a)
  {
    lattice.Axes[a] = static_cast<double>(placed.Step[a]) * this->Grid->Unit[a];
    described.CellCount *= lattice.Dimensions[a] - 1;
  }
  described.PointArrays = { scalars, block.SampleFlags };
  described.PointArrays.front().IsOnCells = false;
  if (block.CellFlags)
  {
    described.CellArrays.push_back(*block.CellFlags);
  }
  return described;
}

Input AmrBlocks::StandIns(
  const Input& input, const std::vector<const Array*>& scalars, int component) const
{
  Input standIns;
  standIns.reserve(2 * this->Own.size());
  for (const AmrBlock& block : this->Own)
  {
    const BlockInput& source = input[block.Position];
    BlockInput& lattice = standIns.emplace_back(
      this->DescribeLattice(block, source, *scalars[block.Position], component));
    for (Id a = 0; a < Size(block.Carried); ++a)
    {
      lattice.PointArrays.push_back(
        block.CarriedCopies[a].value_or(source.PointArrays[block.Carried[a]]));
    }
    standIns.push_back(block.SeamInput);
  }
  return standIns;
}

Vec3 AmrBlocks::PositionOf(const AmrBlock& block, Id sample) const
{
  const PlacedBlock& placed = this->Grid->Blocks[block.Number];
  const Index3 index = Unflatten(sample, this->SamplesOf(block));
  return this->Grid->ToWorld(this->IsCellData ? placed.CentreOf(index) : placed.PointAt(index));
}

Id AmrBlocks::SampleAt(const AmrBlock& block, Id point) const
{
  const Probe& probe = block.Mesh->Probes[point];
  if (probe.Block != block.Number)
  {
    return -1;
  }
  Index3 steps{}; // from the cell's first sample
  for (int a = 0; a < this->Grid->Dimension; ++a)
  {
    if (this->IsCellData ? probe.At[a] != 0.5F : probe.At[a] != 0 && probe.At[a] != 1)
    {
      return -1;
    }
    steps[a] = static_cast<Id>(probe.At[a]);
  }
  const Index3 samples = this->SamplesOf(block);
  return this->IsCellData
    ? probe.Cell
    : Flatten(Unflatten(probe.Cell, this->Grid->Blocks[block.Number].Cells), samples) +
      Flatten(steps, samples);
}

Id AmrBlocks::CellUnder(const AmrBlock& block, Id cell) const
{
  const Index3& cells = this->Grid->Blocks[block.Number].Cells;
  const Index3 duals{ std::max<Id>(cells[0] - 1, 1), std::max<Id>(cells[1] - 1, 1),
    std::max<Id>(cells[2] - 1, 1) };
  return this->IsCellData ? Flatten(Unflatten(cell, duals), cells) : cell;
}

std::size_t AmrBlocks::MemorySize() const
{
  const auto sizeOf = [](const std::optional<Array>& array) { return array ? array->Bytes() : 0; };
  std::size_t bytes = 0;
  for (const AmrBlock& block : this->Own)
  {
    bytes += Bytes(block.Kinds, block.SeamSamples) + MemorySizeOf(*block.Mesh, block.SeamInput) +
      block.SampleFlags.Count + sizeOf(block.CellFlags) + sizeOf(block.Gradients);
    for (const std::optional<Array>& copy : block.CarriedCopies)
    {
      bytes += sizeOf(copy);
    }
  }
  return bytes;
}

} // namespace fastcontour
