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
  int Piece = 0;              // the piece that the pipeline asks for
  int Pieces = 1;             // how many pieces there are

  /**
   * Returns the path of one block's file: Base, followed by the time, piece and block where there
   * are several, as in "Base.time-0.5.rank-1-of-4.block-2". `block` is negative unless the input is
   * composite.
   */
  std::string PathOf(int block) const;
};

} // namespace fastcontour

#endif
