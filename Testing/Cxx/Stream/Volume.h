// SPDX-License-Identifier: BSD-3-Clause
#ifndef fastcontour_test_Volume_h
#define fastcontour_test_Volume_h

#include "Core/Base/Hash.h"
#include "Core/Engine/Engine.h"
#include "Stream/Packing.h"
#include "Stream/PatchClient.h"
#include "Stream/PatchCutter.h"

namespace fastcontour::test
{

/// A rough, mirrored field, and a server of its patches. All of it is in sight.
class Volume
{
public:
  Volume(const Index3& size, bool hasHoles, const std::string& colours = "")
  {
    std::vector<float> values;
    std::vector<double> places;
    IndexBox{ {}, size }.ForEach(
      [&](const Index3& index)
      {
        const Vec3 at = Vec3::From(index.data());
        const auto noise = static_cast<double>(HashNumber(Flatten(index, size)) >> 56);
        values.push_back(hasHoles && noise < 3
            ? NAN
            : static_cast<float>(
                std::sin(at[0] / 2) + std::cos(at[1]) * std::sin(at[2] / 3) + noise / 900));
        places.insert(places.end(), at.begin(), at.end());
      });
    BlockInput& block = this->Source.emplace_back();
    block.PointCount = Size(values);
    block.CellCount = (size[0] - 1) * (size[1] - 1) * (size[2] - 1);
    block.Lattice.emplace().Dimensions = size;
    block.Lattice->Axes[1] = { 0, -1, 0 };
    block.PointArrays = { Array::Of(std::move(values), 1, 1), Array::Of(std::move(places), 3, 2) };
    block.PointArrays[0].IsActive = true;
    block.PointArrays[1].Name = "colour";
    this->Blocks = this->Work.Open(this->Source, {}, this->Serial);
    this->Cutter.emplace(*this->Blocks[0], colours, this->Serial);
  }

  /// With the first so many tiles.
  std::vector<Patch> List(std::uint64_t surface, double value, Id most = 1000)
  {
    this->Values[surface] = value;
    std::vector<Patch> listing = this->Cutter->Outline(surface, value);
    const Tiles tiles(std::get<Lattice>(this->Blocks[0]->Dataset));
    for (Id tile = 0; tile < std::min(most, tiles.Count()); ++tile)
    {
      const Index3 at = Unflatten(tile, tiles.Counts);
      std::copy(at.begin(), at.end(),
        listing.emplace_back(Patch{ { surface, 0, {} }, {} }).Key.Tile.begin());
    }
    return listing;
  }

  std::vector<Patch> Serve(const std::vector<PatchKey>& keys)
  {
    std::vector<Patch> patches = Named(keys);
    for (Patch& patch : patches)
    {
      patch.Bytes =
        this->Cutter->Encode(*this->Blocks[0], patch.Key, this->Values.at(patch.Key.Surface));
    }
    return Unpack(Pack(patches));
  }

  FetchPatches Server()
  {
    return [this](const std::vector<PatchKey>& keys) { return this->Serve(keys); };
  }

  /// From the kernel.
  Result Whole(double value)
  {
    Options options;
    options.Values = { value };
    return std::move(*this->Work.Contour(this->Source, options, this->Serial)[0]);
  }

private:
  Input Source;
  Executor Serial;
  Engine Work{ BuiltInTables() };
  std::vector<std::optional<Block>> Blocks;
  std::optional<PatchCutter> Cutter;
  std::map<std::uint64_t, double> Values;
};

} // namespace fastcontour::test

#endif
