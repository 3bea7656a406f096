// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_BitCoder_h
#define fastcontour_BitCoder_h

#include "Stream/Patch.h"

/**
 * @file
 * Provides the adaptive binary arithmetic coder with which patches are compressed, and models that
 * learn the statistics of bits and of small differences. A reader must use the same models in the
 * same order as the writer did.
 */

namespace fastcontour
{

/// Estimates the probability that the next bit is 1, from the bits that it has seen.
class BitModel
{
public:
  explicit BitModel(std::uint16_t chance = 1 << 15)
    : Chance(chance)
  {
  }

  /// Moves the estimate towards `bit`, by a step that shrinks as more bits are seen.
  void Learn(bool bit)
  {
    this->Chance += ((bit ? 65500 : 36) - this->Chance) / this->Weight;
    this->Weight += this->Weight < 128;
  }

  int Chance; // in 65,536ths

private:
  int Weight = 4; // each bit moves the estimate by 1 / Weight of the way
};

/**
 * A binary arithmetic coder that either writes or reads, so that one function can define a format
 * for both directions. Each call takes the value to write. A writer returns that value; a reader
 * ignores it, and returns the value that it read.
 */
class BitCoder
{
public:
  /// Makes a writer.
  BitCoder() = default;

  /// Makes a reader of the bytes from `first` up to `end`. Past the end, it reads zeros.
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

  /// Codes one bit with the probability that `model` gives, and then updates the model.
  bool Code(bool bit, BitModel& model)
  {
    bit = this->Code(bit, model.Chance);
    model.Learn(bit);
    return bit;
  }

  /// Codes the lowest `bits` bits of `value` with no model, each as likely to be 1 as 0.
  std::uint64_t Raw(std::uint64_t value, int bits)
  {
    std::uint64_t coded = 0;
    while (bits-- > 0)
    {
      coded |= std::uint64_t{ this->Code(((value >> bits) & 1) != 0, 1 << 15) } << bits;
    }
    return coded;
  }

  /// Ends a writer's output, and returns it.
  ByteString Finish()
  {
    // The top bytes of Low and High differ, so High's, followed by zeros, lies between them.
    this->Bytes.push_back(static_cast<std::uint8_t>(this->High >> 24));
    return std::move(this->Bytes);
  }

private:
  /// Codes one bit whose probability of being 1 is `chance` in 65,536.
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

  /// Shifts the next byte of a reader's input into Window.
  void Take() { this->Window = this->Window << 8 | (this->Next != this->End ? *this->Next++ : 0); }

  std::uint32_t Low = 0; // the coder's current interval is from Low to High, inclusive
  std::uint32_t High = UINT32_MAX;
  ByteString Bytes; // a writer's output
  const std::uint8_t* Next = nullptr;
  const std::uint8_t* End = nullptr;
  std::uint32_t Window = 0; // the four bytes of input that a reader compares with the interval
  bool Reads = false;
};

/**
 * Codes numbers that lie near a guess. It codes the length in bits of the difference, with adaptive
 * models, and then the difference's remaining bits as they are.
 */
class ResidualModel
{
public:
  /// The numbers have `bits` bits, and their differences wrap round.
  explicit ResidualModel(int bits)
    : Bits(bits)
  {
  }

  /// Codes `value` by its difference from `guess`. Returns the value that was written or read.
  int Code(BitCoder& coder, int value, int guess)
  {
    const int half = 1 << (this->Bits - 1);
    const int difference = ((value - guess + half) & (2 * half - 1)) - half;
    const int folded = difference < 0 ? -2 * difference : 2 * difference + 1; // at least 1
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
