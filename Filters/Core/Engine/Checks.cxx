// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Engine/Checks.h"

#include "Core/Grid/Lattice/Tiles.h"

#include <atomic>

namespace fastcontour
{
namespace
{

/// Returns the array that `choice` picks from `arrays`, or null if it picks none.
const Array* FindArray(const std::vector<Array>& arrays, const ArrayChoice& choice)
{
  const auto found = std::find_if(arrays.begin(), arrays.end(),
    [&](const Array& array)
    { return choice.Name.empty() ? array.IsActive : array.Name == choice.Name; });
  return found != arrays.end() ? &*found
                               : (choice.TakesFirst && !arrays.empty() ? &arrays.front() : nullptr);
}

/// Returns the message for a block that lacks the chosen array, which lists those that it has.
std::string WhyAbsent(const BlockInput& block, const ArrayChoice& choice)
{
  std::string names;
  for (const std::vector<Array>* arrays : { &block.PointArrays, &block.CellArrays })
  {
    for (const Array& array : *arrays)
    {
      names += (names.empty() ? "" : ", ") + array.Quoted() +
        (array.IsOnCells == choice.OnCells ? ""
            : array.IsOnCells              ? " on cells"
                                           : " on points");
    }
  }
  const std::string side = choice.OnCells ? "cell" : "point";
  return (choice.Name.empty() ? "The input has no active " + side + " scalars: "
                              : "The input has no " + side + " array '" + choice.Name + "': ") +
    (names.empty() ? "add an array to contour by."
                   : "contour by one of its arrays (" + names + ").");
}

void CheckLength(const Array& array, const BlockInput& block, bool onCells)
{
  const Id count = onCells ? block.CellCount : block.PointCount;
  if (array.Count != count && !block.Trees) // TreeBlock checks those
  {
    throw InputError("The length of " + array.Quoted() + " is " + std::to_string(array.Count) +
      " tuples, but the dataset has " + std::to_string(count) + (onCells ? " cells" : " points") +
      ": give it one tuple for each, or remove it.");
  }
}

/// Throws InputError unless the array holds numbers, has that component, and has the right length.
void CheckScalars(const Array& array, int component, const BlockInput& block)
{
  if (!array.Type)
  {
    throw InputError(
      "Cannot contour " + array.Quoted() + ", which holds no numbers: choose a numeric array.");
  }
  if (component < 0 || component >= array.Components)
  {
    throw InputError("Component " + std::to_string(component) + " of " + array.Quoted() +
      " is out of range: set ArrayComponent between 0 and " + std::to_string(array.Components - 1) +
      ".");
  }
  CheckLength(array, block, array.IsOnCells);
}

/// Returns a rectilinear grid's coordinates along one axis. Throws InputError unless they are
/// finite, and there is one for each layer of points.
std::vector<double> CheckTicks(const LatticeInput& input, int axis)
{
  const std::string name = std::string("The grid's ") + "XYZ"[axis] + " coordinates ";
  if (input.Ticks[axis].Count != input.Dimensions[axis])
  {
    throw InputError(name + "have the wrong length: give " +
      std::to_string(input.Dimensions[axis]) + ", one for each layer of points.");
  }
  std::vector<double> ticks(input.Dimensions[axis]);
  input.Ticks[axis].Column(0).AsField(0)->Read(0, Size(ticks), ticks.data());
  if (!std::all_of(ticks.begin(), ticks.end(), IsFiniteSample<double>))
  {
    throw InputError(name + "are not all finite: correct them.");
  }
  return ticks;
}

/// Returns whether all the `count` numbers of type Real at `data` are finite.
template <typename Real>
bool AreFinite(const void* data, Id count, Executor& executor)
{
  std::atomic<Id> nonFinite{ 0 };
  executor.ForRanges(count, 4 * LightGrain,
    [&, numbers = static_cast<const Real*>(data)](Id begin, Id end)
    {
      int found = 0;
      for (Id i = begin; i < end; ++i)
      {
        found += !std::isfinite(numbers[i]);
      }
      nonFinite += found;
    });
  return nonFinite == 0;
}

} // namespace

std::vector<const Array*> ChooseArrays(const Input& input, const ArrayChoice& choice)
{
  std::vector<const Array*> chosen;
  const BlockInput* lacking = nullptr;
  for (const BlockInput& block : input)
  {
    const bool isEmpty = block.PointCount == 0 || block.CellCount == 0;
    if (block.StandIn)
    {
      chosen.push_back(isEmpty ? nullptr : &block.PointArrays.front());
      continue;
    }
    const Array* onPoints = choice.OnCells ? nullptr : FindArray(block.PointArrays, choice);
    chosen.push_back(isEmpty ? nullptr : onPoints ? onPoints : FindArray(block.CellArrays, choice));
    if (chosen.back())
    {
      CheckScalars(*chosen.back(), choice.Component, block);
    }
    else if (!isEmpty && !lacking)
    {
      lacking = &block;
    }
  }
  const bool hasStandIns =
    std::any_of(input.begin(), input.end(), [](const BlockInput& block) { return block.StandIn; });
  if (lacking && !hasStandIns && std::count(chosen.begin(), chosen.end(), nullptr) == Size(chosen))
  {
    throw InputError(WhyAbsent(*lacking, choice));
  }
  return chosen;
}

void CheckLengths(const BlockInput& block)
{
  for (const bool onCells : { false, true })
  {
    for (const Array& array : onCells ? block.CellArrays : block.PointArrays)
    {
      CheckLength(array, block, onCells);
    }
  }
}

const Array* FindGhosts(const BlockInput& block, bool onCells)
{
  for (const Array& array : onCells ? block.CellArrays : block.PointArrays)
  {
    if (array.Use == Role::Ghosts && array.Type == ScalarType::UInt8)
    {
      CheckLength(array, block, onCells);
      return &array;
    }
  }
  return nullptr;
}

Lattice CheckLattice(const BlockInput& block)
{
  return CheckLatticeAsGiven(block).Compacted();
}

Lattice CheckLatticeAsGiven(const BlockInput& block)
{
  const LatticeInput& input = *block.Lattice;
  Lattice lattice;
  lattice.Dimensions = input.Dimensions;
  lattice.First = input.First;
  lattice.Origin = input.Origin;
  lattice.Axes = input.Axes;
  if (!IsFinite(input.Origin) || !std::all_of(input.Axes.begin(), input.Axes.end(), IsFinite))
  {
    throw InputError("The image's origin, spacing or direction is not finite: correct it.");
  }
  for (int a = 0; a < Size(input.Ticks); ++a)
  {
    lattice.Ticks[a] = CheckTicks(input, a);
  }
  const Id points = input.Dimensions[0] * input.Dimensions[1] * input.Dimensions[2];
  if (block.PointCount != points)
  {
    throw InputError("The grid has " + std::to_string(block.PointCount) +
      " points, but its extent takes " + std::to_string(points) + ": make them agree.");
  }
  return lattice;
}

std::vector<std::uint8_t> FindNonFinitePoints(
  const Coordinates& points, Id count, Executor& executor)
{
  if ((points.IsDouble ? AreFinite<double> : AreFinite<float>)(points.Data, 3 * count, executor))
  {
    return {};
  }
  std::vector<std::uint8_t> flags(count);
  executor.ForEach(count, LightGrain, [&](Id p) { flags[p] = !IsFinite(points[p]); });
  return flags;
}

const std::uint8_t* GhostFlagsOf(const BlockInput& block, bool onCells)
{
  const Array* ghosts = FindGhosts(block, onCells);
  return ghosts ? static_cast<const std::uint8_t*>(ghosts->Data) : nullptr;
}

Index3 TileCountsOf(const Grid& grid)
{
  const auto* lattice = std::get_if<Lattice>(&grid);
  if (!lattice || lattice->IsCurvilinear() || lattice->Dimension() != 3)
  {
    throw InputError("Patches are cut from 3D images and rectilinear grids only: use a contour "
                     "filter for this dataset.");
  }
  return Tiles(*lattice).Counts;
}

} // namespace fastcontour
