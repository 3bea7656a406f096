// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Surface/Finish/FilterStep.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Surface/Finish/FilterStep.cxx"
#include <hwy/foreach_target.h> // must precede highway.h
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace fastcontour::HWY_NAMESPACE
{
namespace hn = hwy::HWY_NAMESPACE;

void AdvancePoints(const FilterStep step, Id begin, Id end)
{
  const hn::CappedTag<float, 8> d;
  for (Id point = begin; point < end; ++point)
  {
    if (!(step.Weights[point] > 0)) // it stays in place, and other threads may be reading its zeros
    {
      continue;
    }
    for (std::size_t c = 0; c < 8; c += hn::Lanes(d))
    {
      const auto load = [d, c](const Signal& signal) HWY_ATTR
      { return hn::LoadU(d, signal.data() + c); };
      auto sum = hn::Zero(d);
      for (Id i = step.Starts[point]; i < step.Starts[point + 1]; ++i)
      {
        sum = hn::Add(sum, load(step.Last[step.Neighbours[i]]));
      }
      const auto own = hn::Mul(hn::Set(d, step.Coefficient), load(step.Laplacians[point]));
      const auto around = hn::Mul(hn::Set(d, step.Factor * step.Weights[point]), sum);
      Signal& term = step.Terms[point];
      hn::StoreU(hn::Sub(hn::Add(own, around), load(term)), d, term.data() + c);
    }
  }
}

} // namespace fastcontour::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fastcontour
{

HWY_EXPORT(AdvancePoints);

void TakeFilterStep(const FilterStep& step, Id begin, Id end)
{
  HWY_DYNAMIC_DISPATCH(AdvancePoints)(step, begin, end);
}

} // namespace fastcontour
#endif
