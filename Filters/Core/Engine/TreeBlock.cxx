// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Engine/TreeBlock.h"

#include "Core/Base/Hash.h"
#include "Core/Base/IndexBox.h"
#include "Core/Engine/Checks.h"

#include <unordered_set>

namespace fastcontour
{
namespace
{

/// Returns a forest with no trees yet. Throws InputError unless the lattice of roots is sound.
Forest FrameOf(const TreeGridInput& grid)
{
  BlockInput roots;
  roots.Lattice = grid.Roots;
  roots.PointCount = IndexBox{ {}, grid.Roots.Dimensions }.Volume();
  const Lattice lattice = CheckLatticeAsGiven(roots);
  Forest forest;
  forest.Dimension = lattice.Dimension();
  forest.BranchFactor = grid.BranchFactor;
  forest.WorldAxes = { 0, 1, 2 };
  std::stable_partition(forest.WorldAxes.begin(), forest.WorldAxes.end(),
    [&](int axis) { return lattice.Dimensions[axis] > 1; });
  for (int a = 0; a < 3; ++a)
  {
    forest.Ticks[a] = lattice.Ticks[forest.WorldAxes[a]];
  }
  if (forest.Dimension == 0 || grid.BranchFactor < 2 || grid.BranchFactor > 3)
  {
    throw InputError("The hyper tree grid needs two or more points along some axis, and a branch "
                     "factor of 2 or 3.");
  }
  return forest;
}

/// Adds the trees of a grid to `forest`, and returns one more than the greatest id of a node.
Id ReadTrees(const BlockInput& source, Id block, Forest& forest)
{
  const TreeGridInput& grid = *source.Trees;
  const TreeArrays arrays = grid.Read();
  const Array table = arrays.Trees.As(ScalarType::Int64);
  const Array cells = arrays.Cells.As(ScalarType::Int64);
  const Array refined = arrays.IsRefined.As(ScalarType::UInt8);
  const Array mask = grid.Mask ? grid.Mask->As(ScalarType::UInt8) : Array();
  const auto isSet = [](const Array& flags, Id i, std::uint8_t bits)
  { return i < flags.Count && (static_cast<const std::uint8_t*>(flags.Data)[i] & bits) != 0; };
  const Array* ghosts = FindGhosts(source, true);

  const IndexBox roots{ {}, forest.Roots() };
  Id tuples = 0;
  std::vector<Id> depths; // of the current tree's nodes; -1 for those that are left out
  forest.Nodes.reserve(cells.Count);
  for (Id t = 0, node = 0, flag = 0; t < table.Count; ++t)
  {
    const Id* row = static_cast<const Id*>(table.Data) + 5 * t;
    Tree tree{ {}, 0, 0, block, 1 };
    for (int a = 0; a < forest.Dimension; ++a)
    {
      tree.Place[a] = row[forest.WorldAxes[a]];
    }
    depths.assign(1, 0);
    Id kept = 1;
    for (Id i = 0; node < row[3]; ++i, ++node)
    {
      const Id cell = cells.Ids()[node];
      const bool isRefined = flag < row[4] && isSet(refined, flag++, 1);
      if (cell < 0 || i >= Size(depths) || !roots.Holds(tree.Place))
      {
        throw InputError("Tree " + std::to_string(t) +
          " of the hyper tree grid is malformed: it "
          "lies outside the grid, or has a cell with no global index.");
      }
      const Id depth = depths[i];
      const bool descends =
        isRefined && depth >= 0 && depth < grid.DepthLimit && !isSet(mask, cell, 1);
      depths.insert(depths.end(), isRefined ? forest.Children() : 0, descends ? depth + 1 : -1);
      if (depth >= 0)
      {
        forest.Nodes.push_back({ cell,
          descends ? std::exchange(kept, kept + forest.Children())
                   : (isSet(mask, cell, 1) ? TreeNode::Masked : TreeNode::Leaf) });
        tuples =
          forest.Nodes.back().FirstChild == TreeNode::Leaf ? std::max(tuples, cell + 1) : tuples;
        tree.Depth = depth;
        tree.IsOwn = depth == 0 && ghosts && isSet(*ghosts, cell, GhostCellBit) ? 0 : tree.IsOwn;
        ++tree.Nodes;
      }
    }
    if (tree.Nodes != kept)
    {
      throw InputError("Tree " + std::to_string(t) + " of the hyper tree grid lacks some cells.");
    }
    forest.Trees.push_back(tree);
  }
  return tuples;
}

/// Appends to `to` the trees of `from` for which `isWanted(tree)` holds.
template <typename IsWanted>
void CopyTrees(const Forest& from, Forest& to, IsWanted&& isWanted)
{
  auto nodes = from.Nodes.begin();
  for (const Tree& tree : from.Trees)
  {
    if (isWanted(tree))
    {
      to.Trees.push_back(tree);
      to.Nodes.insert(to.Nodes.end(), nodes, nodes + tree.Nodes);
    }
    nodes += tree.Nodes;
  }
}

/// Adds the trees of other ranks that touch this rank's. They go before any ghost copies of them.
void BorrowNeighbours(Forest& forest, Ranks& ranks)
{
  const IndexBox roots{ {}, forest.Roots() };
  std::unordered_set<Id> ownPlaces;
  for (const Tree& tree : forest.Trees)
  {
    if (tree.IsOwn != 0)
    {
      ownPlaces.insert(roots.OffsetOf(tree.Place));
    }
  }
  const auto touches = [&](const Tree& tree, bool ownPlace)
  {
    bool found = false;
    IndexBox::Of(tree.Place)
      .Grown(1, 1)
      .Within(roots)
      .ForEach([&](const Index3& place)
        { found |= (ownPlaces.count(roots.OffsetOf(place)) > 0) == ownPlace; });
    return found;
  };
  Forest border;
  CopyTrees(
    forest, border, [&](const Tree& tree) { return tree.IsOwn != 0 && touches(tree, false); });
  border.Trees = ranks.Share(std::move(border.Trees)).All;
  border.Nodes = ranks.Share(std::move(border.Nodes)).All;
  Forest held;
  held.Trees.swap(forest.Trees);
  held.Nodes.swap(forest.Nodes);
  CopyTrees(held, forest, [](const Tree& tree) { return tree.IsOwn != 0; });
  for (Tree& tree : border.Trees)
  {
    tree.IsOwn = 0;
  }
  CopyTrees(border, forest,
    [&](const Tree& tree)
    {
      return roots.Holds(tree.Place) && ownPlaces.count(roots.OffsetOf(tree.Place)) == 0 &&
        touches(tree, true);
    });
  CopyTrees(held, forest, [](const Tree& tree) { return tree.IsOwn == 0; });
}

std::uint64_t HashOf(const Forest& forest, Executor& executor)
{
  const auto hashOf = [&](const auto& items)
  { return HashBytes(items.data(), Size(items) * Id{ sizeof(items[0]) }, executor); };
  return hashOf(std::vector<std::uint64_t>{ hashOf(forest.Trees), hashOf(forest.Nodes),
    hashOf(forest.WorldAxes), hashOf(forest.Ticks[0]), hashOf(forest.Ticks[1]),
    hashOf(forest.Ticks[2]), static_cast<std::uint64_t>(forest.BranchFactor) });
}

} // namespace

void TreeBlock::Update(const BlockInput& source, const Array* scalars, int component,
  bool reachesBoundary, Ranks& ranks, Executor& executor)
{
  const Shared<Id> holders = ranks.Share(std::vector<Id>{ 0 }); // one for each rank
  Forest forest = scalars ? FrameOf(*source.Trees) : Forest();
  const Id tuples = scalars ? ReadTrees(source, holders.FirstOwn, forest) : 0;
  if (!ranks.IsAlone())
  {
    BorrowNeighbours(forest, ranks);
  }
  if (const std::uint64_t layout = HashOf(forest, executor) + (reachesBoundary ? 1 : 0);
      layout != this->Layout)
  {
    *this = TreeBlock();
    this->Mesh = std::make_shared<const Seam>(
      forest.Trees.empty() ? Seam() : BuildDualGrid(forest, reachesBoundary, executor));
    this->Layout = layout;
  }

  std::vector<ArrayOffer> offers(scalars ? 1 : 0, { &source.CellArrays, scalars });
  this->Carried = Concatenate(AgreeOnArrays(offers, ranks));
  std::vector<SeamChannel> channels;
  const auto requireLength = [&](const Array& array)
  {
    if (array.Count < tuples)
    {
      throw InputError("The length of " + array.Quoted() + " is " + std::to_string(array.Count) +
        " tuples, but the hyper tree grid's cells need " + std::to_string(tuples) +
        ": give it one tuple for each, or remove it.");
    }
  };
  if (scalars)
  {
    requireLength(*scalars);
    const Array column = scalars->Column(component);
    channels.push_back({ ScalarType::Float64, 1, Role::Values,
      [column, values = *column.AsField(0)](Id /*block*/, const Probe& probe, void* tuple)
      { *static_cast<double*>(tuple) = values.At(probe.Cell); } });
  }
  for (const Id position : this->Carried)
  {
    const Array& array = source.CellArrays[position];
    requireLength(array);
    channels.push_back({ *array.Type, array.Components, array.Use,
      [plain = array.As(*array.Type), bytes = array.Components * SizeOf(*array.Type)](
        Id /*block*/, const Probe& probe, void* tuple)
      { std::memcpy(tuple, static_cast<const char*>(plain.Data) + probe.Cell * bytes, bytes); } });
  }
  std::vector<Id> ownBlocks(holders.All.size(), -1);
  ownBlocks[holders.FirstOwn] = 0;
  this->StandIn = DescribeSeam(
    this->Mesh, std::max(forest.Dimension, 1), source, HashNumber(this->Layout + source.Number));
  this->StandIn.StandIn->FileSuffix = "";
  std::vector<Array>& arrays = this->StandIn.PointArrays =
    ReadChannels({ this->Mesh.get() }, channels, ownBlocks, ranks, executor).front();
  if (!arrays.empty())
  {
    arrays.front() = StampedByContent(arrays.front());
  }
}

} // namespace fastcontour
