// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Grid/Refined/Forest.h"

#include "Core/Base/Buffer.h"
#include "Core/Base/Hash.h"
#include "Core/Base/IndexBox.h"

#include <deque>

namespace fastcontour
{
namespace
{

/// A node, with the nodes round it: those of its own depth, or else the coarser leaves there.
struct Neighbourhood
{
  std::array<std::int32_t, 27> Nodes; // with x fastest; -1 where there is no tree
  std::uint32_t Coarser;              // a bit for each of Nodes
  Index3 Low;                         // where the middle node starts, in units
  Id Edge;                            // its size, in units
};

/// A corner of a leaf that is the finest there, and the last of those that are as fine.
struct OwnVertex
{
  SeamBuilder::Cell Points; // of the leaf in each octant, or -1
  Index3 Position;
  Id Owner;
};

/// Walks the trees with each node's neighbours in hand. The unit is half of the finest leaf.
class DualGridBuilder
{
public:
  DualGridBuilder(const Forest& forest, bool reachesBoundary)
    : Source(forest)
    , Dimension(forest.Dimension)
    , ReachesBoundary(reachesBoundary)
    , Cells(forest.Dimension, this->IsMirrored())
  {
    this->TabulateNeighbours();
    this->PlaceNodes();
  }

  Seam Build(Executor& executor)
  {
    // Few trees are split into their branches, so that there are tasks for all threads.
    constexpr Id fewestTasks = 512;
    std::deque<Neighbourhood> branches;
    std::vector<Id> trees = this->OwnTrees;
    for (Id t = 0; Size(trees) < fewestTasks && t < Size(trees); ++t)
    {
      branches.push_back(this->RoundRoot(trees[t]));
    }
    trees.resize(branches.empty() ? trees.size() : 0);
    for (Id leaves = 0; leaves < Size(branches) && Size(branches) < fewestTasks;)
    {
      const Neighbourhood node = branches.front();
      branches.pop_front();
      const bool isLeaf = this->FirstChild[node.Nodes[this->Middle]] < 0;
      leaves = isLeaf ? leaves + 1 : 0;
      for (Id child = 0; child < (isLeaf ? 1 : Size(this->ChildPlaces)); ++child)
      {
        branches.push_back(isLeaf ? node : this->RoundChild(node, child));
      }
    }
    const Id count = Size(trees) + Size(branches);
    const Id grain = CeilDiv(count + 1, fewestTasks);
    std::vector<std::vector<OwnVertex>> found(CeilDiv(count, grain));
    for (Id first = 0; first < Size(found); first += fewestTasks / 8) // to bound the memory
    {
      const Id tasks = std::min(fewestTasks / 8, Size(found) - first);
      executor.For(tasks,
        [&](Id task)
        {
          const Id begin = (first + task) * grain;
          for (Id i = begin; i < std::min(begin + grain, count); ++i)
          {
            this->Walk(
              trees.empty() ? branches[i] : this->RoundRoot(trees[i]), found[first + task]);
          }
        });
      for (Id task = first; task < first + tasks; ++task)
      {
        for (const OwnVertex& vertex : std::exchange(found[task], {}))
        {
          this->AddCells(vertex);
        }
      }
    }
    return this->Cells.Finish([this](const Index3& position) { return this->ToWorld(position); });
  }

private:
  /// Says where a child's neighbour is: in which neighbour of the parent, and which child of that.
  struct Descent
  {
    std::uint8_t Neighbour;
    std::uint8_t Child;
  };

  bool IsMirrored() const
  {
    const auto& ticks = this->Source.Ticks;
    const auto falls = [](const std::vector<double>& axis) { return axis.back() < axis.front(); };
    return this->Dimension == 3 && std::count_if(ticks.begin(), ticks.end(), falls) % 2 == 1;
  }

  /// Returns the size of a cube of that side, in the grid's dimensions.
  Index3 CubeOf(Id side) const
  {
    return { side, this->Dimension > 1 ? side : 1, this->Dimension > 2 ? side : 1 };
  }

  void TabulateNeighbours()
  {
    const Id factor = this->Source.BranchFactor;
    const IndexBox around{ {}, this->CubeOf(3) };
    this->Middle = around.Volume() / 2;
    IndexBox{ {}, this->CubeOf(factor) }.ForEach(
      [&](const Index3& child)
      {
        this->ChildPlaces.push_back(child);
        around.ForEach(
          [&](const Index3& neighbour)
          {
            Index3 parent{};
            Index3 within{};
            for (int a = 0; a < this->Dimension; ++a)
            {
              parent[a] = (factor + child[a] + neighbour[a] - 1) / factor;
              within[a] = (factor + child[a] + neighbour[a] - 1) % factor;
            }
            this->Descents.push_back({ static_cast<std::uint8_t>(around.OffsetOf(parent)),
              static_cast<std::uint8_t>(Flatten(within, this->CubeOf(factor))) });
          });
      });
  }

  /// Numbers the nodes of all trees as one, and adds a point at the centre of each leaf.
  void PlaceNodes()
  {
    const Forest& forest = this->Source;
    const Index3 roots = forest.Roots();
    Id depth = 0;
    for (const Tree& tree : forest.Trees)
    {
      depth = std::max(depth, tree.Depth);
    }
    if (std::pow(forest.BranchFactor, depth) * static_cast<double>(roots[0] + roots[1] + roots[2]) >
        0x1p60 ||
      Size(forest.Nodes) > INT32_MAX)
    {
      throw InputError("The hyper tree grid is too deep or too large: set its DepthLimiter.");
    }
    for (Id level = 0; level < depth; ++level)
    {
      this->RootEdge *= forest.BranchFactor;
    }
    RequireMemory(IndexBox{ {}, roots }.Volume() * 4);
    this->RootAt.assign(IndexBox{ {}, roots }.Volume(), -1);
    this->FirstChild.resize(forest.Nodes.size());
    this->Points.assign(forest.Nodes.size(), -1);
    Id root = 0;
    for (const Tree& tree : forest.Trees)
    {
      if (const Id place = Flatten(tree.Place, roots); this->RootAt[place] < 0)
      {
        this->RootAt[place] = static_cast<std::int32_t>(root);
        this->PlaceNode(tree, root, root, this->LowOf(tree.Place), this->RootEdge);
        if (tree.IsOwn != 0)
        {
          this->OwnTrees.push_back(place);
        }
      }
      root += tree.Nodes;
    }
  }

  void PlaceNode(const Tree& tree, Id root, Id node, const Index3& low, Id edge)
  {
    const auto [cell, firstChild] = this->Source.Nodes[node];
    this->FirstChild[node] = static_cast<std::int32_t>(firstChild < 0 ? -1 : root + firstChild);
    if (firstChild == TreeNode::Leaf)
    {
      this->Points[node] = this->Cells.AddPoint(
        Moved(low, { 1, 1, 1 }, edge / 2), { cell, static_cast<std::int32_t>(tree.Block), {} });
    }
    edge /= this->Source.BranchFactor;
    for (Id child = 0; firstChild >= 0 && child < Size(this->ChildPlaces); ++child)
    {
      this->PlaceNode(
        tree, root, root + firstChild + child, Moved(low, this->ChildPlaces[child], edge), edge);
    }
  }

  static Index3 Moved(const Index3& from, const Index3& steps, Id length)
  {
    return { from[0] + steps[0] * length, from[1] + steps[1] * length,
      from[2] + steps[2] * length };
  }

  Index3 LowOf(const Index3& root) const { return Moved({}, root, this->RootEdge); }

  Neighbourhood RoundRoot(Id place) const
  {
    const Index3 roots = this->Source.Roots();
    const Index3 middle = Unflatten(place, roots);
    Neighbourhood round{ {}, 0, this->LowOf(middle), this->RootEdge };
    IndexBox{ {}, this->CubeOf(3) }.ForEach(
      [&, next = round.Nodes.begin()](Index3 other) mutable
      {
        bool exists = true;
        for (int a = 0; a < this->Dimension; ++a)
        {
          other[a] += middle[a] - 1;
          exists = exists && other[a] >= 0 && other[a] < roots[a];
        }
        *next++ = exists ? this->RootAt[Flatten(other, roots)] : -1;
      });
    return round;
  }

  Neighbourhood RoundChild(const Neighbourhood& parent, Id child) const
  {
    const Id edge = parent.Edge / this->Source.BranchFactor;
    Neighbourhood round{ {}, 0, Moved(parent.Low, this->ChildPlaces[child], edge), edge };
    const Id count = 2 * this->Middle + 1;
    for (Id n = 0; n < count; ++n)
    {
      const Descent descent = this->Descents[child * count + n];
      const std::int32_t node = parent.Nodes[descent.Neighbour];
      const std::int32_t first = node < 0 ? -1 : this->FirstChild[node];
      round.Nodes[n] = first < 0 ? node : first + descent.Child;
      round.Coarser |= first < 0 ? 1U << n : 0;
    }
    return round;
  }

  /// Appends the vertices that the leaves below a node own. A masked node counts as a leaf.
  void Walk(const Neighbourhood& round, std::vector<OwnVertex>& found) const
  {
    const std::int32_t self = round.Nodes[this->Middle];
    if (this->FirstChild[self] >= 0)
    {
      for (Id child = 0; child < Size(this->ChildPlaces); ++child)
      {
        this->Walk(this->RoundChild(round, child), found);
      }
      return;
    }
    // The neighbours that own any vertex that they share with this leaf.
    std::uint32_t better = 0;
    for (Id n = 0; n <= 2 * this->Middle; ++n)
    {
      const std::int32_t node = round.Nodes[n];
      const bool isAsFine = node >= 0 && (round.Coarser >> n & 1) == 0;
      better |= isAsFine && (n > this->Middle || this->FirstChild[node] >= 0) ? 1U << n : 0;
    }
    constexpr std::array<int, 8> offsets{ 0, 1, 3, 4, 9, 10, 12, 13 }; // of a vertex's octants
    const int corners = 1 << this->Dimension;
    const std::uint32_t octants = 0b11011000011011U & ((2U << offsets[corners - 1]) - 1);
    for (int corner = 0; corner < corners; ++corner)
    {
      if ((better >> offsets[corner] & octants) != 0)
      {
        continue;
      }
      OwnVertex vertex{ {},
        Moved(round.Low, { corner & 1, corner >> 1 & 1, corner >> 2 }, round.Edge),
        this->Source.Nodes[self].Cell };
      bool isInside = true;
      for (int octant = 0; octant < corners; ++octant)
      {
        const std::int32_t node = round.Nodes[offsets[corner] + offsets[octant]];
        vertex.Points[octant] = node < 0 ? -1 : this->Points[node];
        isInside = isInside && vertex.Points[octant] >= 0;
      }
      if (isInside || this->ReachesBoundary)
      {
        found.push_back(vertex);
      }
    }
  }

  void AddCells(const OwnVertex& vertex)
  {
    unsigned present = 0;
    for (int octant = 0; octant < 1 << this->Dimension; ++octant)
    {
      present |= vertex.Points[octant] >= 0 ? 1U << octant : 0;
    }
    for (const DualCell& dual : DualCellsAt(this->Dimension, present))
    {
      SeamBuilder::Cell corners{};
      for (int c = 0; c < 1 << this->Dimension; ++c)
      {
        const std::int32_t centre = vertex.Points[dual[c].Octant];
        corners[c] = dual[c].MovedAlong == 0
          ? centre
          : this->Cells.FindPoint(dual[c].Position(this->Cells.PositionOf(centre), vertex.Position),
              HashNumber(centre), [&] { return this->Cells.ProbeOf(centre); });
      }
      this->Cells.AddCell(corners, vertex.Owner);
    }
  }

  Vec3 ToWorld(const Index3& position) const
  {
    Vec3 world;
    for (int a = 0; a < 3; ++a)
    {
      const std::vector<double>& ticks = this->Source.Ticks[a];
      const Id root = position[a] / this->RootEdge;
      const Id within = a < this->Dimension ? position[a] % this->RootEdge : 0;
      world[this->Source.WorldAxes[a]] = within == 0 ? ticks[a < this->Dimension ? root : 0]
                                                     : ticks[root] +
          static_cast<double>(within) / static_cast<double>(this->RootEdge) *
            (ticks[root + 1] - ticks[root]);
    }
    return world;
  }

  const Forest& Source;
  const int Dimension;
  const bool ReachesBoundary;
  SeamBuilder Cells;
  Id RootEdge = 2; // in units
  Id Middle = 0;   // the place of a node in its own Neighbourhood

  std::vector<Index3> ChildPlaces;
  std::vector<Descent> Descents; // for each child, for each of its neighbours

  std::vector<std::int32_t> RootAt;     // the node at each place in the lattice of roots, or -1
  std::vector<Id> OwnTrees;             // by their places
  std::vector<std::int32_t> FirstChild; // of each node, or -1
  std::vector<std::int32_t> Points;     // at each node's centre; -1 unless it is a leaf that shows
};

} // namespace

Seam BuildDualGrid(const Forest& forest, bool reachesBoundary, Executor& executor)
{
  return DualGridBuilder(forest, reachesBoundary).Build(executor);
}

} // namespace fastcontour
