// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_DisjointSets_h
#define fastcontour_DisjointSets_h

#include "Core/Types.h"

#include <numeric>

namespace fastcontour
{

/// Union-find. A set is named by its lowest member.
template <typename Member>
class DisjointSets
{
public:
  explicit DisjointSets(Id count)
    : Parents(count)
  {
    std::iota(this->Parents.begin(), this->Parents.end(), 0);
  }

  Member Find(Member member)
  {
    while (this->Parents[member] != member)
    {
      member = this->Parents[member] = this->Parents[this->Parents[member]];
    }
    return member;
  }

  void Join(Member a, Member b)
  {
    a = this->Find(a);
    b = this->Find(b);
    this->Parents[std::max(a, b)] = std::min(a, b);
  }

private:
  std::vector<Member> Parents;
};

} // namespace fastcontour

#endif
