// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Input_h
#define fastcontour_Input_h

#include "Core/Engine/Array.h"

namespace fastcontour
{

/// The bits of an array of Role::Ghosts.
constexpr std::uint8_t GhostCellBit = 1;
constexpr std::uint8_t BlankCellBits = 8 | 32; // refined, or hidden
constexpr std::uint8_t RimCellBit = 128; // in a Crop: the cell gives nothing, but its values hold
constexpr std::uint8_t HiddenPointBit = 2;

/// An image; or with Ticks a rectilinear grid; or with the block's Points a curvilinear one.
struct LatticeInput
{
  Index3 Dimensions{}; // samples per axis
  Vec3 First;          // the index of the first sample
  Vec3 Origin;
  Basis Axes{ Vec3{ 1, 0, 0 }, Vec3{ 0, 1, 0 }, Vec3{ 0, 0, 1 } }; // the steps between samples
  std::vector<Array> Ticks;                                        // for each axis
  bool IsPlainImage = false;                                       // see CaseTables::ForFlatImages
};

/// Cells whose point ids stand one after another.
struct CellRun
{
  Array Offsets; // one more than there are cells
  Array Connectivity;
  /// Each a CellType. With none, the four runs are polydata's verts, lines, polys and strips.
  std::optional<Array> Types;

  Id Count() const { return std::max<Id>(this->Offsets.Count - 1, 0); }
};

struct MeshInput
{
  std::vector<CellRun> Runs;

  /**
   * For polydata whose cells may be out of order, or deleted: for each cell, its run + 4 * its
   * place in that run or -1. An empty list means run after run.
   */
  std::function<std::vector<Id>()> Places;
  std::uint64_t PlacesStamp = 0;

  /**
   * The faces of polyhedra, in either of VTK's forms. Two arrays are a stream that has a count of
   * faces and then each face's size and points, and each cell's start in it. Four are the offsets
   * and points of the faces, and the offsets and faces of the cells.
   */
  std::vector<std::optional<Array>> Faces{ std::nullopt, std::nullopt };

  std::optional<Array> Degrees; // three for each cell, for Lagrange and Bézier cells
  std::optional<Array> Weights; // one for each point, for rational Bézier cells
};

/// One dataset: the whole input, or a leaf of a composite one. Nothing in it is trusted.
struct BlockInput
{
  Id PointCount = 0;
  Id CellCount = 0;
  std::optional<LatticeInput> Lattice; // none for a mesh
  std::optional<Array> Points;         // of a mesh or a curvilinear grid
  MeshInput Cells;
  std::vector<Array> PointArrays;
  std::vector<Array> CellArrays;
  int Number = -1; // within a composite input
  std::uint64_t JoinGroup =
    0; // the same for the block's other pieces, on other ranks, and for no other

  /**
   * It changes when the dataset is edited, and no other dataset has it. Users edit an array in
   * place and then mark only the dataset, so after a change the arrays' stamps are not believed.
   */
  std::uint64_t Stamp = 0;

  bool HasRim = false; // whether it is a Crop. VTK does not define RimCellBit, and users may set it

  std::uint8_t HiddenCellBits() const { return BlankCellBits | (this->HasRim ? RimCellBit : 0); }
};

using Input = std::vector<BlockInput>;

} // namespace fastcontour

#endif
