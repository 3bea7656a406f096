// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_LabelIndex_h
#define fastcontour_LabelIndex_h

#include "Core/Search/Index.h"
#include "Core/Store/Records.h"

namespace fastcontour
{

/**
 * Returns the labels that a box of a lattice's samples holds, in ascending order. It leaves out
 * hidden samples, and those that are not finite. Throws InputError for any other that is no whole
 * number.
 */
std::vector<Label> ListLabels(const Lattice& lattice, const IndexBox& samples);

/// Lists, for each label of a lattice, the tiles that hold both it and something else.
class LabelIndex : public Index
{
public:
  /// Throws InputError as ListLabels does.
  LabelIndex(const Lattice& lattice, Executor& executor);

  /// Reads what Save wrote. Throws BadFile.
  LabelIndex(const Lattice& lattice, RecordReader& reader);

  /// Returns the tiles for the label that has the number `value` in the lattice's Labels.
  Selection Select(const Grid& grid, double value, Executor& executor) override;

  void Save(const Grid& grid, RecordWriter& writer, Executor& executor) const override;

  std::size_t MemorySize() const override
  {
    return Bytes(this->Present, this->Starts, this->Groups);
  }

  /// Returns the labels that the lattice holds, in ascending order.
  const std::vector<Label>& GetLabels() const { return this->Present; }

private:
  std::vector<Label> Present;
  std::vector<Id> Starts; // in Groups, for each of Present and then the end
  std::vector<Id> Groups; // the tiles of each label, in ascending order
};

} // namespace fastcontour

#endif
