// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Input_h
#define fastcontour_Input_h

#include "Core/Engine/Array.h"

/**
 * @file
 * Defines how a host describes its input to the engine: as a list of blocks, each of which is a
 * lattice, a mesh or a grid of trees, with views of its arrays. Nothing here copies or checks the
 * data.
 */

namespace fastcontour
{

///@{
/// The bits that the engine reads in an array of ghost flags.
constexpr std::uint8_t GhostCellBit = 1;
constexpr std::uint8_t RefinedCellBit = 8; // the cell gives nothing, but counts in averages
constexpr std::uint8_t HiddenCellBit = 32;
constexpr std::uint8_t BlankCellBits = RefinedCellBit | HiddenCellBit;
constexpr std::uint8_t RimCellBit = 128; // in a Crop: the cell gives nothing, but its values hold
constexpr std::uint8_t HiddenPointBit = 2;
///@}

/// Describes an image. With Ticks it is a rectilinear grid, and with the block's Points it is a
/// curvilinear one.
struct LatticeInput
{
  Index3 Dimensions{}; // samples per axis
  Vec3 First;          // the index of the first sample
  Vec3 Origin;
  Basis Axes{ Vec3{ 1, 0, 0 }, Vec3{ 0, 1, 0 }, Vec3{ 0, 0, 1 } }; // the steps between samples
  std::vector<Array> Ticks;  // the coordinates along each axis
  bool IsPlainImage = false; // see CaseTables::ForFlatImages
};

/// A list of cells in the layout of vtkCellArray, with their point ids one after another.
struct CellRun
{
  Array Offsets; // one more than there are cells
  Array Connectivity;

  /// The CellType of each cell. Without it, the mesh's four runs are polydata's verts, lines, polys
  /// and strips.
  std::optional<Array> Types;

  Id Count() const { return std::max<Id>(this->Offsets.Count - 1, 0); }
};

/// Describes the cells of an unstructured grid or of polydata.
struct MeshInput
{
  std::vector<CellRun> Runs;

  /**
   * Returns where each cell is, for polydata whose cells may be out of order or deleted: its run +
   * 4 * its position in that run, with -1 as the position of a deleted cell. An empty list means
   * that the cells are numbered run after run.
   */
  std::function<std::vector<Id>()> Places;

  std::uint64_t PlacesStamp = 0; // it changes when the result of Places may have changed

  /**
   * The faces of polyhedra, in either of VTK's forms. Two arrays are a stream that has a count of
   * faces and then each face's size and points, and each cell's start in it. Four are the offsets
   * and points of the faces, and the offsets and faces of the cells.
   */
  std::vector<std::optional<Array>> Faces{ std::nullopt, std::nullopt };

  std::optional<Array> Degrees; // three for each cell, for Lagrange and Bézier cells
  std::optional<Array> Weights; // one for each point, for rational Bézier cells
};

/// The trees of a hyper tree grid. Each lists its nodes breadth first.
struct TreeArrays
{
  /// Five numbers for each tree: its indices along x, y and z, and where it ends in Cells and in
  /// IsRefined.
  Array Trees;
  Array Cells;     // the tuple of each node in the cell arrays
  Array IsRefined; // for each node, except that those of a tree's deepest level may be left out
};

/// Describes a hyper tree grid. Its block has only cell arrays, which may be longer than it needs.
struct TreeGridInput
{
  LatticeInput Roots; // a rectilinear grid with a cell for each tree
  Id BranchFactor = 2;
  Id DepthLimit = 0; // nodes of this depth count as leaves
  std::optional<Array> Mask;
  std::function<TreeArrays()> Read; // it is called only if the block's stamps have changed
};

/// Marks a block that the engine has made itself, for a part of a refined grid: see RefinedInput.
struct StandInInput
{
  int Component = 0;           // of its first point array, which is the one to contour
  bool IsSeam = false;         // see Mesh::IsSeam
  const char* FileSuffix = ""; // for its saved index
};

/// Describes one dataset: the whole input, or a leaf of a composite one. Nothing in it is trusted.
struct BlockInput
{
  Id PointCount = 0;
  Id CellCount = 0;
  std::optional<LatticeInput> Lattice; // none for a mesh
  std::optional<Array> Points;         // of a mesh or a curvilinear grid
  MeshInput Cells;
  std::optional<TreeGridInput> Trees;
  std::optional<StandInInput> StandIn;
  std::vector<Array> PointArrays;
  std::vector<Array> CellArrays;
  int Number = -1; // its flat index in a composite input; -1 if the input is not composite

  /// A number that the parts of this block on other ranks share, and that no other block has.
  std::uint64_t JoinGroup = 0;

  /**
   * A number that changes when the dataset is edited, and that no other dataset has. Users edit an
   * array in place and then mark only the dataset, so after a change the arrays' stamps are not
   * believed.
   */
  std::uint64_t Stamp = 0;

  /// Whether the block was made by a Crop. Only then does RimCellBit count: VTK does not define
  /// that bit, and users may set it for their own ends.
  bool HasRim = false;

  /// Returns the bits of the ghost flags that hide a cell of this block.
  std::uint8_t HiddenCellBits() const { return BlankCellBits | (this->HasRim ? RimCellBit : 0); }
};

using Input = std::vector<BlockInput>;

} // namespace fastcontour

#endif
