// SPDX-License-Identifier: BSD-3-Clause
#include "PatchServer.h"

#include "Stream/PatchCodec.h"

#include <vtkInformation.h>
#include <vtkMatrix4x4.h>
#include <vtkMultiProcessController.h>
#include <vtkPointData.h>

#include <sstream>

namespace fastcontour
{
namespace
{

/// Every other sample, from the first. Null if that leaves no cell.
vtkSmartPointer<vtkImageData> Halve(vtkImageData* fine)
{
  std::array<int, 3> size{};
  fine->GetDimensions(size.data());
  if (*std::min_element(size.begin(), size.end()) < 3)
  {
    return nullptr;
  }
  vtkNew<vtkImageData> coarse;
  coarse->SetDimensions((size[0] + 1) / 2, (size[1] + 1) / 2, (size[2] + 1) / 2);
  coarse->SetOrigin(fine->GetPoint(0));
  const double* spacing = fine->GetSpacing();
  coarse->SetSpacing(2 * spacing[0], 2 * spacing[1], 2 * spacing[2]);
  coarse->SetDirectionMatrix(fine->GetDirectionMatrix());

  vtkNew<vtkIdList> samples;
  samples->SetNumberOfIds(coarse->GetNumberOfPoints());
  vtkIdType* next = samples->GetPointer(0);
  for (vtkIdType z = 0; z < size[2]; z += 2)
  {
    for (vtkIdType y = 0; y < size[1]; y += 2)
    {
      for (vtkIdType x = 0; x < size[0]; x += 2)
      {
        *next++ = x + size[0] * (y + size[1] * z);
      }
    }
  }
  vtkPointData* arrays = coarse->GetPointData();
  arrays->CopyAllocate(fine->GetPointData(), samples->GetNumberOfIds());
  for (int i = 0; i < arrays->GetNumberOfArrays(); ++i)
  {
    vtkAbstractArray* array = arrays->GetAbstractArray(i);
    array->SetNumberOfTuples(samples->GetNumberOfIds());
    if (vtkAbstractArray* source = fine->GetPointData()->GetAbstractArray(array->GetName()))
    {
      source->GetTuples(samples, array);
    }
  }
  return coarse;
}

PatchMesh MeshOf(vtkPolyData* triangles, vtkImageData* image, double value)
{
  PatchMesh mesh;
  mesh.Value = value;
  std::copy_n(image->GetIndexToPhysicalMatrix()->GetData(), 12, mesh.ToWorld.begin());
  const vtkIdType points = triangles->GetNumberOfPoints();
  if (points == 0)
  {
    return mesh;
  }
  const auto* positions = static_cast<const double*>(triangles->GetPoints()->GetVoidPointer(0));
  const auto* normals =
    static_cast<const float*>(triangles->GetPointData()->GetNormals()->GetVoidPointer(0));
  mesh.Points.resize(points);
  mesh.Normals.resize(points);
  for (vtkIdType i = 0; i < points; ++i)
  {
    image->TransformPhysicalPointToContinuousIndex(positions + 3 * i, mesh.Points[i].data());
    std::copy_n(normals + 3 * i, 3, mesh.Normals[i].begin());
  }
  const auto* corners = static_cast<const std::int32_t*>(
    triangles->GetPolys()->GetConnectivityArray()->GetVoidPointer(0));
  mesh.Corners.assign(corners, corners + 3 * triangles->GetNumberOfPolys());
  return mesh;
}

} // namespace

void PatchServer::SetImage(vtkImageData* image)
{
  if (image && image->GetMTime() == this->ImageTime)
  {
    return;
  }
  this->Image = nullptr;
  this->ImageTime = 0;
  if (image && image->GetNumberOfPoints() > 0)
  {
    this->Image = vtkSmartPointer<vtkImageData>::New();
    this->Image->ShallowCopy(image);
    this->ImageTime = image->GetMTime();
  }
  for (const auto& level : this->Levels)
  {
    level->RemoveAllInputs();
  }
  this->Filter()->SetInputData(this->Image);
}

vtkImageData* PatchServer::ImageOf(int level)
{
  vtkPatchContourFilter* filter = this->Levels[level];
  if (level > 0 && filter->GetNumberOfInputConnections(0) == 0)
  {
    vtkImageData* finer = this->ImageOf(level - 1);
    filter->SetInputData(finer ? Halve(finer) : nullptr);
  }
  return filter->GetNumberOfInputConnections(0) > 0 ? vtkImageData::SafeDownCast(filter->GetInput())
                                                    : nullptr;
}

std::uint64_t PatchServer::NameSurface(double value)
{
  auto* ranks = vtkMultiProcessController::GetGlobalController();
  const char* array = this->Filter()->GetInputArrayInformation(0)->Get(vtkDataObject::FIELD_NAME());
  std::ostringstream name;
  name << (ranks ? ranks->GetLocalProcessId() : 0) << ' ' << this->ImageTime << ' '
       << this->Filter()->GetArrayComponent() << ' ' << std::hexfloat << value << ' '
       << (array ? array : "");
  return std::hash<std::string>()(name.str());
}

std::vector<PatchKey> PatchServer::Visible()
{
  std::vector<PatchKey> keys;
  this->Values.clear();
  if (!this->Image)
  {
    return keys;
  }
  for (const auto& [value, tile] : this->Filter()->FindVisiblePatches())
  {
    PatchKey key{ this->NameSurface(value), 0, {} };
    std::copy(tile.begin(), tile.end(), key.Tile.begin());
    keys.push_back(key);
    this->Values[key.Surface] = value;
  }
  std::sort(keys.begin(), keys.end());
  keys.erase(std::unique(keys.begin(), keys.end()), keys.end()); // an isovalue may be given twice
  return keys;
}

std::vector<Patch> PatchServer::Encode(const std::vector<PatchKey>& keys)
{
  std::vector<Patch> patches;
  for (int level = 0; level <= CoarsestLevel; ++level)
  {
    const std::size_t first = patches.size();
    std::vector<vtkPatchContourFilter::Place> places;
    for (const PatchKey& key : keys)
    {
      if (key.Level == level && this->Values.count(key.Surface) != 0)
      {
        places.push_back({ this->Values[key.Surface], { key.Tile[0], key.Tile[1], key.Tile[2] } });
        patches.push_back({ key, {} });
      }
    }
    vtkImageData* image = places.empty() ? nullptr : this->ImageOf(level);
    if (!image)
    {
      std::for_each(patches.begin() + first, patches.end(),
        [](Patch& patch) { patch.Bytes = EncodePatch({}); });
      continue;
    }
    vtkPatchContourFilter* filter = this->Levels[level];
    if (level > 0)
    {
      filter->SetInputArrayToProcess(0, this->Filter()->GetInputArrayInformation(0));
      filter->SetArrayComponent(this->Filter()->GetArrayComponent());
    }
    filter->CutPatches(places,
      [&](std::size_t i, vtkPolyData* triangles)
      { patches[first + i].Bytes = EncodePatch(MeshOf(triangles, image, places[i].Value)); });
  }
  return patches;
}

} // namespace fastcontour
