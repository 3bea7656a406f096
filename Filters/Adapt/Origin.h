// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Origin_h
#define fastcontour_Origin_h

#include "Core/Executor.h"

class vtkDataArray;
class vtkObject;

namespace fastcontour
{

/// The arrays and numbers that something was computed from, to tell whether it still holds.
class Origin
{
public:
  using Stamp = std::vector<std::uint64_t>;

  /// The array may be null.
  Origin& Add(vtkDataArray* array);
  Origin& Add(std::uint64_t number);

  /// Numbers that are too dear for the stamp. An empty list leaves the fingerprint as it is.
  Origin& Add(std::function<std::vector<Id>()> list);

  /// An object whose modification stands for that of arrays which are added too.
  Origin& Watch(vtkObject* object);

  /// Cheap. It changes when an array is replaced, resized or marked as modified.
  const Stamp& GetStamp() const { return this->Marks; }

  /// A hash of the contents, which reads every byte.
  std::uint64_t Fingerprint(Executor& executor) const;

private:
  Stamp Marks;
  std::vector<std::uint64_t> Numbers;
  std::vector<vtkDataArray*> Arrays;
  std::function<std::vector<Id>()> List;
};

} // namespace fastcontour

#endif
