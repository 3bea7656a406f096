// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Lattice_h
#define fastcontour_Lattice_h

#include "Core/Base/IndexBox.h"
#include "Core/Grid/Field/Label.h"

namespace fastcontour
{

/**
 * A view of an image, a rectilinear grid or a curvilinear grid, with the scalars at its points.
 *
 * Samples and cells are numbered with x fastest. Axes with a single sample come last, so a 2D
 * lattice in any plane uses axes 0 and 1.
 *
 * A subsampled lattice is a view of every n-th sample of a finer one. It shares that one's arrays,
 * and its samples keep their ids there, so always go between ids and indices by SampleId and
 * SampleIndex. Its cells are numbered afresh.
 */
struct Lattice
{
  Field Values;
  Index3 Dimensions{ 1, 1, 1 }; // samples per axis
  Hidden HiddenPoints;
  Hidden HiddenCells;

  Id FirstId = 0;   // the id of the first sample
  Index3 Strides{}; // the Steps of a subsampled lattice; all 0 for any other

  // An image has its samples at Origin + Axes * (First + index), and a rectilinear grid at
  // Origin + Axes * Ticks[index]. A curvilinear grid has Points instead.
  Vec3 Origin;
  Basis Axes{ Vec3{ 1, 0, 0 }, Vec3{ 0, 1, 0 }, Vec3{ 0, 0, 1 } };
  Vec3 First;
  std::array<std::vector<double>, 3> Ticks;
  Coordinates Points;

  /// Whether the samples are labels. No isovalue then lies between them: a sample is inside if it
  /// holds the label in question, and one that is not finite is outside.
  bool HoldsLabels = false;

  /// The labels that are to be contoured. The place of each in this list stands for an isovalue.
  const Label* Labels = nullptr;

  Label LabelFor(double value) const { return this->Labels[static_cast<Id>(value)]; }

  bool IsCurvilinear() const { return this->Points.Data != nullptr; }
  bool IsRectilinear() const { return !this->Ticks[0].empty(); }
  bool IsImage() const { return !this->IsCurvilinear() && !this->IsRectilinear(); }

  /// Returns how many axes have more than one sample.
  int Dimension() const
  {
    return (this->Dimensions[0] > 1) + (this->Dimensions[1] > 1) + (this->Dimensions[2] > 1);
  }

  /// Returns the number of cells along each axis, which is 1 along an axis with a single sample.
  Index3 CellDimensions() const
  {
    const auto& n = this->Dimensions;
    return { std::max<Id>(n[0] - 1, 1), std::max<Id>(n[1] - 1, 1), std::max<Id>(n[2] - 1, 1) };
  }

  Id CellCount() const
  {
    const Index3 n = this->CellDimensions();
    return n[0] * n[1] * n[2];
  }

  /// Returns how the sample id changes with a step along each axis. The change is 0 along y or z if
  /// that axis has a single sample.
  Index3 Steps() const
  {
    const auto& n = this->Dimensions;
    return this->Strides[0] != 0 ? this->Strides
                                 : Index3{ 1, n[1] > 1 ? n[0] : 0, n[2] > 1 ? n[0] * n[1] : 0 };
  }

  /// Returns the id of the sample with those indices, which is its place in the arrays.
  Id SampleId(const Index3& index) const
  {
    const Index3 steps = this->Steps();
    return this->FirstId + index[0] * steps[0] + index[1] * steps[1] + index[2] * steps[2];
  }

  /// Returns the indices of the sample with that id.
  Index3 SampleIndex(Id sample) const;

  /// Writes the row of samples along x that starts at the id `first` to `values`, as doubles.
  void ReadRow(Id first, double* values) const;

  /// Returns this lattice with the axes that have one sample moved to the end. Sample and cell ids
  /// stay as they are.
  Lattice Compacted() const;

  /// Returns a sample's coordinate along one axis of an image or a rectilinear grid, before Axes
  /// and Origin are applied.
  double Tick(int axis, Id index) const
  {
    return this->IsRectilinear() ? this->Ticks[axis][index]
                                 : this->First[axis] + static_cast<double>(index);
  }

  /// Returns the world position of the sample with those indices.
  Vec3 Position(const Index3& sample) const;

  /// Returns whether the axes are left-handed in the world, which reverses the triangles' winding.
  /// It is false in 2D and 1D.
  bool IsMirrored() const;

  /// Returns whether the cell, or one of its corners, is hidden.
  bool IsCellHidden(const Index3& cell) const;

  /// Returns the sample ids of a cell's corners, with x fastest. They repeat in 2D and 1D.
  std::array<Id, 8> Corners(const Index3& cell) const;
};

/// Returns a bit for each corner of a cell's lower (side 0) or upper (side 1) face along an axis.
constexpr unsigned VoxelFace(int axis, int side)
{
  return std::array<unsigned, 3>{ 0x55, 0x33, 0x0F }[axis] << (side << axis);
}

inline Vec3 Lattice::Position(const Index3& sample) const
{
  if (this->IsCurvilinear())
  {
    return this->Points[this->SampleId(sample)];
  }
  return this->Origin +
    this->Axes *
    Vec3{ this->Tick(0, sample[0]), this->Tick(1, sample[1]), this->Tick(2, sample[2]) };
}

} // namespace fastcontour

#endif
