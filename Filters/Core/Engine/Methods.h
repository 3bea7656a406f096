// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_Methods_h
#define fastcontour_Methods_h

#include "Core/Engine/Block.h"
#include "Core/Engine/Options.h"

namespace fastcontour
{

/// Names the kind of index and all that shapes it. Saved indices are keyed on it.
std::string NameOf(const IndexOptions& options);

/// Builds an index; or if `saved` is not null, makes it from what Index::Save wrote.
std::unique_ptr<Index> MakeIndex(
  const Block& block, const IndexOptions& options, RecordReader* saved, Executor& executor);

} // namespace fastcontour

#endif
