// SPDX-License-Identifier: BSD-3-Clause
#include "Stream/Packing.h"

#include <zlib.h>

namespace fastcontour
{

void AppendString(ByteString& bytes, const ByteString& string)
{
  Append(bytes, static_cast<std::uint32_t>(string.size()));
  bytes.insert(bytes.end(), string.begin(), string.end());
}

const std::uint8_t* ByteReader::Take(std::size_t count)
{
  if (count > this->Bytes.size() - this->Position)
  {
    throw DamagedBytes("it is cut short");
  }
  this->Position += count;
  return this->Bytes.data() + this->Position - count;
}

ByteString ByteReader::ReadString()
{
  const auto size = this->Read<std::uint32_t>();
  const std::uint8_t* first = this->Take(size);
  return { first, first + size };
}

ByteString Deflate(const ByteString& plain)
{
  ByteString packed;
  Append(packed, static_cast<std::uint32_t>(plain.size()));
  const std::size_t start = packed.size();
  uLongf size = compressBound(plain.size());
  packed.resize(start + size);
  if (compress(&packed[start], &size, plain.data(), plain.size()) != Z_OK)
  {
    throw std::bad_alloc();
  }
  packed.resize(start + size);
  return packed;
}

ByteString Inflate(const ByteString& packed)
{
  constexpr std::size_t bestRatio = 1032; // of the deflate format
  const auto expected = ByteReader(packed).Read<std::uint32_t>();
  if (expected > bestRatio * packed.size())
  {
    throw DamagedBytes("its size is impossible");
  }
  ByteString plain(expected);
  uLongf size = expected;
  const std::size_t start = sizeof(expected);
  if (uncompress(plain.data(), &size, packed.data() + start, packed.size() - start) != Z_OK ||
    size != expected)
  {
    throw DamagedBytes("its checksum is wrong");
  }
  return plain;
}

ByteString Sealed(ByteString bytes)
{
  Append(bytes, static_cast<std::uint32_t>(crc32_z(0, bytes.data(), bytes.size())));
  return bytes;
}

std::size_t CheckSeal(const ByteString& sealed)
{
  const std::size_t size = sealed.size() - sizeof(std::uint32_t);
  if (sealed.size() <= sizeof(std::uint32_t) ||
    Sealed({ sealed.begin(), sealed.begin() + size }) != sealed)
  {
    throw DamagedBytes("its checksum is wrong");
  }
  return size;
}

ByteString Pack(const std::vector<Patch>& patches)
{
  ByteString names;
  for (const Patch& patch : patches)
  {
    Append(names, patch.Key);
    Append(names, static_cast<std::uint8_t>(!patch.Bytes.empty()));
  }
  ByteString message;
  AppendString(message, Deflate(names));
  for (const Patch& patch : patches)
  {
    if (!patch.Bytes.empty())
    {
      AppendString(message, patch.Bytes);
    }
  }
  return message;
}

std::vector<Patch> Unpack(const ByteString& message)
{
  ByteReader contents(message);
  const ByteString inflated = Inflate(contents.ReadString());
  std::vector<Patch> patches;
  for (ByteReader names(inflated); !names.AtEnd();)
  {
    const auto key = names.Read<PatchKey>();
    patches.push_back({ key, names.Read<std::uint8_t>() ? contents.ReadString() : ByteString() });
  }
  return patches;
}

} // namespace fastcontour
