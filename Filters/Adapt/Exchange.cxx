// SPDX-License-Identifier: BSD-3-Clause
#include "Adapt/Exchange.h"

#include "Adapt/ArrayTransfer.h"
#include "Adapt/Arrays.h"
#include "Adapt/Leaves.h"

#include <vtkAppendFilter.h>
#include <vtkCellData.h>
#include <vtkExtractCells.h>
#include <vtkIdTypeArray.h>
#include <vtkInformation.h>
#include <vtkMultiBlockDataSet.h>
#include <vtkMultiProcessController.h>
#include <vtkPartitionedDataSet.h>
#include <vtkPartitionedDataSetCollection.h>
#include <vtkPointData.h>
#include <vtkUnstructuredGrid.h>

#include <numeric>

namespace fastcontour
{
namespace
{

constexpr int ParcelTag = 46110;

/// Returns a shallow copy with no point or cell arrays. VTK's filters and its transport are given
/// only points and cells, since they lose some arrays.
vtkSmartPointer<vtkDataSet> WithoutArrays(vtkDataSet* data)
{
  auto bare = vtk::TakeSmartPointer(data->NewInstance());
  bare->ShallowCopy(data);
  bare->GetPointData()->Initialize();
  bare->GetCellData()->Initialize();
  return bare;
}

/// Returns an unstructured grid of the cells whose entry in `ranks` is `rank`, with their arrays.
vtkSmartPointer<vtkDataSet> CellsFor(int rank, vtkDataSet* data, const std::vector<int>& ranks)
{
  vtkNew<vtkIdList> cells;
  for (vtkIdType cell = 0; cell < static_cast<vtkIdType>(ranks.size()); ++cell)
  {
    if (ranks[cell] == rank)
    {
      cells->InsertNextId(cell);
    }
  }
  auto part = vtkSmartPointer<vtkUnstructuredGrid>::New();
  if (cells->GetNumberOfIds() > 0)
  {
    vtkNew<vtkIdTypeArray> numbers;
    numbers->SetName("numbers");
    numbers->SetNumberOfValues(data->GetNumberOfPoints());
    std::iota(numbers->GetPointer(0), numbers->GetPointer(0) + data->GetNumberOfPoints(), 0);
    const vtkSmartPointer<vtkDataSet> bare = WithoutArrays(data);
    bare->GetPointData()->AddArray(numbers);
    vtkNew<vtkExtractCells> extract;
    extract->SetInputData(bare);
    extract->SetCellList(cells);
    extract->Update();

    part->CopyStructure(extract->GetOutput());
    vtkDataArray* kept = extract->GetOutput()->GetPointData()->GetArray("numbers");
    vtkNew<vtkIdList> points;
    for (vtkIdType p = 0; p < part->GetNumberOfPoints(); ++p)
    {
      points->InsertNextId(static_cast<vtkIdType>(kept->GetComponent(p, 0)));
    }
    Gather(data->GetPointData(), points, part->GetPointData());
    Gather(data->GetCellData(), cells, part->GetCellData());
  }
  return part;
}

/// Returns the datasets of a parcel that have cells, in an order that its transport keeps.
std::vector<vtkDataSet*> PartsOf(vtkDataObject* parcel)
{
  std::vector<vtkDataSet*> parts = vtkCompositeDataSet::GetDataSets(parcel);
  parts.erase(std::remove_if(parts.begin(), parts.end(),
                [](vtkDataSet* part) { return part->GetNumberOfCells() == 0; }),
    parts.end());
  return parts;
}

/// Sends a parcel's points and cells, and then its arrays. It takes the arrays out of the parcel.
void SendParcel(vtkDataObject* parcel, vtkMultiProcessController* controller, int partner)
{
  std::vector<vtkSmartPointer<vtkDataSetAttributes>> arrays;
  for (vtkDataSet* part : PartsOf(parcel))
  {
    for (const int side : { vtkDataObject::POINT, vtkDataObject::CELL })
    {
      arrays.push_back(vtkSmartPointer<vtkDataSetAttributes>::New());
      arrays.back()->ShallowCopy(part->GetAttributes(side));
      part->GetAttributes(side)->Initialize();
    }
  }
  controller->Send(parcel, partner, ParcelTag);
  for (vtkDataSetAttributes* some : arrays)
  {
    SendArrays(some, controller, partner);
  }
}

vtkSmartPointer<vtkDataObject> ReceiveParcel(vtkMultiProcessController* controller, int partner)
{
  auto parcel = vtk::TakeSmartPointer(controller->ReceiveDataObject(partner, ParcelTag));
  for (vtkDataSet* part : PartsOf(parcel))
  {
    ReceiveArrays(part->GetPointData(), controller, partner);
    ReceiveArrays(part->GetCellData(), controller, partner);
  }
  return parcel;
}

/// Gives `whole` the concatenation of each array that all the parts have. `side` is
/// vtkDataObject::POINT or CELL. Unnamed arrays are matched by position.
void JoinArrays(const std::vector<vtkDataSet*>& parts, int side, vtkDataSet* whole)
{
  vtkDataSetAttributes* first = parts.front()->GetAttributes(side);
  for (int i = 0; i < first->GetNumberOfArrays(); ++i)
  {
    vtkAbstractArray* model = first->GetAbstractArray(i);
    const vtkSmartPointer<vtkAbstractArray> joined = ArrayLike(model);
    for (vtkDataSet* part : parts)
    {
      vtkDataSetAttributes* arrays = part->GetAttributes(side);
      vtkAbstractArray* array =
        model->GetName() ? arrays->GetAbstractArray(model->GetName()) : arrays->GetAbstractArray(i);
      if (array && array->GetNumberOfComponents() == model->GetNumberOfComponents() &&
        array->IsNumeric() == model->IsNumeric())
      {
        joined->InsertTuples(joined->GetNumberOfTuples(), array->GetNumberOfTuples(), 0, array);
      }
    }
    if (joined->GetNumberOfTuples() == whole->GetNumberOfElements(side))
    {
      AddInRoles(joined, whole->GetAttributes(side), model, first);
    }
  }
}

/// Appends parcels that are single datasets into one unstructured grid. No points are merged.
vtkSmartPointer<vtkDataObject> JoinGrids(const Parcels& parcels)
{
  std::vector<vtkDataSet*> parts;
  vtkNew<vtkAppendFilter> append;
  for (const auto& parcel : parcels)
  {
    for (vtkDataSet* part : PartsOf(parcel))
    {
      parts.push_back(part);
      append->AddInputData(WithoutArrays(part));
    }
  }
  auto whole = vtkSmartPointer<vtkUnstructuredGrid>::New();
  if (!parts.empty())
  {
    append->Update();
    whole->CopyStructure(append->GetOutput());
    JoinArrays(parts, vtkDataObject::POINT, whole);
    JoinArrays(parts, vtkDataObject::CELL, whole);
  }
  return whole;
}

/// Returns the children of a multiblock or of a collection, or an empty list for anything else.
Parcels ChildrenOf(vtkDataObject* parent)
{
  Parcels children;
  auto* blocks = vtkMultiBlockDataSet::SafeDownCast(parent);
  for (unsigned int i = 0; blocks && i < blocks->GetNumberOfBlocks(); ++i)
  {
    children.emplace_back(blocks->GetBlock(i));
  }
  auto* collection = vtkPartitionedDataSetCollection::SafeDownCast(parent);
  for (unsigned int i = 0; collection && i < collection->GetNumberOfPartitionedDataSets(); ++i)
  {
    children.emplace_back(collection->GetPartitionedDataSet(i));
  }
  return children;
}

/// Joins multiblocks or collections, by joining the children that have the same position.
vtkSmartPointer<vtkDataObject> JoinTrees(const Parcels& parcels)
{
  std::vector<Parcels> columns;
  vtkDataObject* fullest = parcels.front();
  for (const auto& parcel : parcels)
  {
    const Parcels children = ChildrenOf(parcel);
    fullest = children.size() > columns.size() ? parcel.Get() : fullest;
    columns.resize(std::max(columns.size(), children.size()));
    for (std::size_t i = 0; i < children.size(); ++i)
    {
      columns[i].push_back(children[i]);
    }
  }
  auto joined = vtk::TakeSmartPointer(fullest->NewInstance());
  joined->ShallowCopy(fullest); // for the blocks' names
  for (unsigned int i = 0; i < columns.size(); ++i)
  {
    const vtkSmartPointer<vtkDataObject> child = Join(columns[i]);
    if (auto* blocks = vtkMultiBlockDataSet::SafeDownCast(joined))
    {
      blocks->SetBlock(i, child);
    }
    else
    {
      vtkPartitionedDataSetCollection::SafeDownCast(joined)->SetPartitionedDataSet(
        i, vtkPartitionedDataSet::SafeDownCast(child));
    }
  }
  return joined;
}

/// Joins partitioned datasets. Partitions need not match between ranks, so they are kept side by
/// side.
vtkSmartPointer<vtkDataObject> JoinPartitions(const Parcels& parcels)
{
  auto joined =
    vtk::TakeSmartPointer(static_cast<vtkPartitionedDataSet*>(parcels.front()->NewInstance()));
  for (const auto& parcel : parcels)
  {
    for (vtkDataSet* part : PartsOf(parcel))
    {
      joined->SetPartition(joined->GetNumberOfPartitions(), part);
    }
  }
  return joined;
}

} // namespace

vtkSmartPointer<vtkDataObject> PackFor(
  int rank, vtkDataObject* input, const Destinations& destinations)
{
  vtkNew<vtkInformation> holder;
  CreateOutputLike(input, VTK_UNSTRUCTURED_GRID, holder);
  vtkSmartPointer<vtkDataObject> parcel = vtkDataObject::GetData(holder);
  auto ranks = destinations.begin();
  PlaceLeaves(input, parcel,
    [&](vtkDataObject* leaf) -> vtkSmartPointer<vtkDataSet>
    {
      auto* data = vtkDataSet::SafeDownCast(leaf);
      return data ? CellsFor(rank, data, *ranks++) : nullptr;
    });
  // Field data does not travel.
  ForEachDataSet(parcel,
    [](vtkDataSet* part, vtkCompositeDataIterator*) { part->GetFieldData()->Initialize(); });
  parcel->GetFieldData()->Initialize();
  return parcel;
}

Parcels Exchange(Parcels outgoing, vtkMultiProcessController* controller)
{
  // Each round pairs the ranks off, and the lower of a pair sends first, so none waits for ever.
  const int ranks = controller->GetNumberOfProcesses();
  const int self = controller->GetLocalProcessId();
  for (int round = 0; round < ranks; ++round)
  {
    const int partner = (round + ranks - self) % ranks;
    if (partner == self)
    {
      continue;
    }
    if (self < partner)
    {
      SendParcel(outgoing[partner], controller, partner);
    }
    const vtkSmartPointer<vtkDataObject> incoming = ReceiveParcel(controller, partner);
    if (self > partner)
    {
      SendParcel(outgoing[partner], controller, partner);
    }
    outgoing[partner] = incoming;
  }
  return outgoing;
}

vtkSmartPointer<vtkDataObject> Join(const Parcels& parcels)
{
  Parcels present;
  std::copy_if(parcels.begin(), parcels.end(), std::back_inserter(present),
    [](vtkDataObject* parcel) { return parcel != nullptr; });
  if (present.empty())
  {
    return nullptr;
  }
  if (vtkPartitionedDataSet::SafeDownCast(present.front()))
  {
    return JoinPartitions(present);
  }
  return vtkCompositeDataSet::SafeDownCast(present.front()) ? JoinTrees(present)
                                                            : JoinGrids(present);
}

bool HoldsEverywhere(bool value, vtkMultiProcessController* controller)
{
  const int here = value;
  int everywhere = here;
  if (controller)
  {
    controller->AllReduce(&here, &everywhere, 1, vtkCommunicator::MIN_OP);
  }
  return everywhere != 0;
}

} // namespace fastcontour
