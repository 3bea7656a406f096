// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Packing_h
#define fastcontour_Packing_h

#include "Stream/Patch.h"

#include <cstring>
#include <stdexcept>

/**
 * @file
 * Turns values and lists of patches into strings of bytes and back, with compression and checksums.
 * These make up the messages between a client and a server.
 */

namespace fastcontour
{

/// Thrown for bytes that cannot be decoded. Its text is a clause, such as "it is cut short".
struct DamagedBytes : std::runtime_error
{
  using std::runtime_error::runtime_error;
};

/// Appends a value's bytes as they lie in memory.
template <typename T>
void Append(ByteString& bytes, const T& value)
{
  bytes.resize(bytes.size() + sizeof(T));
  std::memcpy(&bytes[bytes.size() - sizeof(T)], &value, sizeof(T));
}

/// Appends the length of `string`, in 32 bits, and then its bytes.
void AppendString(ByteString& bytes, const ByteString& string);

/**
 * Reads back, in order, what Append and AppendString wrote. A read past the end throws
 * DamagedBytes. The bytes must outlive the reader.
 */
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
  /// Returns the address of the next `count` bytes, and moves past them.
  const std::uint8_t* Take(std::size_t count);

  const ByteString& Bytes;
  std::size_t Position = 0;
};

/// Compresses bytes with zlib, whose checksum lets Inflate catch damage.
ByteString Deflate(const ByteString& plain);

/// Returns the bytes that were given to Deflate. Throws DamagedBytes if `packed` is damaged.
ByteString Inflate(const ByteString& packed);

/// Returns the bytes with their CRC-32 checksum appended.
ByteString Sealed(ByteString bytes);

/**
 * Tests the checksum that Sealed appended, and returns the size without it. Throws DamagedBytes if
 * the checksum is wrong or nothing comes before it.
 */
std::size_t CheckSeal(const ByteString& sealed);

/// Returns one message that holds the patches: their keys, compressed, and then any bytes.
ByteString Pack(const std::vector<Patch>& patches);

/**
 * Returns the patches in a message from Pack. Throws DamagedBytes if the keys are damaged or the
 * message is cut short. Each patch's own bytes are checked only when it is decoded.
 */
std::vector<Patch> Unpack(const ByteString& message);

} // namespace fastcontour

#endif
