// SPDX-License-Identifier: BSD-3-Clause
#include "Adapt/Request.h"

#include "Adapt/Arrays.h"
#include "Adapt/Describe.h"
#include "Core/Engine/Checks.h"
#include "Core/Engine/Extent.h"

#include <vtkCellData.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkInformationKey.h>
#include <vtkIntArray.h>
#include <vtkPointData.h>
#include <vtkRectilinearGrid.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkStructuredGrid.h>
#include <vtkUnsignedCharArray.h>

namespace fastcontour
{
namespace
{

using Pipeline = vtkStreamingDemandDrivenPipeline;

/// Returns the ids of the points or cells in `box`, in a lattice that has `size` of them.
vtkSmartPointer<vtkIdList> IdsIn(const IndexBox& box, const Index3& size)
{
  auto ids = vtkSmartPointer<vtkIdList>::New();
  ids->SetNumberOfIds(box.Volume());
  box.ForEach(
    [&, next = ids->begin()](const Index3& index) mutable { *next++ = Flatten(index, size); });
  return ids;
}

/// Gives `part` the geometry of some of the samples of `data`, whose ids are `ids`.
void CropGeometry(
  vtkDataSet* data, const IndexBox& samples, vtkIdList* ids, Extent extent, vtkDataSet* part)
{
  if (auto* image = vtkImageData::SafeDownCast(part))
  {
    image->vtkImageData::CopyStructure(data); // without a uniform grid's blanking
    image->SetExtent(extent.data());
  }
  else if (auto* grid = vtkRectilinearGrid::SafeDownCast(part))
  {
    auto* whole = vtkRectilinearGrid::SafeDownCast(data);
    const auto ticks = [&](vtkDataArray* all, int axis)
    {
      const IndexBox range{ { samples.Begin[axis], 0, 0 }, { samples.End[axis], 1, 1 } };
      return vtkSmartPointer(vtkDataArray::SafeDownCast(Gather(all, IdsIn(range, {}))));
    };
    grid->SetExtent(extent.data());
    grid->SetXCoordinates(ticks(whole->GetXCoordinates(), 0));
    grid->SetYCoordinates(ticks(whole->GetYCoordinates(), 1));
    grid->SetZCoordinates(ticks(whole->GetZCoordinates(), 2));
  }
  else if (auto* curvilinear = vtkStructuredGrid::SafeDownCast(part))
  {
    vtkNew<vtkPoints> points;
    points->SetData(vtkDataArray::SafeDownCast(
      Gather(vtkStructuredGrid::SafeDownCast(data)->GetPoints()->GetData(), ids)));
    curvilinear->SetExtent(extent.data());
    curvilinear->SetPoints(points);
  }
}

/// Gives `part` a ghost array that hides the cells outside the requested extent.
void HideRim(vtkDataSet* part, const Crop& crop)
{
  vtkUnsignedCharArray* old = part->GetCellGhostArray();
  vtkNew<vtkUnsignedCharArray> flags;
  flags->SetName(vtkDataSetAttributes::GhostArrayName());
  flags->SetNumberOfValues(crop.Cells.Volume());
  crop.WriteFlags(old ? old->GetPointer(0) : nullptr, flags->GetPointer(0));
  part->GetCellData()->AddArray(flags);
}

/// Returns a copy of what is needed of `data`, whose extent is `held`, to contour the extent
/// `wanted`. The copy is empty if that has no cell of `data`.
vtkSmartPointer<vtkDataSet> CopyPart(
  vtkDataSet* data, const Extent& held, const Extent& wanted, int step)
{
  const BlockInput block = DescribeInput(data, nullptr).front();
  CheckLengths(block);
  const bool isLattice = block.Lattice && CheckLattice(block).CellCount() > 0;
  auto part = vtk::TakeSmartPointer(data->NewInstance());
  const std::optional<Crop> crop = Crop::Plan(held, wanted, isLattice, step);
  if (!crop)
  {
    return part;
  }
  if (isLattice)
  {
    Extent extent{};
    for (Id a = 0; a < 3; ++a)
    {
      extent[2 * a] = static_cast<int>(held[2 * a] + crop->Samples.Begin[a]);
      extent[2 * a + 1] = static_cast<int>(held[2 * a] + crop->Samples.End[a] - 1);
    }
    const vtkSmartPointer<vtkIdList> ids = IdsIn(crop->Samples, crop->Size);
    CropGeometry(data, crop->Samples, ids, extent, part);
    Gather(data->GetPointData(), ids, part->GetPointData());
    Gather(data->GetCellData(), IdsIn(crop->Cells, crop->CellSize), part->GetCellData());
    part->GetFieldData()->PassData(data->GetFieldData());
  }
  else
  {
    part->ShallowCopy(data); // an explicit structured grid
  }
  HideRim(part, *crop);
  return part;
}

/// Holds, in the information of an output port, what the last execution was asked for. The pipeline
/// asks each key there whether to execute, and this one says so if the request differs.
class ServedRequestKey : public vtkInformationKey
{
public:
  ServedRequestKey()
    : vtkInformationKey("SERVED_REQUEST", "vtkIndexedContourFilter")
  {
  }

  void Note(vtkInformation* request)
  {
    vtkNew<vtkIntArray> served;
    for (const int number : Describe(request))
    {
      served->InsertNextValue(number);
    }
    this->SetAsObjectBase(request, served);
  }

  bool NeedToExecute(vtkInformation* request, vtkInformation* /*data*/) override
  {
    const int* served = static_cast<vtkIntArray*>(this->GetAsObjectBase(request))->GetPointer(0);
    const std::array<int, 7> wanted = Describe(request);
    return !std::equal(wanted.begin(), wanted.end(), served);
  }

  void ShallowCopy(vtkInformation* /*from*/, vtkInformation* /*to*/) override {}

private:
  /// Returns the requested extent, or a fixed stand-in for the whole, and then the ghost levels.
  static std::array<int, 7> Describe(vtkInformation* request)
  {
    const auto [x0, x1, y0, y1, z0, z1] =
      NarrowedExtent(request).value_or(Extent{ VTK_INT_MIN, VTK_INT_MAX });
    return { x0, x1, y0, y1, z0, z1, request->Get(Pipeline::UPDATE_NUMBER_OF_GHOST_LEVELS()) };
  }
};

} // namespace

std::optional<Extent> NarrowedExtent(vtkInformation* request)
{
  const int* whole = request->Get(Pipeline::WHOLE_EXTENT());
  const int* wanted = request->Get(Pipeline::UPDATE_EXTENT());
  if (!whole || !wanted || Contains(wanted, whole))
  {
    return {};
  }
  return Extent{ wanted[0], wanted[1], wanted[2], wanted[3], wanted[4], wanted[5] };
}

vtkDataObject* RequestedPart::Of(vtkDataObject* input, vtkInformation* request, int step)
{
  auto* data = vtkDataSet::SafeDownCast(input);
  const bool isStructured = data && data->GetInformation()->Has(vtkDataObject::DATA_EXTENT());
  const int* held =
    isStructured ? data->GetInformation()->Get(vtkDataObject::DATA_EXTENT()) : nullptr;
  const std::optional<Extent> wanted = NarrowedExtent(request);
  if (!held || !wanted || data->GetNumberOfPoints() == 0 || Contains(wanted->data(), held))
  {
    this->Copy = nullptr;
    return input;
  }
  if (!this->Copy || this->CopyOf != std::tuple(input->GetMTime(), *wanted, step))
  {
    this->Copy = nullptr;
    this->Copy =
      CopyPart(data, { held[0], held[1], held[2], held[3], held[4], held[5] }, *wanted, step);
    this->CopyOf = { input->GetMTime(), *wanted, step };
  }
  return this->Copy;
}

std::optional<Index3> StartOfWholeExtent(vtkInformation* input)
{
  vtkDataObject* data = vtkDataObject::GetData(input);
  const int* whole = input->Get(Pipeline::WHOLE_EXTENT());
  if (!whole || !vtkDataSet::SafeDownCast(data) || data->GetExtentType() != VTK_3D_EXTENT)
  {
    return {};
  }
  // Some sources announce less than they give.
  const int* held = data->GetInformation()->Get(vtkDataObject::DATA_EXTENT());
  Index3 start{};
  for (Id a = 0; a < 3; ++a)
  {
    start[a] = held ? std::min(whole[2 * a], held[2 * a]) : whole[2 * a];
  }
  return start;
}

void ExecuteAgainOnChange(vtkInformation* request)
{
  static auto* key = new ServedRequestKey; // never freed, like all of VTK's keys
  key->Note(request);
}

IndexFileName NameIndexFiles(const std::string& base, vtkDataObject* input, vtkInformation* request)
{
  IndexFileName name{ base, {}, request->Get(Pipeline::UPDATE_PIECE_NUMBER()),
    request->Get(Pipeline::UPDATE_NUMBER_OF_PIECES()) };
  if (input->GetInformation()->Has(vtkDataObject::DATA_TIME_STEP()) &&
    (request->Has(Pipeline::TIME_STEPS()) ? request->Length(Pipeline::TIME_STEPS()) > 1
                                          : request->Has(Pipeline::TIME_RANGE()) != 0))
  {
    name.Time = input->GetInformation()->Get(vtkDataObject::DATA_TIME_STEP());
  }
  return name;
}

} // namespace fastcontour
