// SPDX-License-Identifier: BSD-3-Clause
#include "Stream/PatchCodec.h"

#include "Stream/Packing.h"

#include <meshoptimizer.h>

#include <algorithm>
#include <cmath>
#include <limits>

namespace fastcontour
{
namespace
{

constexpr int EdgeSteps = 256;
constexpr double NormalSteps = 127;
constexpr std::uint32_t MostCorners = 1 << 16; // a tile has 15³ cells of at most 5 triangles

struct Header
{
  std::array<double, 12> ToWorld;
  double Value;
  std::array<std::int64_t, 3> FirstSample;
  std::uint32_t Points;
  std::uint32_t Corners;
};

struct Vertex
{
  std::array<std::uint8_t, 3> Sample; // counted from FirstSample
  std::uint8_t Axis;                  // of the edge that starts there
  std::uint8_t Along;
  std::array<std::int8_t, 2> Normal; // on an unfolded octahedron
  std::uint8_t Padding;              // meshoptimizer takes multiples of four bytes
};

/// Folds the lower half of the octahedron outwards, or back.
void Fold(double& x, double& y)
{
  const double folded = std::copysign(1 - std::abs(y), x);
  y = std::copysign(1 - std::abs(x), y);
  x = folded;
}

std::array<std::int8_t, 2> PackNormal(const std::array<float, 3>& normal)
{
  const double sum = std::abs(normal[0]) + std::abs(normal[1]) + std::abs(normal[2]);
  if (!(sum > 0))
  {
    return {};
  }
  double x = normal[0] / sum;
  double y = normal[1] / sum;
  if (normal[2] < 0)
  {
    Fold(x, y);
  }
  return { static_cast<std::int8_t>(std::lround(x * NormalSteps)),
    static_cast<std::int8_t>(std::lround(y * NormalSteps)) };
}

void AddNormal(const std::array<std::int8_t, 2>& packed, std::vector<float>& normals)
{
  double x = packed[0] / NormalSteps;
  double y = packed[1] / NormalSteps;
  const double z = 1 - std::abs(x) - std::abs(y);
  if (z < 0)
  {
    Fold(x, y);
  }
  const double length = std::sqrt(x * x + y * y + z * z);
  for (const double component : { x, y, z })
  {
    normals.push_back(static_cast<float>(component / length));
  }
}

std::vector<Vertex> Quantize(const PatchMesh& mesh, std::array<std::int64_t, 3>& firstSample)
{
  std::vector<Vertex> vertices(mesh.Points.size());
  for (int axis = 0; axis < 3; ++axis)
  {
    std::int64_t& first = firstSample[axis] = std::numeric_limits<int>::max();
    for (const auto& point : mesh.Points)
    {
      first = std::min(first, static_cast<std::int64_t>(std::floor(point[axis])));
    }
    for (std::size_t i = 0; i < vertices.size(); ++i)
    {
      const std::int64_t steps = std::llround(mesh.Points[i][axis] * EdgeSteps) - first * EdgeSteps;
      vertices[i].Sample[axis] = steps / EdgeSteps;
      if (steps % EdgeSteps != 0)
      {
        vertices[i].Axis = axis;
        vertices[i].Along = steps % EdgeSteps;
      }
    }
  }
  for (std::size_t i = 0; i < vertices.size(); ++i)
  {
    vertices[i].Normal = PackNormal(mesh.Normals[i]);
  }
  return vertices;
}

void AddPoint(const Header& header, const Vertex& vertex, std::vector<float>& points)
{
  std::array<double, 3> at{};
  for (int axis = 0; axis < 3; ++axis)
  {
    at[axis] = static_cast<double>(header.FirstSample[axis]) + vertex.Sample[axis] +
      (axis == vertex.Axis ? static_cast<double>(vertex.Along) / EdgeSteps : 0);
  }
  for (const int start : { 0, 4, 8 })
  {
    const double* row = &header.ToWorld[start];
    points.push_back(static_cast<float>(row[0] * at[0] + row[1] * at[1] + row[2] * at[2] + row[3]));
  }
}

} // namespace

ByteString EncodePatch(PatchMesh mesh)
{
  Header header{ mesh.ToWorld, mesh.Value, {}, 0, static_cast<std::uint32_t>(mesh.Corners.size()) };
  std::vector<Vertex> vertices = Quantize(mesh, header.FirstSample);
  std::uint32_t* corners = mesh.Corners.data();
  meshopt_optimizeVertexCacheStrip(corners, corners, header.Corners, vertices.size());
  header.Points = meshopt_optimizeVertexFetch(
    vertices.data(), corners, header.Corners, vertices.data(), vertices.size(), sizeof(Vertex));

  ByteString plain;
  Append(plain, header);
  ByteString part(meshopt_encodeVertexBufferBound(header.Points, sizeof(Vertex)));
  part.resize(meshopt_encodeVertexBuffer(
    part.data(), part.size(), vertices.data(), header.Points, sizeof(Vertex)));
  AppendString(plain, part);
  part.resize(meshopt_encodeIndexBufferBound(header.Corners, header.Points));
  part.resize(meshopt_encodeIndexBuffer(part.data(), part.size(), corners, header.Corners));
  AppendString(plain, part);
  return Deflate(plain);
}

void DecodePatch(const ByteString& bytes, Picture& picture)
{
  const ByteString plain = Inflate(bytes);
  ByteReader reader(plain);
  const auto header = reader.Read<Header>();
  if (header.Corners > MostCorners || header.Corners % 3 != 0 || header.Points > header.Corners)
  {
    throw DamagedBytes("its counts are impossible");
  }
  std::vector<Vertex> vertices(header.Points);
  std::vector<std::uint32_t> corners(header.Corners);
  const ByteString vertexPart = reader.ReadString();
  const ByteString cornerPart = reader.ReadString();
  if (meshopt_decodeVertexBuffer(vertices.data(), vertices.size(), sizeof(Vertex),
        vertexPart.data(), vertexPart.size()) != 0 ||
    meshopt_decodeIndexBuffer(
      corners.data(), corners.size(), cornerPart.data(), cornerPart.size()) != 0 ||
    std::any_of(corners.begin(), corners.end(), [&](auto id) { return id >= header.Points; }))
  {
    throw DamagedBytes("its triangles make no sense");
  }

  for (const std::uint32_t corner : corners)
  {
    picture.Corners.push_back(static_cast<std::int64_t>(picture.Values.size() + corner));
  }
  for (const Vertex& vertex : vertices)
  {
    AddPoint(header, vertex, picture.Points);
    AddNormal(vertex.Normal, picture.Normals);
    picture.Values.push_back(header.Value);
  }
}

} // namespace fastcontour
