// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Fixtures_h
#define fastcontour_Fixtures_h

// Random grids and simple case tables, so that Core is tested with no VTK.

#include "Core/Grid/Grid.h"
#include "Core/Surface/Tables/CaseTable.h"

#include <random>
#include <thread>

namespace fastcontour::test
{

/// Fans out each case's crossed edges. It is no surface, but uses every site, which is what the
/// kernels rely on.
inline CellCases FanCases()
{
  CellCases cases(256);
  for (unsigned inside = 0; inside < 256; ++inside)
  {
    std::vector<CellSite> edges;
    for (int corner = 0; corner < 8; ++corner)
    {
      for (const int other : { corner ^ 1, corner ^ 2, corner ^ 4 })
      {
        if (((inside >> corner) & ~(inside >> other) & 1) != 0)
        {
          edges.push_back({ corner, other });
        }
      }
    }
    // Edges a third of the list apart never share their inside corner, unless there are few.
    const Id step = CeilDiv(Size(edges), 3);
    for (Id first = 0; first < step; ++first)
    {
      for (Id k = 0; k < 3; ++k)
      {
        cases[inside].push_back(edges[(first + k * step) % Size(edges)]);
      }
    }
  }
  return cases;
}

template <typename T>
struct RandomLattice
{
  /// With `holes`, about one sample in fifty is NaN.
  RandomLattice(unsigned seed, const Index3& size, int levels, bool holes = false)
    : Values(size[0] * size[1] * size[2])
  {
    std::mt19937 random(seed);
    for (T& value : this->Values)
    {
      value = holes && random() % 50 == 0 ? std::numeric_limits<T>::quiet_NaN()
                                          : static_cast<T>(random() % levels);
    }
    this->Dataset.Values = Field::Of(this->Values);
    this->Dataset.Dimensions = size;
  }

  /// By brute force; empty if the cell has a hole.
  Interval RangeOf(const Index3& cell) const
  {
    Interval range;
    for (const Id corner : this->Dataset.Corners(cell))
    {
      if (!IsFiniteSample(this->Values[corner]))
      {
        return {};
      }
      range.Grow(static_cast<double>(this->Values[corner]));
    }
    return range;
  }

  IndexBox Cells() const { return { {}, this->Dataset.CellDimensions() }; }

  std::vector<T> Values;
  Lattice Dataset;
};

/// Real threads, which take the tasks last first.
class BackwardThreads : public Executor
{
public:
  void For(Id count, const std::function<void(Id)>& task) override
  {
    std::vector<std::thread> threads(3);
    for (Id t = 0; t < 3; ++t)
    {
      threads[t] = std::thread(
        [&, t]
        {
          for (Id i = count - 1 - t; i >= 0; i -= 3)
          {
            task(i);
          }
        });
    }
    for (std::thread& thread : threads)
    {
      thread.join();
    }
  }
};

} // namespace fastcontour::test

#endif
