// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Engine/Chunks/FileSource.h"

#include "Core/Base/Text.h"
#include "Core/Engine/Chunks/VolumeHeader.h"

#include <cstring>
#include <fstream>

namespace fastcontour
{
namespace
{

/// Reading this many bytes that are not needed takes about as long as another call to the system.
constexpr Id BytesPerSeek = 4096;

/// Reads a box of a file's samples, with all their components.
void ReadBox(const VolumeLayout& layout, const IndexBox& box, char* to)
{
  std::ifstream file;
  file.rdbuf()->pubsetbuf(nullptr, 0);
  file.open(std::filesystem::u8path(layout.DataPath), std::ios::binary);
  const Index3& size = layout.Geometry.Dimensions;
  const Id tupleBytes = layout.Components * SizeOf(layout.Type);
  const Id rowBytes = box.Size()[0] * tupleBytes;
  const Id pitch = size[0] * tupleBytes;
  const Id rowsPerRead = pitch - rowBytes <= BytesPerSeek ? box.Size()[1] : 1;
  const Id bytesPerRead = (rowsPerRead - 1) * pitch + rowBytes;
  std::vector<char> withGaps(bytesPerRead > rowsPerRead * rowBytes ? bytesPerRead : 0);
  for (Id z = box.Begin[2]; z < box.End[2]; ++z)
  {
    for (Id y = box.Begin[1]; y < box.End[1]; y += rowsPerRead, to += rowsPerRead * rowBytes)
    {
      file.seekg(layout.Offset + Flatten({ box.Begin[0], y, z }, size) * tupleBytes);
      if (!file.read(withGaps.empty() ? to : withGaps.data(), bytesPerRead))
      {
        throw ChunkError("Cannot read slice " + std::to_string(z) + " of '" + layout.DataPath +
            "': the file has been cut short or removed.",
          false);
      }
      for (Id row = 0; !withGaps.empty() && row < rowsPerRead; ++row)
      {
        std::memcpy(to + row * rowBytes, withGaps.data() + row * pitch, rowBytes);
      }
    }
  }
}

ChunkData ReadComponent(const VolumeLayout& layout, int component, const IndexBox& box)
{
  Array samples;
  samples.Type = layout.Type;
  samples.Components = layout.Components;
  samples.Count = box.Volume();
  const auto memory = std::make_shared<Buffer>(samples.Bytes());
  samples.Data = memory->As<void>();
  samples.Owner = memory;
  ReadBox(layout, box, memory->As<char>());
  const Id bytes = SizeOf(layout.Type);
  for (Id first = 0; layout.IsBigEndian && first < samples.Bytes(); first += bytes)
  {
    std::reverse(memory->As<char>() + first, memory->As<char>() + first + bytes);
  }
  const Array values = samples.Column(component);
  return { box, {}, { values.Data }, { values.Owner } };
}

} // namespace

bool NeedsPythonToRead(const std::string& path)
{
  const std::filesystem::path file = std::filesystem::u8path(path);
  const std::string name = file.filename().u8string();
  std::error_code ignored;
  std::string start(4, 0);
  std::ifstream(file, std::ios::binary).read(start.data(), Size(start));
  return std::filesystem::is_directory(file, ignored) || start == "\x89HDF" ||
    name == "zarr.json" || name == ".zarray" || name == ".zgroup" || name == ".zattrs";
}

ChunkSource SourceOfFile(const std::string& path, const Options& options)
{
  const auto sizeOf = [](const std::string& file)
  {
    std::error_code error;
    const std::uintmax_t bytes = std::filesystem::file_size(std::filesystem::u8path(file), error);
    if (error)
    {
      throw InputError("Cannot read '" + file + "': " + error.message() + ".");
    }
    return static_cast<Id>(bytes);
  };
  if (path.empty())
  {
    throw InputError("There is no file to contour: set FileName.");
  }
  sizeOf(path);
  VolumeLayout layout = ReadVolumeLayout(path, options.RawFile);
  const Id fileBytes = sizeOf(layout.DataPath);
  const auto [x, y, z] = layout.Geometry.Dimensions;
  const Id tupleBytes = layout.Components * SizeOf(layout.Type);
  if (x > (fileBytes - std::max<Id>(layout.Offset, 0)) / tupleBytes / y / z) // without overflow
  {
    throw InputError("'" + layout.DataPath + "' has " + std::to_string(fileBytes) +
      " bytes, too few for its header and " + std::to_string(x) + " by " + std::to_string(y) +
      " by " + std::to_string(z) + " samples of " + std::to_string(tupleBytes) +
      " bytes: correct the size or the type.");
  }
  layout.Offset = layout.Offset < 0 ? fileBytes - x * y * z * tupleBytes : layout.Offset;

  BlockInput whole;
  whole.Lattice = layout.Geometry;
  whole.Lattice->IsPlainImage = true;
  Array& values = whole.PointArrays.emplace_back();
  values.Name = layout.ArrayName;
  values.Type = layout.Type;
  values.Components = layout.Components;
  values.IsActive = true;
  const int component = options.ContourBy.Component;
  ChunkSource source(std::move(whole), { "", false, component }, ChunkGrid::ForRows({ x, y, z }));
  source.IsThreadSafe = true;
  source.Read = [layout, component](const ChunkRequest& request)
  { return ReadComponent(layout, component, request.Samples); };
  std::error_code ignored;
  const auto time =
    std::filesystem::last_write_time(std::filesystem::u8path(layout.DataPath), ignored);
  for (const Id fact : { fileBytes, static_cast<Id>(time.time_since_epoch().count()), layout.Offset,
         tupleBytes, Id{ layout.IsBigEndian } })
  {
    source.Identity += std::to_string(fact) + " ";
  }
  return source;
}

} // namespace fastcontour
