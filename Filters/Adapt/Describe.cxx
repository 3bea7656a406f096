// SPDX-License-Identifier: BSD-3-Clause
#include "Adapt/Describe.h"

#include "Adapt/Arrays.h"
#include "Adapt/DescribeCells.h"
#include "Adapt/DescribeTrees.h"
#include "Adapt/Leaves.h"

#include <vtkAlgorithm.h>
#include <vtkCellData.h>
#include <vtkCompositeDataIterator.h>
#include <vtkHyperTreeGrid.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkMatrix3x3.h>
#include <vtkPartitionedDataSet.h>
#include <vtkPartitionedDataSetCollection.h>
#include <vtkPointData.h>
#include <vtkRectilinearGrid.h>
#include <vtkStructuredGrid.h>

namespace fastcontour
{
namespace
{

/// Returns how the engine is to treat one of the arrays of `data`.
Role RoleOf(vtkAbstractArray* array, vtkDataSetAttributes* data)
{
  if (array == data->GetAbstractArray(vtkDataSetAttributes::GhostArrayName()))
  {
    return Role::Ghosts;
  }
  // Pedigree ids of cells are carried, since a cell's pedigree holds for its triangles too.
  if (array == data->GetGlobalIds() ||
    (data->IsA("vtkPointData") &&
      (array->GetDataType() == VTK_ID_TYPE || array == data->GetPedigreeIds())))
  {
    return Role::Ids;
  }
  for (int role = 0; role < vtkDataSetAttributes::NUM_ATTRIBUTES; ++role)
  {
    if (data->GetAbstractAttribute(role) == array &&
      data->GetCopyAttribute(role, vtkDataSetAttributes::INTERPOLATE) == NearestNeighbour)
    {
      return Role::Labels;
    }
  }
  return Role::Values;
}

/// Returns a view of each array of `data`. The one that is the attribute `activeRole` is active.
std::vector<Array> DescribeArrays(vtkDataSetAttributes* data, int activeRole)
{
  std::vector<Array> arrays;
  for (int i = 0; i < data->GetNumberOfArrays(); ++i)
  {
    Array& view = arrays.emplace_back(Describe(data->GetAbstractArray(i)));
    view.Use = RoleOf(data->GetAbstractArray(i), data);
    view.IsOnCells = data->IsA("vtkCellData") != 0;
    view.IsActive = data->GetAbstractArray(i) == data->GetAbstractAttribute(activeRole);
  }
  return arrays;
}

/// Returns a lattice that has the first index and the dimensions of a VTK extent.
LatticeInput WithExtent(const int* extent)
{
  LatticeInput lattice;
  for (Id a = 0; a < 3; ++a)
  {
    lattice.First[a] = extent[2 * a];
    lattice.Dimensions[a] = Id{ extent[2 * a + 1] } - extent[2 * a] + 1;
  }
  return lattice;
}

/// Describes the points and cells of `data` in `block`. Throws InputError unless it is an image, a
/// rectilinear grid or a point set.
void DescribeGeometry(vtkDataSet* data, BlockInput& block)
{
  if (auto* image = vtkImageData::SafeDownCast(data))
  {
    LatticeInput& lattice = block.Lattice.emplace(WithExtent(image->GetExtent()));
    lattice.Origin = Vec3::From(image->GetOrigin());
    lattice.IsPlainImage = !image->IsA("vtkUniformGrid");
    const double* direction = image->GetDirectionMatrix()->GetData();
    for (int a = 0; a < 3; ++a)
    {
      lattice.Axes[a] =
        image->GetSpacing()[a] * Vec3{ direction[a], direction[3 + a], direction[6 + a] };
    }
  }
  else if (auto* grid = vtkRectilinearGrid::SafeDownCast(data))
  {
    LatticeInput& lattice = block.Lattice.emplace(WithExtent(grid->GetExtent()));
    for (vtkDataArray* ticks :
      { grid->GetXCoordinates(), grid->GetYCoordinates(), grid->GetZCoordinates() })
    {
      lattice.Ticks.push_back(ticks ? Describe(ticks) : Array());
    }
  }
  else if (auto* pointSet = vtkPointSet::SafeDownCast(data))
  {
    block.Points = Describe(pointSet->GetPoints()->GetData());
    if (auto* curvilinear = vtkStructuredGrid::SafeDownCast(data))
    {
      block.Lattice = WithExtent(curvilinear->GetExtent());
    }
    else
    {
      block.Cells = DescribeCells(data);
    }
  }
  else
  {
    throw InputError(std::string("Cannot contour a ") + data->GetClassName() +
      ": convert it to an unstructured grid with Append Datasets first.");
  }
}

/**
 * Sets each block's join group from its dataset's and its partition's numbers in the collection.
 * Flat indices would not do: ranks may hold different numbers of a dataset's partitions, and then
 * those differ between ranks.
 */
void AssignJoinGroups(vtkPartitionedDataSetCollection* collection, Input& blocks)
{
  auto next = blocks.begin();
  for (unsigned d = 0; d < collection->GetNumberOfPartitionedDataSets(); ++d)
  {
    vtkPartitionedDataSet* partitions = collection->GetPartitionedDataSet(d);
    for (unsigned p = 0; partitions && p < partitions->GetNumberOfPartitions(); ++p)
    {
      if (IsLeaf(partitions->GetPartitionAsDataObject(p)) && next != blocks.end())
      {
        next++->JoinGroup = std::uint64_t{ d } << 32 | p;
      }
    }
  }
}

} // namespace

Input DescribeInput(vtkDataObject* input, vtkInformation* choice)
{
  const int role = choice && choice->Has(vtkDataObject::FIELD_ATTRIBUTE_TYPE())
    ? choice->Get(vtkDataObject::FIELD_ATTRIBUTE_TYPE())
    : vtkDataSetAttributes::SCALARS;
  const vtkMTimeType inputTime = input ? input->GetMTime() : 0;
  Input blocks;
  ForEachLeaf(input,
    [&](vtkDataObject* leaf, vtkCompositeDataIterator* position)
    {
      BlockInput& block = blocks.emplace_back();
      block.Number = position ? static_cast<int>(position->GetCurrentFlatIndex()) : -1;
      block.JoinGroup = block.Number;
      block.Stamp = JointStamp(inputTime, leaf->GetMTime());
      if (auto* trees = vtkHyperTreeGrid::SafeDownCast(leaf))
      {
        DescribeTrees(trees, block);
        block.CellArrays = DescribeArrays(trees->GetCellData(), role);
        return;
      }
      auto* data = vtkDataSet::SafeDownCast(leaf);
      block.PointCount = data->GetNumberOfPoints();
      block.CellCount = data->GetNumberOfCells();
      if (block.PointCount > 0 && block.CellCount > 0)
      {
        block.PointArrays = DescribeArrays(data->GetPointData(), role);
        block.CellArrays = DescribeArrays(data->GetCellData(), role);
        DescribeGeometry(data, block);
      }
    });
  if (auto* collection = vtkPartitionedDataSetCollection::SafeDownCast(input))
  {
    AssignJoinGroups(collection, blocks);
  }
  return blocks;
}

Input DescribeDataSets(vtkDataObject* input, vtkInformation* choice)
{
  Input blocks = DescribeInput(input, choice);
  const auto hasTrees = [](const BlockInput& block) { return block.Trees.has_value(); };
  blocks.erase(std::remove_if(blocks.begin(), blocks.end(), hasTrees), blocks.end());
  return blocks;
}

RefinedKind RefinedKindOf(vtkDataObject* input)
{
  // The base class of AMR datasets has the second name from VTK 9.6.
  if (input && (input->IsA("vtkUniformGridAMR") || input->IsA("vtkAMRDataObject")))
  {
    return RefinedKind::Levels;
  }
  return vtkHyperTreeGrid::SafeDownCast(input) ? RefinedKind::Trees : RefinedKind::None;
}

void StampAsBeforePostFilter(vtkAlgorithm* producer, Input& blocks)
{
  vtkDataObject* original =
    producer && producer->IsA("vtkPVPostFilter") ? producer->GetInputDataObject(0, 0) : nullptr;
  const std::uint64_t time =
    original ? JointStamp(original->GetMTime(), original->GetUpdateTime()) : 0;
  auto block = blocks.begin();
  ForEachLeaf(original,
    [&](vtkDataObject* data, vtkCompositeDataIterator* /*position*/)
    {
      if (block == blocks.end())
      {
        return;
      }
      block->Stamp = JointStamp(time, data->GetMTime());
      for (const int side : { vtkDataObject::POINT, vtkDataObject::CELL })
      {
        for (Array& array : side == vtkDataObject::CELL ? block->CellArrays : block->PointArrays)
        {
          if (!array.Name.empty() && !data->GetAttributes(side)->HasArray(array.Name.c_str()))
          {
            array.Stamp = JointStamp(block->Stamp, std::hash<std::string>()(array.Name) + side);
          }
        }
      }
      ++block;
    });
}

ArrayChoice DescribeChoice(vtkInformation* choice, int component)
{
  const char* name = choice->Get(vtkDataObject::FIELD_NAME());
  return { name ? name : "",
    choice->Get(vtkDataObject::FIELD_ASSOCIATION()) == vtkDataObject::FIELD_ASSOCIATION_CELLS,
    component, name && *name == 0 };
}

} // namespace fastcontour
