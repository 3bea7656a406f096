// SPDX-License-Identifier: BSD-3-Clause
#include "Python/Binding/ChunkHosts.h"

#include "Core/Base/Bits.h"
#include "Python/Binding/Gil.h"
#include "Python/Binding/Read.h"
#include "Python/Binding/Wrap.h"

#include <nanobind/ndarray.h>
#include <nanobind/stl/array.h>
#include <nanobind/stl/vector.h>

namespace fastcontour
{

namespace nb = nanobind;

nb::tuple Wrap(const IndexBox& box)
{
  return nb::make_tuple(box.Begin, box.End);
}

IndexBox ReadBox(nb::handle box)
{
  return { nb::cast<Index3>(box[0]), nb::cast<Index3>(box[1]) };
}

Message ReadMessage(nb::handle words)
{
  const auto array = nb::cast<nb::ndarray<const std::uint64_t, nb::c_contig>>(words);
  return { array.data(), array.data() + array.size() };
}

ChunkData ReadChunkData(const ChunkSource& source, const IndexBox& samples, nb::handle arrays)
{
  ChunkData data{ samples, samples.Within(source.Chunks.AllCells()), {}, {} };
  for (const Channel& channel : source.Channels)
  {
    const nb::object given = arrays[data.Channels.size()];
    if (given.is_none() && channel.Holds != Channel::Kind::Values)
    {
      data.Channels.push_back(nullptr);
      continue;
    }
    const auto array = nb::cast<nb::ndarray<nb::ro, nb::c_contig>>(given, false);
    if (static_cast<Id>(array.nbytes()) != data.BoxOf(channel).Volume() * channel.TupleBytes)
    {
      throw InputError("An array of a chunk does not have the size that its type and box take.");
    }
    data.Channels.push_back(array.data());
  }
  data.Owners.emplace_back(arrays.inc_ref().ptr(),
    [](PyObject* owner) { WithGil([owner] { nb::handle(owner).dec_ref(); }); });
  return data;
}

ChunkSource ReadChunkSource(nb::handle chunks)
{
  ChunkSource source(std::move(ReadInput(nb::make_tuple(chunks.attr("block"))).front()), {},
    ChunkGrid(nb::cast<ChunkGrid::Cuts>(chunks.attr("cuts"))));
  source.Identity = ReadBytes(chunks.attr("identity"));
  source.IsThreadSafe = true;
  source.PrefersSingleChunks = nb::cast<bool>(chunks.attr("prefers_single_chunks"));
  source.Name = [chunks](const IndexBox& samples)
  {
    std::string name;
    WithGil([&] { name = ReadBytes(chunks.attr("name")(Wrap(samples))); });
    return name;
  };
  source.Read = [chunks, described = source](const ChunkRequest& request)
  {
    ChunkData data;
    WithGil(
      [&]
      {
        data = ReadChunkData(described, request.Samples,
          chunks.attr("read")(Wrap(request.Samples), request.IsForIndex));
      });
    return data;
  };
  return source;
}

nb::list WrapJobs(Range<const ChunkJob> jobs, const ChunkLevel& level, const ChunkIndex& index)
{
  const ChunkGrid& fine = level.Source.Chunks;
  nb::list rows;
  for (const ChunkJob& job : jobs)
  {
    const IndexBox padded = level.Chunks.PaddedSamplesOf(job.Chunk);
    nb::list parts;
    ForEachBit(job.Needs,
      [&](int bit)
      {
        const IndexBox needed =
          level.Chunks.SamplesOf(level.Chunks.NeighbourOf(job.Chunk, bit)).Within(padded);
        level.SourceChunksOver(needed).ForEach(
          [&](const Index3& place)
          {
            if (level.UsesSourceChunks(IndexBox::Of(place)))
            {
              const Id chunk = Flatten(place, fine.Counts());
              parts.append(nb::make_tuple(chunk, index.HashOf(chunk),
                Wrap(fine.SamplesOf(chunk).Within(FineBox(needed, level.Step)))));
            }
          });
      });
    rows.append(nb::make_tuple(ToNumPy(PackJob(job)), parts));
  }
  return rows;
}

} // namespace fastcontour
