// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_SavedIndex_h
#define fastcontour_SavedIndex_h

#include "Core/Engine/Block.h"
#include "Core/Store/IndexFile.h"
#include "Core/Store/IndexFileName.h"

namespace fastcontour
{

/// The kinds of section in the file.
enum class SectionKind : std::uint64_t
{
  Clusters = 1,
  Geometry = 2,
  Graph = 3,
  Index = 4
};

/**
 * The file that one block's index is saved in.
 *
 * A section's key is the fingerprint that the block would have if its arrays were plain:
 * contiguous, with 64-bit ids and with faces as a stream. So it does not depend on how a host
 * stores them. A section that is keyed on the arrays as they are stored is taken too.
 */
class SavedIndex
{
public:
  /// The block need not be filled in yet, and must stay where it is.
  SavedIndex(const Block& block, const IndexFileName& name, std::shared_ptr<Hashes> hashes);

  /// `stored` is the fingerprint of the part's layer. False if the file does not hold the part.
  bool Load(SectionKind kind, std::uint64_t stored, const std::function<void(RecordReader&)>& read);

  /// Saves the block's index, unless the file holds it already. Returns a warning, or nothing.
  std::string Save();
  bool HasFailed() const { return this->File.HasFailed; }

private:
  std::vector<Section> SectionsOf(SectionKind kind, std::uint64_t stored);
  std::uint64_t PlainFingerprint(SectionKind kind);

  const Block& Source;
  IndexFile File;
  std::shared_ptr<Hashes> Hasher;
  std::map<SectionKind, std::uint64_t> Fingerprints;
};

} // namespace fastcontour

#endif
