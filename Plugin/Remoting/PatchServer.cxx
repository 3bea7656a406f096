// SPDX-License-Identifier: BSD-3-Clause
#include "PatchServer.h"

#include <vtkInformation.h>
#include <vtkMultiProcessController.h>

#include <sstream>

namespace fastcontour
{

void PatchServer::SetVolume(vtkDataSet* volume)
{
  if (volume && volume->GetMTime() == this->VolumeTime)
  {
    return;
  }
  this->Volume = nullptr;
  this->VolumeTime = 0;
  this->Cutter.reset();
  if (volume && volume->GetNumberOfPoints() > 0)
  {
    this->Volume.TakeReference(volume->NewInstance());
    this->Volume->ShallowCopy(volume);
    this->VolumeTime = volume->GetMTime();
  }
  this->Filter->SetInputData(this->Volume);
}

std::string PatchServer::NameSource()
{
  auto* ranks = vtkMultiProcessController::GetGlobalController();
  vtkInformation* choice = this->Filter->GetInputArrayInformation(0);
  const char* array = choice->Get(vtkDataObject::FIELD_NAME());
  std::ostringstream name;
  name << (ranks ? ranks->GetLocalProcessId() : 0) << ' ' << this->VolumeTime << ' '
       << this->Filter->GetArrayComponent() << ' '
       << choice->Get(vtkDataObject::FIELD_ASSOCIATION()) << ' ' << (array ? array : "") << '\0'
       << this->Colours << '\0';
  return name.str();
}

std::vector<Patch> PatchServer::List()
{
  this->Values.clear();
  const std::string source = this->NameSource();
  bool isReady = false;
  if (this->Volume)
  {
    this->Filter->ReadSamples(
      [&](const Block& block, Executor& executor)
      {
        if (!this->Cutter || this->CutterName != source)
        {
          this->Cutter.emplace(block, this->Colours, executor);
          this->CutterName = source;
        }
        isReady = true;
      });
  }
  if (!isReady)
  {
    return {};
  }
  const auto nameOf = [&](double value)
  {
    return std::hash<std::string>()(
      source + std::string(reinterpret_cast<const char*>(&value), sizeof(value)));
  };
  std::vector<Patch> listing;
  for (const double value : this->Filter->GetContourValues())
  {
    if (this->Values.emplace(nameOf(value), value).second) // an isovalue may be given twice
    {
      const std::vector<Patch> outline = this->Cutter->Outline(nameOf(value), value);
      listing.insert(listing.end(), outline.begin(), outline.end());
    }
  }
  for (const auto& [value, tile] : this->Filter->FindVisiblePatches())
  {
    std::copy(tile.begin(), tile.end(),
      listing.emplace_back(Patch{ { nameOf(value), 0, {} }, {} }).Key.Tile.begin());
  }
  return listing;
}

std::vector<Patch> PatchServer::Encode(const std::vector<PatchKey>& keys, std::size_t bytes)
{
  std::vector<PatchKey> own;
  std::copy_if(keys.begin(), keys.end(), std::back_inserter(own),
    [this](const PatchKey& key) { return this->Values.count(key.Surface) != 0; });
  if (own.empty() || !this->Cutter || this->CutterName != this->NameSource())
  {
    return {};
  }
  const std::size_t share = bytes == 0 ? SIZE_MAX : bytes * own.size() / keys.size();
  std::vector<Patch> patches = Named(own);
  Id count = 0;
  this->Filter->ReadSamples(
    [&](const Block& block, Executor& executor)
    {
      for (std::size_t used = 0; count < Size(patches) && used <= share;)
      {
        const Id batch = std::min(Size(patches) - count, bytes == 0 ? Size(patches) : 16);
        executor.For(batch,
          [&, first = count](Id i)
          {
            Patch& patch = patches[first + i];
            patch.Bytes =
              this->Cutter->Encode(block, patch.Key, this->Values.at(patch.Key.Surface));
          });
        for (const Id end = count + batch; count < end && used <= share;)
        {
          used += patches[count++].Bytes.size();
        }
      }
    });
  patches.resize(count);
  return patches;
}

} // namespace fastcontour
