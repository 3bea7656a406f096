// SPDX-License-Identifier: BSD-3-Clause
// Times the search of span space alone, on a file of (min, max) pairs of doubles.
// Prints "name value" lines for bench/search.py.

#include "Core/Base/Sort.h"
#include "Core/Search/SpanIndex.h"

#include <chrono>
#include <fstream>
#include <iostream>
#include <random>

using namespace fastcontour;

namespace
{

/// The median over five passes, of the mean time for one value.
template <typename Query>
double Seconds(const std::vector<double>& values, Query&& query)
{
  std::array<double, 5> times{};
  for (double& time : times)
  {
    const auto start = std::chrono::steady_clock::now();
    std::for_each(values.begin(), values.end(), query);
    time = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  }
  std::sort(times.begin(), times.end());
  return times[2] / static_cast<double>(values.size());
}

void TimeStructures(const std::vector<Span>& spans, const std::vector<double>& values)
{
  Executor serial;
  std::vector<Id> items;
  for (const auto& [name, structure] :
    { std::pair{ "lattice", SearchStructure::Bins }, std::pair{ "kd", SearchStructure::KdTree },
      std::pair{ "interval", SearchStructure::IntervalTree } })
  {
    const auto start = std::chrono::steady_clock::now();
    const auto search = BuildSearch(structure, spans, serial);
    const std::chrono::duration<double> build = std::chrono::steady_clock::now() - start;
    std::cout << name << "_build " << build.count() << "\n"
              << name << "_bytes " << search->MemorySize() << "\n"
              << name << " "
              << Seconds(values,
                   [&](double value)
                   {
                     items.clear();
                     search->Find(value, items);
                   })
              << "\n";
  }
}

void TimeKdTree(const std::vector<Span>& spans, Interval range)
{
  Executor serial;
  const KdTree tree(spans, serial);

  // A slider's sweep. The kernels want the items in order, so a fresh search includes a sort.
  for (const int steps : { 100, 1000 })
  {
    std::vector<double> sweep(steps);
    for (int i = 0; i < steps; ++i)
    {
      sweep[i] = range.Min + (range.Max - range.Min) * i / steps;
    }
    std::vector<Id> items;
    ActiveList active;
    std::cout << "fresh_" << steps << " "
              << Seconds(sweep,
                   [&](double value)
                   {
                     items.clear();
                     tree.Find(value, items);
                     SortNumbers(items);
                   })
              << "\nnear_" << steps << " "
              << Seconds(sweep, [&](double value) { items = active.MoveTo(tree, value); }) << "\n";
  }
}

} // namespace

int main(int argc, char* argv[])
{
  std::ifstream file(argc > 1 ? argv[1] : "", std::ios::binary);
  std::vector<Span> spans;
  Interval range;
  for (Interval span; file.read(reinterpret_cast<char*>(&span), sizeof(span));)
  {
    if (span.CanBeCut())
    {
      spans.push_back({ span, Size(spans) });
      range.Grow(span);
    }
  }
  if (spans.empty())
  {
    std::cerr << "usage: SearchBenchmark FILE_OF_SPANS\n";
    return 2;
  }
  std::mt19937 random(1);
  std::vector<double> values(200);
  std::generate(values.begin(), values.end(),
    [&] { return std::uniform_real_distribution<>(range.Min, range.Max)(random); });
  std::cout << "spans " << spans.size() << "\n";
  TimeStructures(spans, values);
  TimeKdTree(spans, range);
  return 0;
}
