// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Engine/Chunks/SurfaceFile.h"

#include "Core/Base/Text.h"

#include <cstring>

namespace fastcontour
{
namespace
{

/// Some bytes of a file.
struct Encoded
{
  Encoded() = default;
  explicit Encoded(Id count)
    : Memory(count)
  {
  }

  void Put(const void* bytes, Id count)
  {
    std::memcpy(this->Memory.As<char>() + this->Count, bytes, count);
    this->Count += count;
  }

  void WriteTo(PartialFile& file) const
  {
    file.Stream.write(this->Memory.As<char>(), this->Count);
    file.Check();
  }

  Buffer Memory;
  Id Count = 0;
};

template <typename Real>
Encoded EncodePlyPoints(const Surface& surface, const Renumbering& numbering, bool withNormals)
{
  Encoded bytes(numbering.NewPoints() * (3 * sizeof(Real) + 12 * withNormals));
  numbering.ForEachNewRun(
    [&](Id first, Id /*id*/, Id count)
    {
      for (Id point = first; point < first + count; ++point)
      {
        bytes.Put(surface.Points.As<Real>() + 3 * point, 3 * sizeof(Real));
        if (withNormals)
        {
          bytes.Put(surface.Normals.As<float>() + 3 * point, 12);
        }
      }
    });
  return bytes;
}

Encoded EncodePlyFaces(const Surface& surface, const Renumbering& numbering)
{
  const Primitives& triangles = surface.Triangles();
  const IdArray corners{ triangles.Connectivity.As<void>(), surface.WideIds };
  const Buffer ids = numbering.Ids();
  Encoded bytes(13 * triangles.Count);
  for (Id i = 0; i < 3 * triangles.Count; i += 3)
  {
    bytes.Put("\3", 1);
    for (Id c = 0; c < 3; ++c)
    {
      const auto id = static_cast<std::uint32_t>(ids.As<Id>()[corners[i + c]]);
      bytes.Put(&id, 4);
    }
  }
  return bytes;
}

Encoded EncodeStlFacets(const Surface& surface)
{
  const Primitives& triangles = surface.Triangles();
  const IdArray corners{ triangles.Connectivity.As<void>(), surface.WideIds };
  Encoded bytes(50 * triangles.Count);
  for (Id i = 0; i < 3 * triangles.Count; i += 3)
  {
    const Vec3 a = surface.Point(corners[i]);
    const Vec3 b = surface.Point(corners[i + 1]);
    const Vec3 c = surface.Point(corners[i + 2]);
    Vec3 normal = Cross(b - a, c - a);
    std::array<float, 13> facet{}; // half of the last is its "attribute byte count"
    (Normalize(normal) ? normal : Vec3()).CopyTo(facet.data());
    a.CopyTo(&facet[3]);
    b.CopyTo(&facet[6]);
    c.CopyTo(&facet[9]);
    bytes.Put(facet.data(), 50);
  }
  return bytes;
}

/// Returns whether a file is to be PLY, and not STL.
bool NamesPly(const std::string& path)
{
  const std::string suffix = SuffixOf(path);
  if (suffix != ".ply" && suffix != ".stl")
  {
    throw InputError("Cannot tell the format of '" + path + "': end its name in .ply or .stl.");
  }
  return suffix == ".ply";
}

} // namespace

SurfaceFile::SurfaceFile(const std::string& path, const Surface& like)
  : IsPly(NamesPly(path))
  , HasDoubles(like.Options.DoublePoints)
  , HasNormals(like.Normals)
  , File(path)
{
  if (this->IsPly)
  {
    this->Faces.emplace(path);
  }
  this->File.Stream << this->Header();
}

std::string SurfaceFile::Header() const
{
  if (!this->IsPly)
  {
    std::string header = "Binary STL from FastContour";
    header.resize(84, ' ');
    const auto count = static_cast<std::uint32_t>(this->Triangles);
    std::memcpy(&header[80], &count, 4);
    return header;
  }
  const std::string real = this->HasDoubles ? "property double " : "property float ";
  const std::string rest = "element vertex " + std::to_string(this->Points) + "\n" + real + "x\n" +
    real + "y\n" + real + "z\n" +
    (this->HasNormals ? "property float nx\nproperty float ny\nproperty float nz\n" : "") +
    "element face " + std::to_string(this->Triangles) + "\nproperty list uchar " +
    (this->Points <= INT32_MAX ? "int" : "uint") + " vertex_indices\nend_header\n";
  std::string header = "ply\nformat binary_little_endian 1.0\ncomment From FastContour";
  header.resize(319 - rest.size(), ' ');
  return header + "\n" + rest;
}

void SurfaceFile::Append(const std::vector<ChunkAnswer>& answers,
  const std::vector<Renumbering>& numberings, Executor& executor)
{
  for (Id i = 0; i < Size(answers); ++i)
  {
    const Surface& surface = answers[i].Output.Geometry;
    if (surface.Cells[0].Count + surface.Cells[1].Count > 0)
    {
      throw InputError("PLY and STL files take only triangles, and this surface has lines or "
                       "vertices: use its arrays instead.");
    }
    this->Points += numberings[i].NewPoints();
    this->Triangles += surface.Triangles().Count;
  }
  if ((this->IsPly ? this->Points : this->Triangles) > UINT32_MAX)
  {
    throw InputError("The surface has more than 2^32 triangles for STL, or points for PLY, which "
                     "is all that those hold: take a greater sample step, or write its pieces.");
  }
  std::vector<Encoded> front(answers.size());
  std::vector<Encoded> faces(answers.size());
  executor.For(Size(answers),
    [&](Id i)
    {
      const Surface& surface = answers[i].Output.Geometry;
      if (!this->IsPly)
      {
        front[i] = EncodeStlFacets(surface);
        return;
      }
      front[i] = (this->HasDoubles ? EncodePlyPoints<double> : EncodePlyPoints<float>)(surface,
        numberings[i], this->HasNormals);
      faces[i] = EncodePlyFaces(surface, numberings[i]);
    });
  executor.For(this->IsPly ? 2 : 1,
    [&](Id file)
    {
      for (const Encoded& bytes : file == 0 ? front : faces)
      {
        bytes.WriteTo(file == 0 ? this->File : *this->Faces);
      }
    });
}

Id SurfaceFile::WriteWhole(Result whole, Executor& executor)
{
  std::vector<ChunkAnswer> answers(1);
  answers[0].Output = std::move(whole);
  this->Append(answers, { { answers[0].Output.Geometry.PointCount, 0, {} } }, executor);
  return this->Finish(executor);
}

Id SurfaceFile::Finish(Executor& executor)
{
  if (this->IsPly)
  {
    constexpr Id bytesPerCopy = Id{ 4 } << 20;
    Encoded bytes(bytesPerCopy);
    this->Faces->Stream.seekg(0);
    for (Id left = 13 * this->Triangles; left > 0; left -= bytes.Count)
    {
      executor.Poll();
      bytes.Count = std::min(left, bytesPerCopy);
      this->Faces->Stream.read(bytes.Memory.As<char>(), bytes.Count);
      this->Faces->Check();
      bytes.WriteTo(this->File);
    }
    this->Faces.reset();
  }
  this->File.Stream.seekp(0) << this->Header();
  this->File.Commit();
  return this->Triangles;
}

} // namespace fastcontour
