// SPDX-License-Identifier: BSD-3-Clause
#include "Stream/PatchCodec.h"

#include "Core/Grid/Field/Interval.h"
#include "Core/Surface/Tables/CaseTables.h"
#include "Stream/BitCoder.h"
#include "Stream/Octahedron.h"
#include "Stream/Packing.h"

namespace fastcontour
{
namespace
{

/// A point's position along its edge is rounded to the middle of one of this many steps.
constexpr int EdgeSteps = 256;

/// A colour is rounded to a level from 0 to this. The next level stands for any non-finite value.
constexpr int ColourSteps = 4094;

/**
 * Defines the format of a patch, for writing and reading alike: see BitCoder. Each step codes some
 * of the given patch. The writer builds the same mesh as the reader will, so that both make the
 * same guesses from it.
 */
class PatchFormat
{
public:
  PatchFormat(BitCoder& coder, const PatchFrame& frame, const PatchKey& key)
    : Coder(coder)
    , Frame(frame)
    , Cells(frame.CellsOf(key))
    , Grid(frame.Levels[key.Level])
  {
  }

  /// Codes a whole patch, and returns its mesh. A reader passes an empty patch and no colours.
  PatchMesh Code(const TilePatch& given, const std::vector<double>& colours)
  {
    if (this->Coder.Raw(given.Crossed != GroupBits{}, 1) == 0)
    {
      return {};
    }
    this->CodeSigns(given.Inside);
    this->CodeCells(given.Crossed);
    this->Sites = this->Shape.Sites();
    this->NumberAt.assign(TileSites, -1);
    for (Id p = 0; p < Size(this->Sites); ++p)
    {
      this->NumberAt[this->Sites[p]] = static_cast<std::int16_t>(p);
    }
    this->CodeFractions(given.Crossings);
    this->CodeNormals(given.Normals, this->Triangulate());
    this->Mesh.Colours.resize(this->Sites.size() * this->Frame.Components);
    for (int c = 0; c < this->Frame.Components; ++c)
    {
      this->CodeColours(colours, c);
    }
    return std::move(this->Mesh);
  }

private:
  /**
   * Codes whether each sample is inside. Its model is chosen by ten neighbours that are coded
   * already: by how many of each kind are inside.
   */
  void CodeSigns(const PaddedBits& given)
  {
    std::array<BitModel, 128> models;
    for (int context = 0; context < 128; ++context)
    {
      const int lead = 3 * (context & 3) - ((context >> 2) & 3) + 2 * ((context >> 4) & 3) - 6;
      const int odds = 1 << std::min(3 * std::abs(lead) / 2, 8);
      models[context] =
        BitModel(static_cast<std::uint16_t>(65535 * (lead > 0 ? odds : 1) / (odds + 1)));
    }
    const Index3 size = this->Cells.Size();
    PaddedBits& bits = this->Shape.Inside;
    for (int z = 0; z <= size[2]; ++z)
    {
      for (int y = 0; y <= size[1]; ++y)
      {
        // Where a neighbouring row lies outside the tile, another stands in for it.
        const int r = y + 16 * z;
        const unsigned south = y > 0 ? bits[r - 1] : (z > 0 ? bits[r - 16] : 0);
        const unsigned below = z > 0 ? bits[r - 16] : south;
        const unsigned corner = y > 0 && z > 0 ? bits[r - 17] : below;
        const unsigned north = z > 0 && y < size[1] ? bits[r - 15] : below;
        for (int x = 0; x <= size[0]; ++x)
        {
          const int back = std::max(x - 1, 0);
          const int ahead = std::min(x + 1, static_cast<int>(size[0]));
          const auto at = [](unsigned row, int column) { return (row >> column) & 1; };
          const unsigned context = at(x > 0 ? bits[r] : south, back) + at(south, x) + at(below, x) +
            4 * (at(south, back) + at(below, back) + at(corner, x)) +
            16 * (at(south, ahead) + at(below, ahead) + at(north, x)) + 64 * at(corner, back);
          bits[r] |= this->Coder.Code(at(given[r], x) != 0, models[context]) << x;
        }
      }
    }
  }

  /// Codes, for each cell with corners on both sides, whether it gives triangles or is missing.
  void CodeCells(const GroupBits& given)
  {
    BitModel isThere(65000);
    IndexBox{ {}, this->Cells.Size() }.ForEach(
      [&](const Index3& cell)
      {
        const int place = PlaceOf(cell[0], cell[1], cell[2]);
        if (CornerBits(this->Shape.Inside, place) % 255 != 0 &&
          this->Coder.Code(TestBit(given, place), isThere))
        {
          SetBit(this->Shape.Crossed, place);
        }
      });
  }

  /**
   * Returns the number of the point on an edge parallel to `site`, which lies `first` and `second`
   * steps back along the two other axes. Returns -1 if the tile has no such point.
   */
  int ParallelPoint(Site site, int first, int second) const
  {
    const int axis = site >> 12;
    const std::array<int, 2> shifts{ axis == 0 ? 4 : 0, axis == 2 ? 4 : 8 };
    return ((site >> shifts[0]) & 15) < first || ((site >> shifts[1]) & 15) < second
      ? -1
      : this->NumberAt[site - (first << shifts[0]) - (second << shifts[1])];
  }

  /// Codes each point's position along its edge, guessed from the parallel edges before it.
  void CodeFractions(const std::vector<Crossing>& given)
  {
    std::array<ResidualModel, 3> models{ ResidualModel(8), ResidualModel(8), ResidualModel(8) };
    for (Id p = 0; p < Size(this->Sites); ++p)
    {
      const Site site = this->Sites[p];
      const int a = this->ParallelPoint(site, 1, 0);
      const int b = this->ParallelPoint(site, 0, 1);
      const int near = std::max(a, b);
      const int far = a >= 0 && b >= 0 ? this->ParallelPoint(site, 1, 1)
                                       : this->ParallelPoint(site, 2 * (a >= 0), 2 * (a < 0));
      const std::vector<int>& known = this->Steps;
      const int kind = near < 0 ? 0 : (far < 0 ? 1 : 2);
      const int pair = near < 0 ? EdgeSteps : known[a >= 0 ? a : b] + known[b >= 0 ? b : a];
      const int guess = std::clamp(kind == 2 ? pair - known[far] : pair / 2, 0, EdgeSteps - 1);
      const int step =
        given.empty() ? 0 : std::min(static_cast<int>(given[p].T * EdgeSteps), EdgeSteps - 1);
      this->Steps.push_back(models[kind].Code(this->Coder, step, guess));
    }
  }

  /// Builds the mesh's points and triangles. Returns each point's sum of its triangles' normals.
  std::vector<Vec3> Triangulate()
  {
    std::vector<Vec3> points;
    for (Id p = 0; p < Size(this->Sites); ++p)
    {
      const Index3 sample = IndexAt(this->Cells.Begin, this->Sites[p]);
      const int axis = this->Sites[p] >> 12;
      Vec3 ticks{ this->Grid.Tick(0, sample[0]), this->Grid.Tick(1, sample[1]),
        this->Grid.Tick(2, sample[2]) };
      ticks[axis] += (this->Steps[p] + 0.5) / EdgeSteps *
        (this->Grid.Tick(axis, sample[axis] + 1) - ticks[axis]);
      for (const double x : points.emplace_back(this->Grid.Origin + this->Grid.Axes * ticks))
      {
        this->Mesh.Points.push_back(static_cast<float>(x));
      }
    }
    std::vector<Vec3> sums(points.size());
    const CaseTable& cases = BuiltInTables().ForTiles();
    const int turn = this->Frame.IsMirrored ? 1 : 0;
    ForEachPlace(this->Shape.Crossed,
      [&](int place)
      {
        const Case& found = cases[cases.Digits(CornerBits(this->Shape.Inside, place))];
        for (int t = 0; t < found.Primitives; ++t)
        {
          const auto corner = [&](int c)
          { return static_cast<std::uint16_t>(this->NumberAt[place + found.Sites[3 * t + c]]); };
          const std::array<std::uint16_t, 3> ids{ corner(0), corner(1 + turn), corner(2 - turn) };
          const Vec3 normal =
            Cross(points[ids[1]] - points[ids[0]], points[ids[2]] - points[ids[0]]);
          for (const std::uint16_t id : ids)
          {
            this->Mesh.Corners.push_back(id);
            sums[id] += normal;
          }
          this->Mesh.Places.push_back(static_cast<std::uint16_t>(place));
        }
      });
    return sums;
  }

  /**
   * Codes each point's normal. It is guessed from its triangles' normals, which are in `guesses`,
   * and from the normals already coded on the edges that meet its own.
   */
  void CodeNormals(const std::vector<Vec3>& given, std::vector<Vec3> guesses)
  {
    ResidualModel model(8);
    std::vector<Vec3> atSamples(GroupPlaces);
    for (Id p = 0; p < Size(this->Sites); ++p)
    {
      const auto [from, to] = SiteEnds(this->Sites[p]);
      const double t = (this->Steps[p] + 0.5) / EdgeSteps;
      Normalize(guesses[p]);
      const Vec3 guess = guesses[p] + Lerp(atSamples[from], atSamples[to], t);
      const Octahedron map(guess[2] >= 0);
      const Octahedron::Coords near = map.Pack(guess);
      Octahedron::Coords coords = given.empty() ? near : map.Pack(given[p]);
      for (int k = 0; k < 2; ++k)
      {
        coords[k] = model.Code(this->Coder, coords[k], near[k]);
      }
      const Vec3 normal = map.Unpack(coords);
      atSamples[from] += 2 * (1 - t) * normal;
      atSamples[to] += 2 * t * normal;
      for (const double x : normal)
      {
        this->Mesh.Normals.push_back(static_cast<float>(x));
      }
    }
  }

  /// Codes all 64 bits of a double, and returns the number that was written or read.
  double CodeNumber(double number)
  {
    std::uint64_t bits = 0;
    std::memcpy(&bits, &number, sizeof(bits));
    bits = this->Coder.Raw(bits, 64);
    std::memcpy(&number, &bits, sizeof(bits));
    return number;
  }

  /**
   * Codes one component of the colours, in steps over its range in this patch. The values of an
   * integer array are exact if that range is at most ColourSteps.
   */
  void CodeColours(const std::vector<double>& given, int component)
  {
    const Id stride = this->Frame.Components;
    Interval range;
    for (Id i = component; i < Size(given); i += stride)
    {
      range.Grow(std::isfinite(given[i]) ? given[i] : NAN);
    }
    const double least = this->CodeNumber(range.Min);
    const double step = this->CodeNumber(std::max(range.Max / ColourSteps - range.Min / ColourSteps,
      this->Frame.ColourType < ScalarType::Float32 ? 1.0 : 0.0));
    ResidualModel model(12);
    std::vector<int> levels;
    for (Id p = 0, i = component; p < Size(this->Sites); ++p, i += stride)
    {
      const double steps = given.empty() || given[i] == least ? 0 : (given[i] - least) / step;
      const int beside = std::max(
        this->ParallelPoint(this->Sites[p], 1, 0), this->ParallelPoint(this->Sites[p], 0, 1));
      const int level = model.Code(this->Coder,
        std::isfinite(steps) ? static_cast<int>(std::lround(std::min<double>(steps, ColourSteps)))
                             : ColourSteps + 1,
        p == 0 ? 0 : levels[beside >= 0 ? beside : p - 1]);
      levels.push_back(level);
      this->Mesh.Colours[i] = level > ColourSteps ? NAN : least + level * step;
    }
  }

  BitCoder& Coder;
  const PatchFrame& Frame;
  const IndexBox Cells;
  const Lattice& Grid;
  TilePatch Shape; // the signs and crossed cells, as coded
  std::vector<Site> Sites;
  std::vector<std::int16_t> NumberAt; // the number of the point at each site, or -1
  std::vector<int> Steps;             // each point's position along its edge, in EdgeSteps
  PatchMesh Mesh;
};

} // namespace

ByteString EncodePatch(const TilePatch& patch, const std::vector<double>& colours,
  const PatchFrame& frame, const PatchKey& key)
{
  BitCoder writer;
  PatchFormat(writer, frame, key).Code(patch, colours);
  return Sealed(writer.Finish());
}

PatchMesh DecodePatch(const ByteString& bytes, const PatchFrame& frame, const PatchKey& key)
{
  BitCoder reader(bytes.data(), bytes.data() + CheckSeal(bytes));
  return PatchFormat(reader, frame, key).Code({}, {});
}

} // namespace fastcontour
