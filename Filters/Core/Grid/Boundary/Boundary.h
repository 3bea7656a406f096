// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Boundary_h
#define fastcontour_Boundary_h

#include "Core/Grid/Boundary/FacetList.h"
#include "Core/Grid/Grid.h"

/**
 * @file
 * Finds and indexes the boundary of a grid, from which the caps of a closed surface are cut.
 *
 * The boundary consists of the open facets: those with a cell on one side only. A missing cell,
 * which is hidden or has a corner that is hidden or not finite, leaves a hole with its own
 * boundary.
 */

namespace fastcontour
{

/// Returns whether some cell may be hidden, or have a corner that is hidden or not finite.
bool HasHoles(const Grid& grid, Executor& executor);

/**
 * Returns the facets that no other cell of the mesh cancels. Coincident points with one value count
 * as one. Where cells do not conform, as at hanging nodes, the facets of both sides are returned.
 */
FacetList FindOpenFacets(const Mesh& mesh, Executor& executor);

/// Returns the open facets of a lattice. Each is coded as 8 * the id of its cell's first sample +
/// the facet's index in FacetCornersOf.
std::vector<Id> FindOpenFacets(const Lattice& lattice, Executor& executor);

/// The open facets round a grid and round its holes. They are numbered, and kept in runs of
/// RunLength that are indexed by their values.
class Boundary
{
public:
  static constexpr Id RunLength = 64;

  /// For a mesh, `open` is what FindOpenFacets returned. For a lattice it must be null, and the
  /// facets are found here.
  Boundary(const Grid& grid, std::shared_ptr<const FacetList> open, Executor& executor);

  /// Takes only `facets` of a lattice, which are some of those that FindOpenFacets returned.
  Boundary(const Grid& lattice, std::vector<Id> facets, Executor& executor);

  /// Returns, in ascending order, the runs that have a value at or above the isovalue; or with
  /// `outside`, those that have a value below it. Of labels, it returns the runs that hold the one
  /// in question; or with `outside`, all.
  std::vector<Id> Select(const Grid& grid, double isovalue, bool outside) const;

  std::size_t MemorySize() const;

  /// Reads the facets one at a time, in the same way for a lattice and a mesh. Each thread needs
  /// its own.
  class Reader
  {
  public:
    /// Makes a reader that skips the facets of the cells that `ghosts` hides.
    Reader(const Boundary& boundary, const Grid& grid, const Hidden& ghosts);

    /// Calls `visit(facet)` with the number of each facet of a run, after setting Points to its
    /// points.
    template <typename Visit>
    void ForEach(Id run, Visit&& visit)
    {
      for (Id facet = run * RunLength; facet < std::min(this->Owner.Count(), (run + 1) * RunLength);
           ++facet)
      {
        if (!this->Ghosts || !this->Ghosts[this->CellOf(facet)])
        {
          this->Read(facet);
          visit(facet);
        }
      }
    }

    /// Returns the host's id of the cell that a facet belongs to.
    Id CellOf(Id facet) const;
    Vec3 Position(Id point);

    /// Returns a point's value as a double that compares with the isovalue as the sample does. So a
    /// 64-bit integer that merely rounds to the isovalue does not seem to be a tie. A label is
    /// half a unit above the isovalue that stands for it, and half a unit below any other.
    double Value(Id point, double isovalue) const
    {
      if (const Lattice* lattice = this->OnLattice; lattice && lattice->HoldsLabels)
      {
        return isovalue +
          (LabelAt(lattice->Values, point) == lattice->LabelFor(isovalue) ? 0.5 : -0.5);
      }
      const double value =
        this->OnMesh ? this->OnMesh->Value(point, isovalue) : this->OnLattice->Values.At(point);
      return value == isovalue && this->IsRounded(point, value) ? std::nextafter(value, HUGE_VAL)
                                                                : value;
    }

    std::vector<Id> Points; // in order round the current facet, as in FacetCornersOf

  private:
    /// Sets Points to those of a facet.
    void Read(Id facet);

    /// Returns whether `value`, read for `point`, lost something in becoming a double.
    bool IsRounded(Id point, double value) const;

    const Boundary& Owner;
    const Lattice* OnLattice; // exactly one of this and OnMesh is set
    const Mesh* OnMesh;
    Hidden Ghosts;

    /// For each facet of a lattice's cell, the offsets from the cell's first sample to its corners.
    std::array<std::array<Id, 4>, 6> Steps{};
    std::vector<Term> Terms; // scratch memory for Mesh::Position
  };

private:
  /// Fills ByMin and ByMax.
  void IndexRuns(const Grid& grid, Executor& executor);

  /// Fills ByLabel.
  void IndexLabels(const Grid& lattice, Executor& executor);

  Id Count() const { return this->OfMesh ? this->OfMesh->Count() : Size(this->OfLattice); }

  std::shared_ptr<const FacetList> OfMesh;
  std::vector<Id> OfLattice; // coded as by FindOpenFacets

  /// The least and the greatest value of each run, paired with its number, in ascending order.
  std::vector<std::pair<double, Id>> ByMin, ByMax;

  /// In place of those for a lattice of labels: each label with each run that has it, ascending.
  std::vector<std::pair<Label, Id>> ByLabel;
};

} // namespace fastcontour

#endif
