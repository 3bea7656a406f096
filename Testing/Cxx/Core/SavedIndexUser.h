// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_SavedIndexUser_h
#define fastcontour_SavedIndexUser_h

// Writes small index files, and uses whatever a file holds as the filters would. The unit tests
// and the fuzzer share it.

#include "Core/Grid/Bricks.h"
#include "Core/Grid/Mesh/MeshRecords.h"
#include "Core/Search/SpanIndex.h"
#include "Core/Seed/GraphReduction.h"
#include "Core/Seed/RangePropagation.h"
#include "Core/Seed/SeedIndex.h"
#include "Core/Surface/Lattice/LatticeSurface.h"
#include "Core/Surface/Mesh/ClusterScan.h"
#include "Core/Surface/Mesh/MeshSurface.h"
#include "Fixtures.h"

#include <sstream>

namespace fastcontour::test
{

/// One field, as a lattice and as a mesh of voxels with perhaps a few convex point sets among them.
class SavedIndexUser
{
public:
  explicit SavedIndexUser(bool withOthers = true)
  {
    const Lattice& lattice = this->Data.Dataset;
    for (Id p = 0; p < lattice.Values.Count; ++p)
    {
      const Vec3 position = lattice.Position(Unflatten(p, lattice.Dimensions));
      this->Points.insert(this->Points.end(), position.begin(), position.end());
    }
    this->Data.Cells().ForEach(
      [&](const Index3& cell)
      {
        const std::array<Id, 8> corners = lattice.Corners(cell);
        this->Ids.insert(this->Ids.end(), corners.begin(), corners.end());
        this->Offsets.push_back(Size(this->Ids));
        this->Types.push_back(static_cast<std::uint8_t>(
          withOthers && cell[0] == 3 ? CellType::ConvexPointSet : CellType::Voxel));
      });
  }

  std::string Save()
  {
    const CellList cells{ Size(this->Types), this->Data.Dataset.Values.Count,
      { this->Types.data(), 1 }, { this->Offsets.data(), true, Size(this->Offsets) }, 0,
      { this->Ids.data(), true, Size(this->Ids) } };
    const Coordinates points{ this->Points.data(), true };
    const Clusters clusters = Clusters::Build(cells, points, this->Serial);
    const MeshGeometry geometry =
      MeshGeometry::Build(clusters, points, cells.PointCount, this->Serial);
    const Mesh mesh = this->MeshOf(clusters, geometry);
    const CellGraph graph(mesh, this->Serial);

    std::stringstream stream;
    RecordWriter writer(stream, this->Serial);
    writer.Begin({ 1, 0 });
    Write(writer, clusters);
    Write(writer, geometry);
    if (!mesh.General)
    {
      Write(writer, graph);
    }
    writer.Write(Bricks(mesh, 2).CuttableSpans(this->Serial));
    writer.Write(FindSeedSet(mesh, graph, this->Serial));
    writer.Write(Bricks(this->Data.Dataset, 2).CuttableSpans(this->Serial));
    writer.Write(FindSeedSet(this->Data.Dataset, this->Serial));
    writer.Finish();
    return stream.str();
  }

  /// The triangles from each of the four indices in the file. Throws BadFile.
  std::vector<Id> Use(const std::string& bytes, bool verify)
  {
    std::istringstream stream(bytes);
    RecordReader reader(stream, this->Serial, verify);
    Expect(reader.Seek({ 1, 0 }));
    const Id points = this->Data.Dataset.Values.Count;
    const Clusters clusters = ReadClusters(reader, Size(this->Types), points, this->Serial);
    const MeshGeometry geometry = ReadGeometry(reader, clusters, points);
    const Mesh mesh = this->MeshOf(clusters, geometry);
    const auto graph = std::make_shared<CellGraph>(
      mesh.General ? CellGraph(mesh, this->Serial) : ReadGraph(reader, clusters, this->Serial));
    std::vector<Id> triangles;
    for (const Grid& grid : { Grid(mesh), Grid(this->Data.Dataset) })
    {
      SpanIndex spans(Bricks(grid, 2).ReadSpans(reader), SearchStructure::Bins, 2, this->Serial);
      SeedIndex seeds(ReadSeeds(reader, grid), graph, this->Serial);
      CellCentres(grid, seeds.SeedSlots(), {}, this->Serial);
      triangles.push_back(this->Triangles(grid, spans));
      triangles.push_back(this->Triangles(grid, seeds));
    }
    return triangles;
  }

private:
  Mesh MeshOf(const Clusters& clusters, const MeshGeometry& geometry)
  {
    Mesh mesh{ this->Data.Dataset.Values, { this->Points.data(), true }, {}, {}, &clusters,
      &geometry };
    try
    {
      const CellDetails details{ [](Id) { return CellType::ConvexPointSet; }, {}, {} };
      mesh.General = clusters.GeneralCount() == 0
        ? nullptr
        : &this->General.emplace(clusters, details, mesh.Points, mesh.Values.Count, this->Serial);
    }
    catch (const InputError&)
    {
      Expect(false);
    }
    return mesh;
  }

  Id Triangles(const Grid& grid, Index& index)
  {
    const CaseTables& tables = BuiltInTables();
    const std::vector<Cut> cuts{ { 4.5, index.Select(grid, 4.5, this->Serial) } };
    const SurfaceOptions options{ false, true, false, true, true, true };
    const auto* mesh = std::get_if<Mesh>(&grid);
    return (mesh
        ? ExtractSurface(*mesh, cuts, tables, options, this->Serial)
        : ExtractSurface(this->Data.Dataset, cuts, tables.ForLattices(3), options, this->Serial))
      .Triangles()
      .Count;
  }

  RandomLattice<float> Data{ 1, { 18, 3, 3 }, 10 };
  std::vector<double> Points;
  std::vector<Id> Ids;
  std::vector<Id> Offsets{ 0 };
  std::vector<std::uint8_t> Types;
  std::optional<GeneralCells> General;
  Executor Serial;
};

} // namespace fastcontour::test

#endif
