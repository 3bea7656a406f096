// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Boundary_h
#define fastcontour_Boundary_h

#include "Core/Grid/Boundary/FacetList.h"
#include "Core/Grid/Grid.h"

namespace fastcontour
{

/// Whether some cell may be hidden, or have a corner that is hidden or not finite.
bool HasHoles(const Grid& grid, Executor& executor);

/**
 * The facets that no other cell of the mesh cancels. Coincident points with one value count as one.
 * Where cells do not conform, as at hanging nodes, both sides are there.
 */
FacetList FindOpenFacets(const Mesh& mesh, Executor& executor);

/// The same for a lattice: 8 * the cell's first sample + the facet's place in RoundFacetsOf.
std::vector<Id> FindOpenFacets(const Lattice& lattice, Executor& executor);

/// The facets round a grid and round its holes, in short runs that are indexed by their values.
class Boundary
{
public:
  static constexpr Id RunLength = 64;

  /// `open` is what FindOpenFacets gave for a mesh.
  Boundary(const Grid& grid, std::shared_ptr<const FacetList> open, Executor& executor);

  /// In ascending order, the runs that have a value that is inside; or one that is outside.
  std::vector<Id> Select(double isovalue, bool outside) const;

  std::size_t MemorySize() const;

  /// Reads one facet at a time.
  class Reader
  {
  public:
    /// It skips the facets of `ghosts`.
    Reader(const Boundary& boundary, const Grid& grid, const Hidden& ghosts);

    /// Calls `visit(facet)` for each of a run, with Points set.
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

    Id CellOf(Id facet) const;
    Vec3 Position(Id point);

    /// It compares with the isovalue as the sample does.
    double Value(Id point, double isovalue) const
    {
      const double value =
        this->OnMesh ? this->OnMesh->Value(point, isovalue) : this->OnLattice->Values.At(point);
      return value == isovalue && this->IsRounded(point, value) ? std::nextafter(value, HUGE_VAL)
                                                                : value;
    }

    std::vector<Id> Points; // round the facet, as in RoundFacetsOf

  private:
    void Read(Id facet);
    bool IsRounded(Id point, double value) const;

    const Boundary& Owner;
    const Lattice* OnLattice;
    const Mesh* OnMesh;
    Hidden Ghosts;
    std::array<std::array<Id, 4>, 6> Steps{}; // to the corners of a lattice's facets
    std::vector<Term> Terms;
  };

private:
  Id Count() const { return this->OfMesh ? this->OfMesh->Count() : Size(this->OfLattice); }

  std::shared_ptr<const FacetList> OfMesh;
  std::vector<Id> OfLattice;
  std::vector<std::pair<double, Id>> ByMin, ByMax; // each run's value and number, ascending
};

} // namespace fastcontour

#endif
