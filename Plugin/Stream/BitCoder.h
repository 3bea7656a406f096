// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_BitCoder_h
#define fastcontour_BitCoder_h

#include "Stream/Patch.h"

namespace fastcontour
{

/// The chance that a bit is 1, learnt from those that it has seen.
class BitModel
{
public:
  explicit BitModel(std::uint16_t chance = 1 << 15)
    : Chance(chance)
  {
  }

  void Learn(bool bit)
  {
    this->Chance += ((bit ? 65500 : 36) - this->Chance) / this->Weight;
    this->Weight += this->Weight < 128;
  }

  int Chance; // in 65,536ths

private:
  int Weight = 4;
};

/**
 * A binary arithmetic coder, for either direction, so that one function can state a format. Each
 * call takes what is to be written, and returns that, or else what was read.
 */
class BitCoder
{
public:
  /// It writes.
  BitCoder() = default;

  /// It reads, and past the end finds zeros.
  BitCoder(const std::uint8_t* first, const std::uint8_t* end)
    : Next(first)
    , End(end)
    , Reads(true)
  {
    for (int i = 0; i < 4; ++i)
    {
      this->Take();
    }
  }

  bool Code(bool bit, BitModel& model)
  {
    bit = this->Code(bit, model.Chance);
    model.Learn(bit);
    return bit;
  }

  /// So many bits, each as likely 1 as 0.
  std::uint64_t Raw(std::uint64_t value, int bits)
  {
    std::uint64_t coded = 0;
    while (bits-- > 0)
    {
      coded |= std::uint64_t{ this->Code(((value >> bits) & 1) != 0, 1 << 15) } << bits;
    }
    return coded;
  }

  ByteString Finish()
  {
    this->Bytes.push_back(static_cast<std::uint8_t>(this->High >> 24)); // their top bytes differ
    return std::move(this->Bytes);
  }

private:
  bool Code(bool bit, int chance)
  {
    const auto middle = static_cast<std::uint32_t>(
      this->Low + (std::uint64_t{ this->High - this->Low } * chance >> 16));
    bit = this->Reads ? this->Window <= middle : bit;
    this->Low = bit ? this->Low : middle + 1;
    this->High = bit ? middle : this->High;
    while ((this->Low ^ this->High) >> 24 == 0)
    {
      this->Reads ? this->Take()
                  : this->Bytes.push_back(static_cast<std::uint8_t>(this->Low >> 24));
      this->Low <<= 8;
      this->High = this->High << 8 | 255;
    }
    return bit;
  }

  void Take() { this->Window = this->Window << 8 | (this->Next != this->End ? *this->Next++ : 0); }

  std::uint32_t Low = 0;
  std::uint32_t High = UINT32_MAX;
  ByteString Bytes;
  const std::uint8_t* Next = nullptr;
  const std::uint8_t* End = nullptr;
  std::uint32_t Window = 0;
  bool Reads = false;
};

/// Codes numbers that lie near a guess, by the length of the difference and then its bits.
class NearModel
{
public:
  /// Numbers have that many bits, and differences wrap round.
  explicit NearModel(int bits)
    : Bits(bits)
  {
  }

  int Code(BitCoder& coder, int value, int guess)
  {
    const int half = 1 << (this->Bits - 1);
    const int difference = ((value - guess + half) & (2 * half - 1)) - half;
    const int folded = difference < 0 ? -2 * difference : 2 * difference + 1; // from 1
    int length = 0;
    while (folded >> (length + 1) != 0)
    {
      ++length;
    }
    int node = 1; // of a binary tree over the lengths
    for (int bit = 3; bit >= 0; --bit)
    {
      node = 2 * node + coder.Code(((length >> bit) & 1) != 0, this->Lengths[node]);
    }
    const int coded = 1 << (node - 16) | static_cast<int>(coder.Raw(folded, node - 16));
    return (guess + (coded % 2 == 0 ? -coded / 2 : coded / 2)) & (2 * half - 1);
  }

private:
  int Bits;
  std::array<BitModel, 16> Lengths;
};

} // namespace fastcontour

#endif
