// SPDX-License-Identifier: BSD-3-Clause
#include "Adapt/RangedArray.h"

#include "Adapt/Compatibility.h"
#include "Adapt/SmpExecutor.h"
#include "Core/Surface/Finish/TupleRanges.h"

#include <vtkDoubleArray.h>
#include <vtkFloatArray.h>

#include <mutex>
#include <tuple>

namespace fastcontour
{
namespace
{

/// It has no type macro, so to VTK and to Python it is an instance of `Base`.
template <typename Base>
class RangedArray : public RangeHooks<Base>
{
public:
  static vtkSmartPointer<vtkDataArray> Create()
  {
    auto* array = new RangedArray;
    array->InitializeObjectBase();
    return vtk::TakeSmartPointer<vtkDataArray>(array);
  }

private:
  bool KnowsRanges(double* ranges, bool ofLengths) override
  {
    const std::optional<TupleRanges> known = this->RequireRanges();
    for (Id c = 0; known && c < (ofLengths ? 1 : this->GetNumberOfComponents()); ++c)
    {
      const Interval& range = ofLengths ? known->Lengths : known->Components[c];
      ranges[2 * c] = range.Min;
      ranges[2 * c + 1] = range.Max;
    }
    return known.has_value();
  }

  /// Returns the ranges of the array as it is now. Several threads may ask at once.
  std::optional<TupleRanges> RequireRanges()
  {
    const State now{ this->GetMTime(), this->GetNumberOfTuples(), this->GetNumberOfComponents() };
    if (const std::lock_guard<std::mutex> lock(this->Mutex); this->RangesAreOf == now)
    {
      return this->Ranges;
    }
    SmpExecutor executor(nullptr);
    const std::optional<TupleRanges> ranges =
      FindRanges({ this->GetPointer(0), ScalarTypeOf<typename Base::ValueType>(),
                   this->GetNumberOfComponents() },
        this->GetNumberOfTuples(), executor);
    const std::lock_guard<std::mutex> lock(this->Mutex);
    this->RangesAreOf = now;
    return this->Ranges = ranges;
  }

  using State = std::tuple<vtkMTimeType, vtkIdType, int>; // the time, tuples and components

  std::mutex Mutex;
  State RangesAreOf{};
  std::optional<TupleRanges> Ranges;
};

} // namespace

vtkSmartPointer<vtkDataArray> NewRangedArray(int type)
{
  return type == VTK_FLOAT ? RangedArray<vtkFloatArray>::Create()
                           : RangedArray<vtkDoubleArray>::Create();
}

} // namespace fastcontour
