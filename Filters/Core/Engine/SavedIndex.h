// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_SavedIndex_h
#define fastcontour_SavedIndex_h

#include "Core/Engine/Block.h"
#include "Core/Store/IndexFile.h"
#include "Core/Store/IndexFileName.h"

/**
 * @file
 * Connects the cache to the files of saved indices: says which sections a block's file has, and
 * what each is keyed on.
 */

namespace fastcontour
{

/// The kinds of section in the file. The numbers are part of its format.
enum class SectionKind : std::uint64_t
{
  Clusters = 1,
  Geometry = 2,
  Graph = 3,
  Index = 4,
  Chunks = 5
};

/**
 * Loads and saves one block's index, together with a mesh's clusters, geometry and graph.
 *
 * A section's key is the fingerprint that the block would have if its arrays were plain:
 * contiguous, with 64-bit ids and with faces as a stream. So it does not depend on how a host
 * stores them. A section that is keyed on the arrays as they are stored is accepted too.
 */
class SavedIndex
{
public:
  /// Names the file of `block`, which need not have its layers yet, and must stay where it is.
  SavedIndex(const Block& block, const IndexFileName& name, std::shared_ptr<Hashes> hashes);

  /**
   * Calls `read` on the block's section of that kind. `stored` is the fingerprint of the section's
   * cache layer, from the arrays as they are stored. Returns false if the file has no such section,
   * or cannot be read.
   */
  bool Load(SectionKind kind, std::uint64_t stored, const std::function<void(RecordReader&)>& read);

  /// Saves the block's index, unless the file holds it already. Returns a warning, or "".
  std::string Save();

  /// Returns whether Save left the file without the index.
  bool HasFailed() const { return this->File.HasFailed; }

private:
  /// Returns the names that a section of that kind may have in the file. Save writes the first.
  std::vector<Section> SectionsOf(SectionKind kind, std::uint64_t stored);

  /// Returns the fingerprint that the section's layer would have if the block's arrays were plain.
  std::uint64_t PlainFingerprint(SectionKind kind);

  const Block& Source;
  IndexFile File;
  std::shared_ptr<Hashes> Hasher;
  std::map<SectionKind, std::uint64_t> Fingerprints; // the results of PlainFingerprint so far
};

} // namespace fastcontour

#endif
