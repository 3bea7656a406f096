// SPDX-License-Identifier: BSD-3-Clause
#include "Adapt/SavedIndex.h"

#include "Core/Hash.h"
#include "Core/Store/Sections.h"

#include <vtkInformation.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <charconv>

namespace fastcontour
{

std::string IndexPathOf(
  const std::string& fileName, vtkDataObject* input, vtkInformation* request, const Leaf& leaf)
{
  using Pipeline = vtkStreamingDemandDrivenPipeline;
  std::string path = fileName;
  if (input->GetInformation()->Has(vtkDataObject::DATA_TIME_STEP()) &&
    (request->Has(Pipeline::TIME_STEPS()) ? request->Length(Pipeline::TIME_STEPS()) > 1
                                          : request->Has(Pipeline::TIME_RANGE()) != 0))
  {
    std::array<char, 32> time{};
    std::to_chars(
      time.data(), &time.back(), input->GetInformation()->Get(vtkDataObject::DATA_TIME_STEP()));
    path += std::string(".time-") + time.data();
  }
  if (request->Get(Pipeline::UPDATE_NUMBER_OF_PIECES()) > 1)
  {
    path += ".rank-" + std::to_string(request->Get(Pipeline::UPDATE_PIECE_NUMBER())) + "-of-" +
      std::to_string(request->Get(Pipeline::UPDATE_NUMBER_OF_PIECES()));
  }
  return leaf.FlatIndex < 0 ? path : path + ".block-" + std::to_string(leaf.FlatIndex);
}

std::uint64_t IndexKeyOf(const Block& block, const std::string& settings)
{
  const std::string text = settings + " of " + std::to_string(block.Kept->Fingerprint);
  Executor serial;
  return HashBytes(text.data(), Size(text), serial);
}

std::string SaveIndex(const Block& block, Executor& executor)
{
  if (!block.File || block.Kept->SavedAs == block.File->Path)
  {
    return {};
  }
  const std::uint64_t key = IndexKeyOf(block, block.Kept->SelectorSettings);
  std::string warning = block.File->Update(key,
    [&](RecordWriter& writer)
    {
      if (block.Cells)
      {
        writer.Begin(Section::Clusters, block.Cells->Fingerprint);
        Write(writer, block.Cells->Topology);
        writer.Begin(Section::Geometry, block.Points->Fingerprint);
        Write(writer, block.Points->Geometry);
      }
      if (block.Cells && block.Cells->Graph)
      {
        writer.Begin(Section::Graph, block.Cells->Layout);
        Write(writer, *block.Cells->Graph);
      }
      writer.Begin(Section::Index, key);
      block.Kept->Selector->Save(block.View, writer, executor);
    });
  block.Kept->SavedAs = block.File->Path; // even after a failure, which is worth one warning only
  return warning;
}

} // namespace fastcontour
