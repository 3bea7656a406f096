// SPDX-License-Identifier: BSD-3-Clause
// A libFuzzer target for all that a client reads from a server. Run it with Scripts/fuzz.

#include "../Volume.h"

#include <fstream>

using namespace fastcontour;

/// Puts valid inputs in the corpus, which is the last argument.
extern "C" int LLVMFuzzerInitialize(const int* count, char*** arguments)
{
  test::Volume volume({ 20, 6, 5 }, true, "colour");
  const std::vector<Patch> listing = volume.List(1, 0.1);
  const ByteString patch = volume.Serve({ listing.back().Key })[0].Bytes;
  int kind = 0;
  for (const ByteString& bytes : { Pack(listing), Inflate(listing[0].Bytes), patch })
  {
    std::ofstream file(
      std::string((*arguments)[*count - 1]) + "/valid" + std::to_string(kind), std::ios::binary);
    file << static_cast<char>(kind++) << std::string(bytes.begin(), bytes.end());
  }
  return 0;
}

/// The first byte tells a message from a frame and a patch. Those get their right checksums.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size)
{
  static test::Volume volume({ 20, 6, 5 }, true, "colour");
  static const std::vector<Patch> valid = volume.List(1, 0.1);
  const int kind = size > 0 ? data[0] % 3 : 0;
  const ByteString bytes(data + std::min<std::size_t>(size, 1), data + size);
  std::vector<Patch> listing = valid;
  try
  {
    listing[0].Bytes = kind == 1 ? Deflate(bytes) : listing[0].Bytes;
    listing = kind == 0 ? Unpack(bytes) : listing;
  }
  catch (const DamagedBytes&)
  {
    return 0;
  }
  PatchClient client;
  client.Show(listing);
  client.Refine(4,
    [&](const std::vector<PatchKey>& keys)
    {
      std::vector<Patch> patches = Named(keys);
      for (Patch& patch : patches)
      {
        patch.Bytes = Sealed(bytes);
      }
      return patches;
    });
  client.Draw(client.ToDraw(true));
  return 0;
}
