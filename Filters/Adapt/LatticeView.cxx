// SPDX-License-Identifier: BSD-3-Clause
#include "Adapt/LatticeView.h"

#include <vtkDataArray.h>
#include <vtkImageData.h>
#include <vtkMatrix3x3.h>
#include <vtkRectilinearGrid.h>
#include <vtkStructuredGrid.h>

#include <string>

namespace fastcontour
{
namespace
{

Lattice WithExtent(const int* extent)
{
  Lattice lattice;
  for (Id a = 0; a < 3; ++a)
  {
    lattice.First[a] = extent[2 * a];
    lattice.Dimensions[a] = Id{ extent[2 * a + 1] } - extent[2 * a] + 1;
  }
  return lattice;
}

Lattice ViewImage(vtkImageData* image)
{
  Lattice lattice = WithExtent(image->GetExtent());
  lattice.Origin = Vec3::From(image->GetOrigin());
  const double* direction = image->GetDirectionMatrix()->GetData();
  for (int a = 0; a < 3; ++a)
  {
    lattice.Axes[a] =
      image->GetSpacing()[a] * Vec3{ direction[a], direction[3 + a], direction[6 + a] };
    if (!IsFinite(lattice.Axes[a]) || !IsFinite(lattice.Origin))
    {
      throw InputError("The image's origin, spacing or direction is not finite: correct it.");
    }
  }
  return lattice;
}

Lattice ViewRectilinear(vtkRectilinearGrid* grid)
{
  Lattice lattice = WithExtent(grid->GetExtent());
  const std::array<vtkDataArray*, 3> ticks{ grid->GetXCoordinates(), grid->GetYCoordinates(),
    grid->GetZCoordinates() };
  for (int a = 0; a < 3; ++a)
  {
    const std::string name = std::string("The grid's ") + "XYZ"[a] + " coordinates ";
    if (!ticks[a] || ticks[a]->GetNumberOfTuples() != lattice.Dimensions[a])
    {
      throw InputError(name + "have the wrong length: give " +
        std::to_string(lattice.Dimensions[a]) + ", one for each layer of points.");
    }
    for (Id i = 0; i < lattice.Dimensions[a]; ++i)
    {
      lattice.Ticks[a].push_back(ticks[a]->GetComponent(i, 0));
      if (!std::isfinite(lattice.Ticks[a].back()))
      {
        throw InputError(name + "are not all finite: correct them.");
      }
    }
  }
  return lattice;
}

Lattice ViewCurvilinear(vtkStructuredGrid* grid)
{
  Lattice lattice = WithExtent(grid->GetExtent());
  const Id points = lattice.Dimensions[0] * lattice.Dimensions[1] * lattice.Dimensions[2];
  if (grid->GetNumberOfPoints() != points)
  {
    throw InputError("The grid has " + std::to_string(grid->GetNumberOfPoints()) +
      " points, but its extent takes " + std::to_string(points) + ": make them agree.");
  }
  return lattice;
}

/// Moves the axes that have one sample to the end. Sample and cell ids stay as they are.
Lattice Compacted(Lattice lattice)
{
  for (const int a : { 0, 1, 0 })
  {
    if (lattice.Dimensions[a] == 1 && lattice.Dimensions[a + 1] > 1)
    {
      std::swap(lattice.Dimensions[a], lattice.Dimensions[a + 1]);
      std::swap(lattice.Axes[a], lattice.Axes[a + 1]);
      std::swap(lattice.First[a], lattice.First[a + 1]);
      std::swap(lattice.Ticks[a], lattice.Ticks[a + 1]);
    }
  }
  return lattice;
}

} // namespace

std::optional<Lattice> ViewLattice(vtkDataSet* data)
{
  if (auto* image = vtkImageData::SafeDownCast(data))
  {
    return Compacted(ViewImage(image));
  }
  if (auto* grid = vtkRectilinearGrid::SafeDownCast(data))
  {
    return Compacted(ViewRectilinear(grid));
  }
  if (auto* grid = vtkStructuredGrid::SafeDownCast(data))
  {
    return Compacted(ViewCurvilinear(grid));
  }
  return {};
}

} // namespace fastcontour
