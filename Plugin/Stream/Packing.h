// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Packing_h
#define fastcontour_Packing_h

#include "Stream/Patch.h"

#include <cstring>
#include <stdexcept>

namespace fastcontour
{

struct DamagedBytes : std::runtime_error
{
  using std::runtime_error::runtime_error;
};

template <typename T>
void Append(ByteString& bytes, const T& value)
{
  bytes.resize(bytes.size() + sizeof(T));
  std::memcpy(&bytes[bytes.size() - sizeof(T)], &value, sizeof(T));
}

/// Appends the length, and then the bytes.
void AppendString(ByteString& bytes, const ByteString& string);

/// Reads back what was appended. Throws DamagedBytes at the end.
class ByteReader
{
public:
  explicit ByteReader(const ByteString& bytes)
    : Bytes(bytes)
  {
  }

  template <typename T>
  T Read()
  {
    T value;
    std::memcpy(&value, this->Take(sizeof(T)), sizeof(T));
    return value;
  }

  ByteString ReadString();
  bool AtEnd() const { return this->Position == this->Bytes.size(); }

private:
  const std::uint8_t* Take(std::size_t count);

  const ByteString& Bytes;
  std::size_t Position = 0;
};

///@{
/// zlib, whose checksum catches damage. Inflate throws DamagedBytes.
ByteString Deflate(const ByteString& plain);
ByteString Inflate(const ByteString& packed);
///@}

///@{
/// Adds a checksum; tests it, and returns the size without it or throws DamagedBytes.
ByteString Sealed(ByteString bytes);
std::size_t CheckSeal(const ByteString& sealed);
///@}

///@{
/// A message between client and server. Unpack throws DamagedBytes.
ByteString Pack(const std::vector<Patch>& patches);
std::vector<Patch> Unpack(const ByteString& message);
///@}

} // namespace fastcontour

#endif
