// SPDX-License-Identifier: BSD-3-Clause
#include "Adapt/IndexCache.h"

#include "Adapt/Arrays.h"
#include "Adapt/CellReader.h"
#include "Adapt/LatticeView.h"
#include "Adapt/MeshCells.h"
#include "Core/Hash.h"
#include "Core/Store/Sections.h"

#include <vtkCellData.h>
#include <vtkPointData.h>
#include <vtkPointSet.h>
#include <vtkUnsignedCharArray.h>

namespace fastcontour
{
namespace
{

constexpr std::uint8_t HiddenPointBits = vtkDataSetAttributes::HIDDENPOINT;
constexpr std::uint8_t HiddenCellBits =
  vtkDataSetAttributes::HIDDENCELL | vtkDataSetAttributes::REFINEDCELL;

vtkUnsignedCharArray* GhostsOf(vtkDataSetAttributes* data, Id count, const char* items)
{
  auto* ghosts = vtkUnsignedCharArray::SafeDownCast(
    data->GetAbstractArray(vtkDataSetAttributes::GhostArrayName()));
  if (ghosts)
  {
    CheckLength(ghosts, count, items);
  }
  return ghosts;
}

bool AnyHas(vtkUnsignedCharArray* flags, std::uint8_t bits)
{
  std::uint8_t all = 0;
  if (flags)
  {
    std::for_each_n(
      flags->GetPointer(0), flags->GetNumberOfValues(), [&](std::uint8_t flag) { all |= flag; });
  }
  return (all & bits) != 0;
}

/// A view of `points`, or of `copy`, which is filled if it must be and is still empty.
Coordinates ViewPoints(vtkDataArray* points, std::vector<double>& copy)
{
  const int type = points->GetDataType();
  if (IsContiguous(points) && (type == VTK_FLOAT || type == VTK_DOUBLE))
  {
    return { points->GetVoidPointer(0), type == VTK_DOUBLE };
  }
  if (copy.empty())
  {
    copy.resize(3 * points->GetNumberOfTuples());
    for (Id p = 0; p < points->GetNumberOfTuples(); ++p)
    {
      points->GetTuple(p, &copy[3 * p]);
    }
  }
  return { copy.data(), true };
}

std::vector<std::uint8_t> FindBroken(const Coordinates& points, Id count, Executor& executor)
{
  std::vector<std::uint8_t> broken(count);
  executor.ForEach(count, LightGrain, [&](Id p) { broken[p] = !IsFinite(points[p]); });
  return std::find(broken.begin(), broken.end(), 1) == broken.end() ? std::vector<std::uint8_t>()
                                                                    : broken;
}

Clusters BuildTopology(vtkDataSet* mesh, vtkDataArray* points, Executor& executor)
{
  std::vector<double> copy;
  Clusters clusters = Clusters::Build(MeshCells(mesh).List, ViewPoints(points, copy), executor);
  CellReader reader(mesh);
  std::for_each(clusters.CellIds.end() - (Size(clusters.OtherEnds) - 1), clusters.CellIds.end(),
    [&](Id cell) { reader.Check(cell); });
  return clusters;
}

/// The layers that do not depend on the values. Either may be null.
struct Support
{
  std::shared_ptr<Memo<CellsEntry>::Entry> Cells;
  std::shared_ptr<Memo<PointsEntry>::Entry> Points;
};

} // namespace

std::size_t ValuesEntry::MemorySize() const
{
  return (this->Copy ? this->Copy->GetNumberOfValues() * this->Copy->GetDataTypeSize() : 0) +
    Bytes(this->Missing) + (this->Selector ? this->Selector->MemorySize() : 0) +
    (this->Counts ? this->Counts->MemorySize() : 0);
}

std::shared_ptr<const CellGraph> Block::Graph(Executor& executor) const
{
  const auto read = [&](RecordReader& reader)
  {
    this->Cells->Graph =
      std::make_shared<CellGraph>(ReadGraph(reader, this->Cells->Topology, executor));
  };
  if (this->Cells && !this->Cells->Graph &&
    !(this->File && this->File->Load(Section::Graph, this->Cells->Layout, read)))
  {
    this->Cells->Graph = std::make_shared<CellGraph>(
      this->Cells->Topology, this->Source.Data->GetNumberOfPoints(), executor);
  }
  return this->Cells ? this->Cells->Graph : nullptr;
}

Grid Block::OwnCells() const
{
  Grid own = this->View;
  if (this->Ghosts)
  {
    const Hidden left{ this->Ghosts.Flags, HiddenCellBits | vtkDataSetAttributes::DUPLICATECELL };
    std::visit([&](auto& view) { view.HiddenCells = left; }, own);
  }
  return own;
}

const CellCounts& Block::Counts(Executor& executor) const
{
  return this->Kept->Counts ? *this->Kept->Counts
                            : this->Kept->Counts.emplace(this->OwnCells(), executor);
}

std::optional<Block> IndexCache::OpenLeaf(
  const Leaf& leaf, bool distrust, const std::shared_ptr<IndexFile>& file, Executor& executor)
{
  vtkDataSet* data = leaf.Data;
  const Id pointCount = data->GetNumberOfPoints();
  std::optional<Lattice> lattice = ViewLattice(data);
  auto* pointSet = vtkPointSet::SafeDownCast(data);
  if (!lattice && !pointSet)
  {
    throw InputError(std::string("Cannot contour a ") + data->GetClassName() +
      ": convert it to an unstructured grid with Append Datasets first.");
  }
  if (lattice && lattice->Dimension() == 0)
  {
    return {};
  }

  Support support;
  Coordinates coordinates;
  if (pointSet)
  {
    vtkDataArray* points = pointSet->GetPoints()->GetData();
    if (!lattice)
    {
      support.Cells = this->Cells.Get(OriginOfCells(data), distrust, executor,
        [&](Memo<CellsEntry>::Entry& entry)
        {
          const auto read = [&](RecordReader& reader) {
            entry.Topology = ReadClusters(reader, data->GetNumberOfCells(), pointCount, executor);
          };
          if (!file || !file->Load(Section::Clusters, entry.Fingerprint, read))
          {
            entry.Topology = BuildTopology(data, points, executor);
            ++this->TopologyBuilds;
          }
          entry.Layout = entry.Fingerprint ^
            HashBytes(entry.Topology.CellIds.data(), 4 * Size(entry.Topology.CellIds), executor);
        });
    }
    support.Points = this->Points.Get(
      Origin().Add(points).Add(support.Cells ? support.Cells->Layout : 0), distrust, executor,
      [&](Memo<PointsEntry>::Entry& entry)
      {
        const Coordinates view = ViewPoints(points, entry.Copy);
        entry.Broken = FindBroken(view, pointCount, executor);
        const auto read = [&](RecordReader& reader)
        { entry.Geometry = ReadGeometry(reader, support.Cells->Topology, pointCount); };
        if (support.Cells && !(file && file->Load(Section::Geometry, entry.Fingerprint, read)))
        {
          entry.Geometry = MeshGeometry::Build(support.Cells->Topology, view, pointCount, executor);
        }
      });
    coordinates = ViewPoints(points, support.Points->Copy);
  }

  vtkUnsignedCharArray* pointGhosts = GhostsOf(data->GetPointData(), pointCount, "points");
  vtkUnsignedCharArray* cellGhosts =
    GhostsOf(data->GetCellData(), data->GetNumberOfCells(), "cells");
  std::optional<Field> field = ViewComponent(leaf.Scalars, leaf.Component);
  Origin origin;
  origin.Add(leaf.Scalars).Add(leaf.Component).Add(pointGhosts).Add(cellGhosts);
  origin.Add(support.Points ? support.Points->Fingerprint : 0);
  for (const Id size : lattice ? lattice->Dimensions : Index3{})
  {
    origin.Add(size);
  }
  const auto kept = this->Values.Get(origin, distrust, executor,
    [&](ValuesEntry& entry)
    {
      entry.Copy = field ? nullptr : CopyComponent(leaf.Scalars, leaf.Component);
      entry.HasHiddenPoints = AnyHas(pointGhosts, HiddenPointBits);
      entry.HasHiddenCells = AnyHas(cellGhosts, HiddenCellBits);
      entry.HasGhostCells = AnyHas(cellGhosts, vtkDataSetAttributes::DUPLICATECELL);
      entry.Missing = support.Points ? support.Points->Broken : entry.Missing;
      for (Id p = 0; entry.HasHiddenPoints && p < Size(entry.Missing); ++p)
      {
        entry.Missing[p] |= pointGhosts->GetValue(p) & HiddenPointBits;
      }
    });

  Block block{ leaf,
    lattice ? Grid(std::move(*lattice))
            : Grid(Mesh{ {}, {}, {}, {}, &support.Cells->Topology, &support.Points->Geometry }),
    kept, support.Points, support.Cells, file,
    { kept->HasGhostCells ? cellGhosts->GetPointer(0) : nullptr,
      vtkDataSetAttributes::DUPLICATECELL } };
  std::visit(
    [&](auto& view)
    {
      view.Values = field ? *field : *ViewComponent(kept->Copy, 0);
      view.Points = coordinates;
      view.HiddenCells = { kept->HasHiddenCells ? cellGhosts->GetPointer(0) : nullptr,
        HiddenCellBits };
      view.HiddenPoints = kept->Missing.empty()
        ? Hidden{ kept->HasHiddenPoints ? pointGhosts->GetPointer(0) : nullptr, HiddenPointBits }
        : Hidden{ kept->Missing.data(), 0xFF };
    },
    block.View);
  return block;
}

std::vector<std::optional<Block>> IndexCache::Open(vtkDataObject* input,
  const std::vector<Leaf>& leaves, Executor& executor,
  const std::function<std::string(const Leaf&)>& pathOf)
{
  std::vector<std::optional<Block>> blocks;
  std::set<DataSetStamp> stamps;
  for (const Leaf& leaf : leaves)
  {
    // Users edit an array in place and then mark the dataset as modified, not the array. A new
    // dataset may be a shallow copy of such a one.
    const DataSetStamp stamp{ input->GetMTime(), leaf.Data->GetMTime() };
    const bool distrust = this->Trusted.count(stamp) == 0;
    stamps.insert(stamp);
    const auto file = pathOf ? std::make_shared<IndexFile>(pathOf(leaf), executor) : nullptr;
    blocks.push_back(leaf.Scalars ? this->OpenLeaf(leaf, distrust, file, executor) : std::nullopt);
  }
  this->Values.Sweep();
  this->Points.Sweep();
  this->Cells.Sweep();
  this->Trusted = std::move(stamps);
  return blocks;
}

void IndexCache::Clear()
{
  this->Values.Clear();
  this->Points.Clear();
  this->Cells.Clear();
  BufferPoolLease::Drain();
}

std::size_t IndexCache::MemorySize() const
{
  return this->Cells.MemorySize() + this->Points.MemorySize() + this->Values.MemorySize();
}

} // namespace fastcontour
