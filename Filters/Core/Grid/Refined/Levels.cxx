// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Grid/Refined/Levels.h"

#include <numeric>
#include <string>

namespace fastcontour
{
namespace
{

/// How far a block's corners may lie from the lattice of its level, in cells. Files give origins
/// and spacings to six or seven digits.
constexpr double MostMisalignment = 0.2;

/// Positions must be exact as doubles.
constexpr double MostUnits = 0x1p51;

InputError BadBlock(const BlockShape& shape, const std::string& fault)
{
  return InputError("Cannot stitch the levels of the AMR dataset: block " +
    std::to_string(shape.Number) + " " + fault + ". Correct that, or turn StitchLevels off.");
}

Vec3 AsVector(const Index3& index)
{
  return { static_cast<double>(index[0]), static_cast<double>(index[1]),
    static_cast<double>(index[2]) };
}

Id RoundedDown(Id number, Id step)
{
  return number - (number % step + step) % step;
}

double CellSizeOf(const BlockShape& shape)
{
  double size = 1;
  for (int a = 0; a < shape.Dimension; ++a)
  {
    size *= Length(shape.Steps[a]);
  }
  return size;
}

} // namespace

IndexBox RoundedOutwards(const IndexBox& box, const Index3& step)
{
  IndexBox rounded{};
  for (int a = 0; a < 3; ++a)
  {
    rounded.Begin[a] = RoundedDown(box.Begin[a], step[a]);
    rounded.End[a] = -RoundedDown(-box.End[a], step[a]);
  }
  return rounded;
}

IndexBox PlacedBlock::CellsIn(const IndexBox& units) const
{
  const IndexBox own = RoundedOutwards(units.Within(this->Own), this->Step);
  return { this->CellAt(own.Begin), this->CellAt(own.End) };
}

Levels::Levels(const std::vector<BlockShape>& shapes)
  : Dimension(static_cast<int>(shapes.front().Dimension))
  , Blocks(shapes.size())
{
  this->FindLevels(shapes);
  std::vector<BoxTree::Item> boxes;
  for (Id b = 0; b < Size(shapes); ++b)
  {
    this->Place(shapes[b], this->Blocks[b]);
    if (const IndexBox& own = this->Blocks[b].Own; !own.IsEmpty())
    {
      boxes.push_back({ { AsVector(own.Begin), AsVector(own.End) }, b });
    }
  }
  this->Boxes.emplace(std::move(boxes));
  for (int level = 1; level < Size(this->Steps); ++level)
  {
    for (Id b = 0; b < Size(shapes); ++b)
    {
      if (this->Blocks[b].Level == level)
      {
        this->StripPartialLayers(b);
      }
    }
  }
  for (Id b = 0; b < Size(shapes); ++b)
  {
    PlacedBlock& block = this->Blocks[b];
    for (const Id other : this->Neighbours(b))
    {
      if (this->Outranks(other, b) && !block.Own.Within(this->Blocks[other].Own).IsEmpty())
      {
        block.Covers.push_back(other);
      }
      if (this->Blocks[other].Level > block.Level)
      {
        block.Finer.push_back(other);
      }
    }
  }
  for (Id b = 0; b < Size(shapes); ++b)
  {
    this->CheckCovers(b, shapes);
  }
}

void Levels::FindLevels(const std::vector<BlockShape>& shapes)
{
  for (const BlockShape& shape : shapes)
  {
    if (shape.Dimension != this->Dimension)
    {
      throw BadBlock(shape,
        "is " + std::to_string(shape.Dimension) + "D, but block " +
          std::to_string(shapes.front().Number) + " is " + std::to_string(this->Dimension) + "D");
    }
    if (!(CellSizeOf(shape) > 0))
    {
      throw BadBlock(shape, "has a spacing of zero");
    }
  }
  std::vector<Id> order(shapes.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
    [&](Id a, Id b) { return CellSizeOf(shapes[a]) > CellSizeOf(shapes[b]); });

  // Each level's cells to one of the coarsest, along each axis.
  std::vector<Vec3> refinements{ Vec3{ 1, 1, 1 } };
  const BlockShape& coarsest = shapes[order.front()];
  for (const Id b : order)
  {
    Vec3 refinement = refinements.back();
    for (int a = 0; a < this->Dimension; ++a)
    {
      const double ratio = Length(coarsest.Steps[a]) / Length(shapes[b].Steps[a]) / refinement[a];
      if (std::abs(ratio - std::round(ratio)) > 1e-3 * ratio)
      {
        throw BadBlock(shapes[b], "has a spacing that does not divide that of the level above it");
      }
      if ((refinement[a] *= std::round(ratio)) > MostUnits)
      {
        throw BadBlock(shapes[b], "is more than 2^51 times as fine as the coarsest");
      }
    }
    if (refinement != refinements.back())
    {
      refinements.push_back(refinement);
    }
    this->Blocks[b].Level = static_cast<int>(refinements.size()) - 1;
  }
  for (const Vec3& refinement : refinements)
  {
    Index3& step = this->Steps.emplace_back();
    for (int a = 0; a < 3; ++a)
    {
      step[a] = 2 * std::llround(refinements.back()[a] / refinement[a]);
    }
  }
  this->Origin = coarsest.Corner;
  for (int a = 0; a < this->Dimension; ++a)
  {
    this->Unit[a] = (0.5 / refinements.back()[a]) * coarsest.Steps[a];
  }
}

void Levels::Place(const BlockShape& shape, PlacedBlock& block) const
{
  block.Cells = shape.Cells;
  block.Step = this->Steps[block.Level];
  double longestEdge = 0;
  for (int a = 0; a < this->Dimension; ++a)
  {
    const Vec3 edge = static_cast<double>(block.Step[a]) * this->Unit[a];
    const double cells = Dot(shape.Corner - this->Origin, edge) / Dot(edge, edge);
    const auto length = static_cast<double>(shape.Cells[a]);
    if (!((std::abs(cells) + length) * static_cast<double>(block.Step[a]) < 4 * MostUnits))
    {
      throw BadBlock(shape, "lies too many of the finest cells away from the others");
    }
    if (length * Length(shape.Steps[a] - edge) > MostMisalignment * Length(edge))
    {
      throw BadBlock(shape, "has other axes or another spacing than its level");
    }
    if (std::abs(cells - std::round(cells)) > MostMisalignment)
    {
      throw BadBlock(shape, "has an origin that is off the lattice of its level");
    }
    block.Corner[a] = std::llround(cells) * block.Step[a];
    longestEdge = std::max(longestEdge, Length(edge));
  }
  if (Length(this->ToWorld(block.Corner) - shape.Corner) > longestEdge)
  {
    throw BadBlock(shape, "does not lie in the plane of the others");
  }
  block.Own = { block.PointAt(shape.Own.Begin), block.PointAt(shape.Own.End) };
}

std::vector<Id> Levels::Neighbours(Id block) const
{
  const IndexBox& own = this->Blocks[block].Own;
  std::vector<Id> found;
  this->Boxes->Any({ AsVector(own.Begin), AsVector(own.End) },
    [&](Id other)
    {
      if (other != block && !own.IsEmpty() &&
        !own.Grown(1, 1).Within(this->Blocks[other].Own).IsEmpty())
      {
        found.push_back(other);
      }
      return false;
    });
  return found;
}

void Levels::StripPartialLayers(Id block)
{
  PlacedBlock& fine = this->Blocks[block];
  const std::vector<Id> neighbours = this->Neighbours(block);
  IndexBox stripped = fine.Own;
  for (int side = 0; side < 2 * this->Dimension; ++side)
  {
    const int a = side / 2;
    const bool isEnd = side % 2 == 1;
    const Id face = isEnd ? fine.Own.End[a] : fine.Own.Begin[a];
    IndexBox beyond = fine.Own;
    beyond.End[a] = (beyond.Begin[a] = isEnd ? face : face - 1) + 1;

    int coarser = -1; // the finest level whose cells the face may cut
    bool goesOn = false;
    for (const Id number : neighbours)
    {
      const PlacedBlock& other = this->Blocks[number];
      const bool isBeyond = !beyond.Within(other.Own).IsEmpty();
      const bool overlaps = !fine.Own.Within(other.Own).IsEmpty();
      goesOn = goesOn || (other.Level >= fine.Level && isBeyond && !overlaps);
      if (other.Level < fine.Level && overlaps && (isBeyond || other.Level == fine.Level - 1))
      {
        coarser = std::max(coarser, other.Level);
      }
    }
    if (coarser >= 0 && !goesOn)
    {
      const Id step = this->Steps[coarser][a];
      (isEnd ? stripped.End : stripped.Begin)[a] =
        isEnd ? RoundedDown(face, step) : -RoundedDown(-face, step);
    }
  }
  fine.Own = stripped.IsEmpty() ? fine.Own : stripped;
}

void Levels::CheckCovers(Id block, const std::vector<BlockShape>& shapes) const
{
  const PlacedBlock& coarse = this->Blocks[block];
  for (const Id cover : coarse.Covers)
  {
    const IndexBox hidden = this->Blocks[cover].Own.Within(coarse.Own);
    const IndexBox whole = RoundedOutwards(hidden, coarse.Step);
    if (whole == hidden)
    {
      continue;
    }
    // Other blocks must hide the rest. Take each from what is left, until nothing is.
    std::vector<IndexBox> left{ whole };
    for (const Id other : coarse.Covers)
    {
      for (IndexBox box : std::exchange(left, {}))
      {
        const IndexBox common = box.Within(this->Blocks[other].Own);
        for (int a = 0; a < 3 && !common.IsEmpty(); ++a)
        {
          left.emplace_back(box).End[a] = common.Begin[a];
          left.emplace_back(box).Begin[a] = common.End[a];
          box.End[a] = common.End[a];
          box.Begin[a] = common.Begin[a];
        }
        if (common.IsEmpty() && !box.IsEmpty())
        {
          left.push_back(box);
        }
      }
    }
    if (std::any_of(left.begin(), left.end(), [](const IndexBox& box) { return !box.IsEmpty(); }))
    {
      throw BadBlock(shapes[cover],
        "refines only a part of a cell of block " + std::to_string(shapes[block].Number));
    }
  }
}

Id Levels::BlockAt(const Index3& unit, Id guess) const
{
  constexpr Id mostCoversToTry = 16; // more take longer than the search of the tree
  const auto holds = [&](Id block) { return this->Blocks[block].Own.Holds(unit); };
  if (guess >= 0 && holds(guess))
  {
    const std::vector<Id>& covers = this->Blocks[guess].Covers;
    if (Size(covers) <= mostCoversToTry && std::none_of(covers.begin(), covers.end(), holds))
    {
      return guess;
    }
  }
  Id best = -1;
  const Vec3 middle = AsVector(unit) + Vec3{ 0.5, 0.5, 0.5 };
  this->Boxes->Any({ middle, middle },
    [&](Id block)
    {
      best = holds(block) && (best < 0 || this->Outranks(block, best)) ? block : best;
      return false;
    });
  return best;
}

Vec3 Levels::ToWorld(const Index3& position) const
{
  return this->Origin + this->Unit * AsVector(position);
}

} // namespace fastcontour
