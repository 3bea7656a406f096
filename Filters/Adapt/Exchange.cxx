// SPDX-License-Identifier: BSD-3-Clause
#include "Adapt/Exchange.h"

#include <vtkAppendFilter.h>
#include <vtkCellData.h>
#include <vtkCompositeDataIterator.h>
#include <vtkExtractCells.h>
#include <vtkInformation.h>
#include <vtkMultiBlockDataSet.h>
#include <vtkMultiProcessController.h>
#include <vtkPartitionedDataSet.h>
#include <vtkPartitionedDataSetCollection.h>
#include <vtkUnstructuredGrid.h>

namespace fastcontour
{
namespace
{

constexpr int ParcelTag = 46110;

vtkSmartPointer<vtkDataObject> CellsFor(int rank, vtkDataSet* data, const std::vector<int>& ranks)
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
    vtkNew<vtkExtractCells> extract;
    extract->SetInputData(data);
    extract->SetCellList(cells);
    extract->Update();
    part->ShallowCopy(extract->GetOutput());
    if (!data->GetCellData()->HasArray("vtkOriginalCellIds"))
    {
      part->GetCellData()->RemoveArray("vtkOriginalCellIds");
    }
  }
  return part;
}

/// The children of a multiblock or of a collection; none for anything else.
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

/// Partitions need not match between ranks, so they are kept side by side.
vtkSmartPointer<vtkDataObject> JoinPartitions(const Parcels& parcels)
{
  auto joined =
    vtk::TakeSmartPointer(static_cast<vtkPartitionedDataSet*>(parcels.front()->NewInstance()));
  for (const auto& parcel : parcels)
  {
    for (vtkDataSet* part : vtkCompositeDataSet::GetDataSets(parcel))
    {
      if (part->GetNumberOfCells() > 0)
      {
        joined->SetPartition(joined->GetNumberOfPartitions(), part);
      }
    }
  }
  return joined;
}

} // namespace

vtkSmartPointer<vtkDataObject> PackFor(
  int rank, vtkDataObject* input, const Destinations& destinations)
{
  auto* composite = vtkCompositeDataSet::SafeDownCast(input);
  if (!composite)
  {
    const auto& [data, ranks] = *destinations.begin();
    return CellsFor(rank, data, ranks);
  }
  const auto parcel = vtkDataObjectTree::SafeDownCast(input)
    ? vtk::TakeSmartPointer(composite->NewInstance())
    : vtk::TakeSmartPointer<vtkCompositeDataSet>(vtkMultiBlockDataSet::New());
  parcel->CopyStructure(composite);
  const auto at = vtk::TakeSmartPointer(composite->NewIterator());
  for (at->InitTraversal(); !at->IsDoneWithTraversal(); at->GoToNextItem())
  {
    if (auto* data = vtkDataSet::SafeDownCast(at->GetCurrentDataObject()))
    {
      parcel->SetDataSet(at, CellsFor(rank, data, destinations.at(data)));
    }
  }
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
      controller->Send(outgoing[partner], partner, ParcelTag);
    }
    auto incoming = vtk::TakeSmartPointer(controller->ReceiveDataObject(partner, ParcelTag));
    if (self > partner)
    {
      controller->Send(outgoing[partner], partner, ParcelTag);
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
  if (vtkCompositeDataSet::SafeDownCast(present.front()))
  {
    return JoinTrees(present);
  }
  vtkNew<vtkAppendFilter> append;
  for (const auto& parcel : present)
  {
    for (vtkDataSet* part : vtkCompositeDataSet::GetDataSets(parcel))
    {
      append->AddInputData(part);
    }
  }
  append->Update();
  return append->GetOutput();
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
