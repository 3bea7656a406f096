// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_IndexFileName_h
#define fastcontour_IndexFileName_h

#include <optional>
#include <string>

namespace fastcontour
{

/// Names the files that indices are saved in. Each time step, piece and block has its own.
struct IndexFileName
{
  std::string Base;           // as the user gave it; empty if indices are not saved
  std::optional<double> Time; // none unless the source has several time steps
  int Piece = 0;
  int Pieces = 1;

  /// `block` is negative unless the input is composite.
  std::string PathOf(int block) const;
};

} // namespace fastcontour

#endif
