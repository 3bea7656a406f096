// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Grid/Cells/Faces.h"

#include "Core/Base/DisjointSets.h"

#include <tuple>

namespace fastcontour
{

bool Faces::WindInwards(const std::vector<Vec3>& positions) const
{
  const Vec3& origin = positions[0];
  double volume = 0;
  this->ForEach(
    [&](Range<const Corner> face)
    {
      // The volume is measured to the face's centre, since a face may be warped.
      Vec3 centre;
      Vec3 area;
      Vec3 last = positions[face[Size(face) - 1].Node] - origin;
      for (const Corner& corner : face)
      {
        const Vec3 next = positions[corner.Node] - origin;
        area += Cross(std::exchange(last, next), next);
        centre += next;
      }
      volume += Dot(centre, area) / static_cast<double>(face.size());
    });
  return volume < 0;
}

bool FaceWriter::AppendSolid(const FaceList& faces, std::vector<std::uint32_t>& words)
{
  const std::size_t start = words.size();
  this->CopyFaces(faces, words);
  this->ListHalfEdges(words);
  if (this->NumberEdges(words, start))
  {
    return true;
  }
  this->WindAlike(words);
  this->ListHalfEdges(words);
  return this->NumberEdges(words, start);
}

void FaceWriter::CopyFaces(const FaceList& faces, std::vector<std::uint32_t>& words)
{
  const std::size_t start = words.size();
  words.resize(start + 2);
  this->Starts.clear();
  for (Id at = 0; at < Size(faces); at += faces[at] + 1)
  {
    const auto first = static_cast<std::uint32_t>(words.size());
    words.push_back(0);
    for (Id i = 0; i < faces[at]; ++i)
    {
      if (faces[at + 1 + i] != faces[at + (i == 0 ? faces[at] : i)]) // skips a collapsed edge
      {
        words.insert(words.end(), { static_cast<std::uint32_t>(faces[at + 1 + i]), 0 });
        ++words[first];
      }
    }
    words[first] < 3 ? words.resize(first) : this->Starts.push_back(first);
  }
  words[start] = static_cast<std::uint32_t>(this->Starts.size());
}

void FaceWriter::ListHalfEdges(const std::vector<std::uint32_t>& words)
{
  this->HalfEdges.clear();
  for (std::uint32_t face = 0; face < this->Starts.size(); ++face)
  {
    const std::uint32_t first = this->Starts[face] + 1;
    const std::uint32_t last = first + 2 * words[first - 1] - 2;
    for (std::uint32_t word = first; word <= last; word += 2)
    {
      const std::uint64_t from = words[word];
      const std::uint64_t to = words[word == last ? first : word + 2];
      this->HalfEdges.push_back(
        { std::min(from, to) << 32 | std::max(from, to), face, word, from < to });
    }
  }
  std::sort(this->HalfEdges.begin(), this->HalfEdges.end(),
    [](const HalfEdge& a, const HalfEdge& b)
    { return std::tie(a.Ends, a.Word) < std::tie(b.Ends, b.Word); });
}

Id FaceWriter::EndOfEdge(Id half) const
{
  Id end = half;
  while (end < Size(this->HalfEdges) && this->HalfEdges[end].Ends == this->HalfEdges[half].Ends)
  {
    ++end;
  }
  return end;
}

void FaceWriter::WindAlike(std::vector<std::uint32_t>& words)
{
  // Member 2 f is face f as it is, and 2 f + 1 that face reversed.
  DisjointSets<Id> windings(2 * Size(this->Starts));
  for (Id half = 0, end = 0; half < Size(this->HalfEdges); half = end)
  {
    end = this->EndOfEdge(half);
    for (Id turned = 0; end == half + 2 && turned < 2; ++turned)
    {
      const HalfEdge& a = this->HalfEdges[half];
      const HalfEdge& b = this->HalfEdges[half + 1];
      windings.Join(
        2 * Id{ a.Face } + turned, 2 * Id{ b.Face } + (turned ^ (a.Ascends == b.Ascends)));
    }
  }
  for (Id face = 0; face < Size(this->Starts); ++face)
  {
    if (windings.Find(2 * face) % 2 == 1)
    {
      auto* corners = reinterpret_cast<Faces::Corner*>(&words[this->Starts[face] + 1]);
      std::reverse(corners, corners + words[this->Starts[face]]);
    }
  }
}

bool FaceWriter::NumberEdges(std::vector<std::uint32_t>& words, std::size_t start)
{
  // Where the cell touches itself, an edge has four half-edges or more, and so several numbers.
  std::array<std::uint32_t, 2> next{};
  for (Id half = 0; half < Size(this->HalfEdges);)
  {
    for (const Id end = this->EndOfEdge(half); half < end; ++half)
    {
      words[this->HalfEdges[half].Word + 1] = next[this->HalfEdges[half].Ascends]++;
    }
    if (next[0] != next[1])
    {
      return false;
    }
  }
  words[start + 1] = next[0];
  return true;
}

std::vector<std::uint32_t> EdgesRound(const std::vector<Id>& nodes)
{
  const auto count = static_cast<std::uint32_t>(nodes.size());
  std::vector<std::uint32_t> words{ count, count };
  for (std::uint32_t i = 0; i < count; ++i)
  {
    words.insert(words.end(),
      { 2, static_cast<std::uint32_t>(nodes[i]), i,
        static_cast<std::uint32_t>(nodes[(i + 1) % count]), i });
  }
  return words;
}

FaceList PrismFaces(Id sides)
{
  FaceList faces;
  for (const Id first : { Id{ 0 }, sides })
  {
    faces.push_back(sides);
    for (Id i = 0; i < sides; ++i)
    {
      faces.push_back(first + i);
    }
  }
  for (Id i = 0; i < sides; ++i)
  {
    faces.insert(faces.end(), { 4, i, (i + 1) % sides, sides + (i + 1) % sides, sides + i });
  }
  return faces;
}

} // namespace fastcontour
