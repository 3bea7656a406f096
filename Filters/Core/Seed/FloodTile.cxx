// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Grid/Lattice/Classify.h"
#include "Core/Seed/Flood.h"

/**
 * @file
 * Implements Flood for a tile of a lattice, with bit operations on whole rows of cells.
 */

namespace fastcontour
{
namespace
{

/// Sets the front's Crossed and Cut, the first time that propagation enters its tile.
void Prepare(const Lattice& lattice, const IndexBox& cells, double value, Front& front)
{
  SampleBits bits;
  Classify(lattice, cells, nullptr, value, bits);
  front.Crossed = bits.Crossed;
  const PaddedBits& in = bits.Inside;
  for (int r = 0; r < 256; ++r)
  {
    const unsigned alongY = in[r] ^ in[r + 1];
    const unsigned alongZ = in[r] ^ in[r + 16];
    const unsigned alongX = in[r] ^ in[r] >> 1;
    // Three edges of a face tell whether it is cut.
    front.Cut[0][r] = alongY | alongZ | (in[r] ^ in[r + 17]);
    front.Cut[1][r] = alongX | alongZ | alongZ >> 1;
    front.Cut[2][r] = alongX | alongY | alongY >> 1;
  }
  front.Prepared = true;
}

/// Grows `reached` through the cut faces into crossed cells. It takes one step in every direction
/// at once, until nothing is gained.
void Spread(const Front& front, GroupBits& reached)
{
  // Spare rows on both sides let every row read its neighbours.
  std::array<std::uint16_t, 288> padded{};
  std::array<std::uint16_t, 288> cutY{};
  std::array<std::uint16_t, 288> cutZ{};
  std::copy(front.Cut[1].begin(), front.Cut[1].end(), cutY.begin());
  std::copy(front.Cut[2].begin(), front.Cut[2].end(), cutZ.begin());
  const std::uint16_t* old = padded.data() + 16;
  for (std::uint16_t gained = 1, left = 1; gained != 0 && left != 0;)
  {
    std::copy(reached.begin(), reached.end(), padded.begin() + 16);
    gained = left = 0;
    for (int r = 0; r < 256; ++r)
    {
      const std::uint16_t cutX = front.Cut[0][r];
      const std::uint16_t next = front.Crossed[r] &
        (old[r] | (old[r] << 1 & cutX) | (old[r] & cutX) >> 1 | (old[r - 1] & cutY[r]) |
          (old[r + 1] & cutY[r + 1]) | (old[r - 16] & cutZ[r]) | (old[r + 16] & cutZ[r + 16]));
      gained |= next ^ old[r];
      left |= next ^ front.Crossed[r];
      reached[r] = next;
    }
  }
}

/// Returns the cells of the next tile along `axis` (side 1), or of the previous one (side 0), that
/// the surface runs into from the `fresh` cells. `cut` is Front::Cut for that axis.
GroupBits Exits(const GroupBits& fresh, const GroupBits& cut, int axis, int side)
{
  constexpr int last = TileEdge - 1;
  GroupBits exits{};
  if (axis == 0)
  {
    for (int r = 0; r < 256; ++r)
    {
      exits[r] =
        side == 1 ? (fresh[r] >> last) & (cut[r] >> TileEdge) : (fresh[r] & cut[r] & 1) << last;
    }
    return exits;
  }
  const int step = axis == 1 ? 1 : 16;
  for (int i = 0; i < TileEdge; ++i)
  {
    const int low = i * (17 - step);
    const int high = low + last * step;
    exits[side == 1 ? low : high] =
      side == 1 ? fresh[high] & cut[high + step] : fresh[low] & cut[low];
  }
  return exits;
}

} // namespace

void Flood(const Lattice& lattice, double value, Front& front, std::vector<CellWord>& exits)
{
  const Tiles tiles(lattice);
  if (!front.Prepared)
  {
    Prepare(lattice, tiles.CellsOf(front.Group), value, front);
  }
  GroupBits reached;
  for (int r = 0; r < 256; ++r)
  {
    reached[r] = front.Reached[r] | (front.Offered[r] & front.Crossed[r]);
  }
  if (reached == front.Reached)
  {
    return;
  }
  Spread(front, reached);
  GroupBits fresh;
  for (int r = 0; r < 256; ++r)
  {
    fresh[r] = reached[r] & ~front.Reached[r];
  }
  front.Reached = reached;

  for (int n = 0; n < 6; ++n)
  {
    const int axis = n / 2;
    Index3 next = Unflatten(front.Group, tiles.Counts);
    next[axis] += 2 * (n % 2) - 1;
    if (next[axis] < 0 || next[axis] == tiles.Counts[axis])
    {
      continue;
    }
    const GroupBits cells = Exits(fresh, front.Cut[axis], axis, n % 2);
    const Id firstWord = SlotOf(Flatten(next, tiles.Counts), 0) / 64;
    for (int word = 0; word < GroupPlaces / 64; ++word)
    {
      if (WordOf(cells, word) != 0)
      {
        exits.push_back({ firstWord + word, WordOf(cells, word) });
      }
    }
  }
}

} // namespace fastcontour
