// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Grid/Boundary/Boundary.h"

#include <atomic>

namespace fastcontour
{
namespace
{

/// Grows `range` by a point's value. An extra point counts with the values of all its nodes, since
/// it is always on the same side as one of them: see Mesh::StaysClosed.
void GrowByPoint(const Mesh& mesh, Id point, std::vector<Term>& terms, Interval& range)
{
  terms.assign(point < mesh.Values.Count ? 1 : 0, { point, 1 });
  if (terms.empty())
  {
    mesh.General->AppendTerms(point, *mesh.Topology, mesh.Weights, terms);
  }
  for (const Term& term : terms)
  {
    range.Grow(mesh.Values.At(term.Node));
  }
}

bool HoldsLabels(const Grid& grid)
{
  const auto* lattice = std::get_if<Lattice>(&grid);
  return lattice && lattice->HoldsLabels;
}

} // namespace

bool HasHoles(const Grid& grid, Executor& executor)
{
  std::atomic<bool> found{ std::visit(
    [](const auto& view) { return view.HiddenCells || view.HiddenPoints; }, grid) };
  const Field values = std::visit([](const auto& view) { return view.Values; }, grid);
  const bool isKnown = found || values.Type < ScalarType::Float32 || HoldsLabels(grid);
  executor.ForRanges(isKnown ? 0 : values.Count, 8 * LightGrain,
    [&](Id begin, Id end)
    {
      values.Dispatch(
        [&](auto samples)
        {
          Id holes = 0;
          for (Id i = begin; i < end; ++i)
          {
            holes += !IsFiniteSample(samples[i]);
          }
          if (holes > 0)
          {
            found = true;
          }
        });
    });
  return found;
}

Boundary::Boundary(const Grid& grid, std::shared_ptr<const FacetList> open, Executor& executor)
  : OfMesh(std::move(open))
{
  if (const auto* lattice = std::get_if<Lattice>(&grid))
  {
    this->OfLattice = FindOpenFacets(*lattice, executor);
  }
  this->IndexRuns(grid, executor);
}

Boundary::Boundary(const Grid& lattice, std::vector<Id> facets, Executor& executor)
  : OfLattice(std::move(facets))
{
  this->IndexRuns(lattice, executor);
}

void Boundary::IndexLabels(const Grid& lattice, Executor& executor)
{
  constexpr Id runsPerTask = 256;
  const Id runs = CeilDiv(this->Count(), RunLength);
  std::vector<std::vector<std::pair<Label, Id>>> lists(CeilDiv(runs, runsPerTask));
  executor.ForRanges(runs, runsPerTask,
    [&](Id begin, Id end)
    {
      Reader reader(*this, lattice, {});
      std::vector<std::pair<Label, Id>>& list = lists[begin / runsPerTask];
      for (Id run = begin; run < end; ++run)
      {
        reader.ForEach(run,
          [&](Id /*facet*/)
          {
            for (const Id point : reader.Points)
            {
              const std::optional<Label> label = LabelAt(std::get<Lattice>(lattice).Values, point);
              if (label && (list.empty() || list.back() != std::pair(*label, run)))
              {
                list.emplace_back(*label, run);
              }
            }
          });
      }
      std::sort(list.begin(), list.end());
      list.erase(std::unique(list.begin(), list.end()), list.end());
    });
  this->ByLabel = Concatenate(std::move(lists));
  std::sort(this->ByLabel.begin(), this->ByLabel.end());
}

void Boundary::IndexRuns(const Grid& grid, Executor& executor)
{
  if (HoldsLabels(grid))
  {
    this->IndexLabels(grid, executor);
    return;
  }
  const auto* mesh = std::get_if<Mesh>(&grid);
  const Id runs = CeilDiv(this->Count(), RunLength);
  this->ByMin.resize(runs);
  this->ByMax.resize(runs);
  executor.ForRanges(runs, 256,
    [&](Id begin, Id end)
    {
      Reader reader(*this, grid, {});
      std::vector<Term> terms;
      for (Id run = begin; run < end; ++run)
      {
        Interval range;
        reader.ForEach(run,
          [&](Id /*facet*/)
          {
            for (const Id point : reader.Points)
            {
              mesh ? GrowByPoint(*mesh, point, terms, range) : range.Grow(reader.Value(point, NAN));
            }
          });
        this->ByMin[run] = { range.Min, run };
        this->ByMax[run] = { range.Max, run };
      }
    });
  std::sort(this->ByMin.begin(), this->ByMin.end());
  std::sort(this->ByMax.begin(), this->ByMax.end());
}

std::vector<Id> Boundary::Select(const Grid& grid, double isovalue, bool outside) const
{
  std::vector<Id> runs;
  if (HoldsLabels(grid))
  {
    const Label label = std::get<Lattice>(grid).LabelFor(isovalue);
    for (auto entry =
           std::lower_bound(this->ByLabel.begin(), this->ByLabel.end(), std::pair(label, Id{ 0 }));
         !outside && entry != this->ByLabel.end() && entry->first == label; ++entry)
    {
      runs.push_back(entry->second);
    }
    for (Id run = 0; outside && run * RunLength < this->Count(); ++run)
    {
      runs.push_back(run);
    }
    return runs;
  }
  const auto& list = outside ? this->ByMin : this->ByMax;
  const auto split = std::lower_bound(list.begin(), list.end(), std::pair(isovalue, Id{ 0 }));
  std::transform(outside ? list.begin() : split, outside ? split : list.end(),
    std::back_inserter(runs), [](const std::pair<double, Id>& entry) { return entry.second; });
  std::sort(runs.begin(), runs.end());
  return runs;
}

std::size_t Boundary::MemorySize() const
{
  return Bytes(this->OfLattice, this->ByMin, this->ByMax, this->ByLabel) +
    (this->OfMesh ? this->OfMesh->MemorySize() : 0);
}

Boundary::Reader::Reader(const Boundary& boundary, const Grid& grid, const Hidden& ghosts)
  : Owner(boundary)
  , OnLattice(std::get_if<Lattice>(&grid))
  , OnMesh(std::get_if<Mesh>(&grid))
  , Ghosts(ghosts)
{
  if (!this->OnLattice)
  {
    return;
  }
  const std::array<Id, 8> corners = this->OnLattice->Corners({});
  const bool isMirrored = this->OnLattice->IsMirrored();
  auto* steps = this->Steps.data();
  for (const std::string& digits : FacetCornersOf(LatticeShape(this->OnLattice->Dimension())))
  {
    this->Points.resize(digits.size());
    for (Id c = 0; c < Size(digits); ++c)
    {
      (*steps)[isMirrored ? 3 - c : c] = corners[digits[c] - '0'] - corners[0];
    }
    ++steps;
  }
}

void Boundary::Reader::Read(Id facet)
{
  if (this->OnMesh)
  {
    const Range<const std::uint32_t> points = (*this->Owner.OfMesh)[facet];
    this->Points.assign(points.begin(), points.end());
    return;
  }
  const Id code = this->Owner.OfLattice[facet];
  for (Id c = 0; c < Size(this->Points); ++c)
  {
    this->Points[c] = (code >> 3) + this->Steps[code & 7][c];
  }
}

bool Boundary::Reader::IsRounded(Id point, double value) const
{
  const Field& values = this->OnMesh ? this->OnMesh->Values : this->OnLattice->Values;
  return (!this->OnMesh || !this->OnMesh->General) && // general cells are cut in doubles
    values.Dispatch([&](auto samples)
      { return samples[point] != static_cast<ValueOf<decltype(samples)>>(value); });
}

Id Boundary::Reader::CellOf(Id facet) const
{
  return this->OnMesh ? this->Owner.OfMesh->Cells[facet]
                      : Flatten(this->OnLattice->SampleIndex(this->Owner.OfLattice[facet] >> 3),
                          this->OnLattice->CellDimensions());
}

Vec3 Boundary::Reader::Position(Id point)
{
  return this->OnMesh ? this->OnMesh->Position(point, this->Terms)
                      : this->OnLattice->Position(this->OnLattice->SampleIndex(point));
}

} // namespace fastcontour
