// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_ChunkSource_h
#define fastcontour_ChunkSource_h

#include "Core/Engine/Chunks/ChunkGrid.h"
#include "Core/Engine/Input.h"
#include "Core/Engine/Options.h"

/**
 * @file
 * Defines how a host describes a lattice that is not in memory, and how it hands over parts of it.
 */

namespace fastcontour
{

/// Thrown for a chunk that cannot be read, or that is not what was indexed. The message names it.
struct ChunkError : InputError
{
  ChunkError(const std::string& message, bool hasChanged)
    : InputError(message)
    , HasChanged(hasChanged)
  {
  }

  bool HasChanged; // whether it could be read, so that a new index would serve
};

/// One of the arrays that is read for each chunk.
struct Channel
{
  enum class Kind
  {
    Values, // the contoured component, on the points
    Points, // of a curvilinear grid
    PointArray,
    CellArray
  };

  Kind Holds;
  Id Place;      // among the block's PointArrays or CellArrays
  Id TupleBytes; // the bytes for one point or cell
  bool IsGhostFlags;

  /// Returns whether the index depends on this channel.
  bool IsIndexed() const { return this->Holds == Kind::Values || this->IsGhostFlags; }
};

/// Asks a source for whole chunks. Only along x are there several.
struct ChunkRequest
{
  IndexBox Samples;
  IndexBox Cells;  // those that start at the samples; it may be empty
  bool IsForIndex; // if so, only the channels that are indexed are needed
};

/// What a source has read. It may hold more than was asked for.
struct ChunkData
{
  IndexBox Samples{};
  IndexBox Cells{};

  /// For each channel, a tuple for each of Samples or Cells, with x fastest. Null stands for zeros.
  std::vector<const void*> Channels;

  /// Keeps the channels alive. Without it they must last until the next read.
  std::vector<std::shared_ptr<const void>> Owners;

  const IndexBox& BoxOf(const Channel& channel) const
  {
    return channel.Holds == Channel::Kind::CellArray ? this->Cells : this->Samples;
  }
};

/// Describes a lattice that is read a few chunks at a time.
struct ChunkSource
{
  /**
   * `whole` gives the lattice, and the name, type and role of each array; their numbers and lengths
   * are ignored. Arrays of strings or bits are not carried. Throws InputError if the description is
   * not sound, or has no array for `choice`.
   */
  ChunkSource(BlockInput whole, const ArrayChoice& choice, ChunkGrid chunks);

  /// Returns the description of the contoured array.
  const Array& Scalars() const
  {
    return (this->IsOnCells ? this->Whole.CellArrays
                            : this->Whole.PointArrays)[this->Channels.front().Place];
  }

  ScalarType Type() const { return *this->Scalars().Type; }

  /// Returns the bytes that all channels together take for one sample.
  Id SampleBytes() const;

  /// Returns the request for a box of chunks.
  ChunkRequest RequestFor(const IndexBox& chunks, bool isForIndex) const;

  /// Returns how a message should name some samples: by their extent, unless Name is set.
  std::string NameOf(const IndexBox& samples) const;

  BlockInput Whole;
  ChunkGrid Chunks;
  std::vector<Channel> Channels; // the values, any points, the point arrays, the cell arrays
  bool IsOnCells = false;        // whether the values are averages of a cell array
  int Component = 0;

  /// Reads some chunks. It throws ChunkError if it cannot.
  std::function<ChunkData(const ChunkRequest&)> Read;

  /// Whether any threads may call Read at once. If not, only the engine's own thread does.
  bool IsThreadSafe = false;

  /// Whether reading several chunks at once saves nothing, and only costs a copy.
  bool PrefersSingleChunks = false;

  /// What is cheaply known of the data, such as its file's size and time; empty if nothing is. A
  /// saved index is stale if it was made with another.
  std::string Identity;

  std::function<std::string(const IndexBox& samples)> Name;
};

/**
 * Copies every `step`-th tuple of one array of a lattice to another. `from` holds `fromBox`, or is
 * null for zeros. `to` holds `toBox`, whose indices count in steps. Only the indices in `region`
 * that both arrays have are written.
 */
void CopyBox(const void* from, const IndexBox& fromBox, Id step, void* to, const IndexBox& toBox,
  const IndexBox& region, Id tupleBytes);

} // namespace fastcontour

#endif
