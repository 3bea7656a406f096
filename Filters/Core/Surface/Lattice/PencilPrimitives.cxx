// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Surface/Lattice/PencilPrimitives.h"

#include "Core/Base/NonTemporal.h"
#include "Core/Surface/Lattice/PointOwners.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Core/Surface/Lattice/PencilPrimitives.cxx"
#include <hwy/foreach_target.h> // must precede highway.h
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace fastcontour::HWY_NAMESPACE
{
namespace hn = hwy::HWY_NAMESPACE;

constexpr Id CellsInBatch = 128;
constexpr Id SitesInCase = sizeof(Case) / sizeof(std::uint16_t); // with some that mean nothing

/// A site's slot is SlotsInSample times the site, plus the entry here for its layer, kind and row.
constexpr auto SlotShifts = []
{
  std::array<std::uint32_t, 16 << (LayerShift - RowShift)> table{};
  for (PencilSite row = 0; row < table.size(); ++row)
  {
    const PencilSite first = row << RowShift;
    table[row] = SlotsInSample * (SlotPitch * IndexAlong(1, first) - first) +
      4 * (IndexAlong(2, first) & 1) + KindOf(first);
  }
  return table;
}();

HWY_INLINE std::uint32_t SlotOf(PencilSite site)
{
  return SlotsInSample * site + SlotShifts[site >> RowShift];
}

/// Returns a vector of the table's entries at the given slots, one for each lane.
template <typename Tag>
HWY_INLINE hn::Vec<Tag> LookUp(Tag d, const std::uint32_t* table, const std::uint16_t* slots)
{
#if HWY_TARGET == HWY_SCALAR
  return hn::Set(d, table[*slots]);
#else
  constexpr std::size_t lanes = hn::MaxLanes(Tag());
  auto entries = hn::Zero(hn::Repartition<std::uint32_t, Tag>());
#pragma GCC unroll 4
  for (std::size_t lane = 0; lane < lanes; ++lane)
  {
    entries = hn::InsertLane(entries, lane * 4 / lanes, table[slots[lane]]);
  }
  return hn::BitCast(d, entries);
#endif
}

/**
 * Writes the offset at the end of each of a pencil's primitives, if the surface has offsets. A loop
 * that did only this would wait for memory, so it is done a cache line at a time, amid other work.
 */
template <typename PointId>
class OffsetWriter
{
public:
  OffsetWriter(const Pencil& pencil, Id size, const Buffer& offsets)
    : Out(offsets.As<PointId>())
    , Size(size)
    , Next(pencil.FirstPrimitive + 1)
    , End(this->Next + (offsets ? pencil.Primitives : 0))
  {
    if (offsets)
    {
      this->WriteSingly(std::min(pencil.Primitives, BeforeNextLine(this->Out + this->Next)));
    }
  }

  /// Writes the next cache line of offsets, if a whole one is left.
  HWY_INLINE void WriteLine()
  {
    if (this->Next + InLine <= this->End)
    {
      const hn::CappedTag<PointId, 16 / sizeof(PointId)> d;
      constexpr Id lanes = hn::MaxLanes(d);
      const auto* steps = &Steps[this->Size - 1][0];
      const auto first = hn::Set(d, static_cast<PointId>(this->Size * this->Next));
#pragma GCC unroll 4
      for (Id i = 0; i < InLine; i += lanes)
      {
        hn::Stream(hn::Add(first, hn::LoadU(d, steps + i)), d, this->Out + this->Next + i);
      }
      this->Next += InLine;
    }
  }

  /// Writes all the offsets that are left.
  void Finish()
  {
    while (this->Next + InLine <= this->End)
    {
      this->WriteLine();
    }
    this->WriteSingly(this->End - this->Next);
  }

private:
  static constexpr Id InLine = 64 / sizeof(PointId);

  void WriteSingly(Id count)
  {
    for (Id i = 0; i < count; ++i, ++this->Next)
    {
      this->Out[this->Next] = static_cast<PointId>(this->Size * this->Next);
    }
  }

  /// The first multiples of 1, 2 and 3.
  static constexpr auto Steps = []
  {
    std::array<std::array<PointId, InLine>, 3> steps{};
    for (int i = 0; i < InLine; ++i)
    {
      for (int size = 1; size <= 3; ++size)
      {
        steps[size - 1][i] = PointId{ size } * i;
      }
    }
    return steps;
  }();

  PointId* Out;
  Id Size;
  Id Next;
  Id End;
};

/**
 * Writes the connectivity of one pencil, layer by layer. It enters the ids of a layer's points in
 * the table, lists the slots that the cells' cases name, and looks those up. The table holds ids
 * relative to the pencil's first point.
 */
template <typename PointId>
class IdWriter
{
public:
  IdWriter(
    const Pencil& pencil, const CaseTable& cases, Id size, SlotTable& slots, Surface& surface)
    : Source(pencil)
    , Cases(cases.Numbered())
    , PrimitiveSize(size)
    , Table(slots.Ids.As<std::uint32_t>())
    , Streams(surface.IsLarge)
    , Out(surface.Cells[size - 1].Connectivity.As<PointId>() + size * pencil.FirstPrimitive)
    , Offsets(pencil, size, surface.Cells[size - 1].Offsets)
  {
  }

  void Run()
  {
    const Range<std::uint32_t> starts = this->Source.CellStarts;
    this->EnterLayer(0);
    for (Id z = 0; z + 1 < Size(starts); ++z)
    {
      if (this->PrimitiveSize == 3)
      {
        this->EnterLayer(z + 1);
      }
      for (Id first = starts[z]; first < starts[z + 1]; first += CellsInBatch)
      {
        const Id end = std::min<Id>(first + CellsInBatch, starts[z + 1]);
        this->PrimitiveSize == 3     ? this->ListSlots<3>(first, end, z)
          : this->PrimitiveSize == 2 ? this->ListSlots<2>(first, end, z)
                                     : this->ListSlots<1>(first, end, z);
        this->Streams ? this->WriteWholeLines<true>() : this->WriteWholeLines<false>();
      }
    }
    this->WriteSingly(this->Listed);
    this->Offsets.Finish();
  }

private:
  static constexpr Id IdsInLine = 64 / sizeof(PointId);

  /// Enters the points of one layer of samples in the table.
  void EnterLayer(Id z)
  {
    const Pencil& pencil = this->Source;
    std::uint32_t* HWY_RESTRICT table = this->Table;
    const PencilSite* HWY_RESTRICT owned = pencil.Owned.First;
#pragma GCC unroll 2
    for (Id i = pencil.OwnedStarts[4 * z], end = pencil.OwnedStarts[4 * z + 4]; i < end; ++i)
    {
      table[SlotOf(owned[i])] = static_cast<std::uint32_t>(i);
    }
    Id i = this->NextShared;
    for (; i < Size(pencil.SharedSites) && IndexAlong(2, pencil.SharedSites[i]) == z; ++i)
    {
      const Id relativeId = SharedPointId(pencil, i) - pencil.FirstPoint;
      if (relativeId > UINT32_MAX)
      {
        throw std::length_error("One slab of the lattice has too many points.");
      }
      table[SlotOf(pencil.SharedSites[i])] = static_cast<std::uint32_t>(relativeId);
    }
    this->NextShared = i;
  }

  /**
   * Appends to List the slots of the primitives of the cells from `begin` up to `end`, in layer
   * `z`.
   *
   * How many primitives a cell has is a branch that no CPU predicts. So each cell lists the slots
   * of a whole case, and the next overwrites the excess.
   */
  template <Id Size>
  void ListSlots(Id begin, Id end, Id z)
  {
    constexpr std::size_t mostSites = Size == 3 ? SitesInCase : 8;
    const hn::CappedTag<std::uint16_t, mostSites> d;
    const auto swapLayers = hn::Set(d, static_cast<std::uint16_t>(4 * (z & 1)));
    const Case* cases = this->Cases;
    const std::uint16_t* HWY_RESTRICT numbers = this->Source.Cases.First;
    const std::uint16_t* HWY_RESTRICT places = this->Source.Places.First;
    std::uint16_t* HWY_RESTRICT list = this->List.data() + this->Listed;
    const auto listSome = [&](Id cell, auto count) HWY_ATTR
    {
      // All is read before any is written, since some CPUs let no load pass a store whose address
      // is not known yet.
      constexpr std::size_t vectors = mostSites / hn::MaxLanes(decltype(d)());
      hn::Vec<decltype(d)> slots[count][vectors];
      std::array<Id, count> sizes;
      for (Id k = 0; k < count; ++k)
      {
        const Case& found = cases[numbers[cell + k]];
        const auto* sites = reinterpret_cast<const std::uint16_t*>(&found);
        const auto first = hn::Set(d, places[cell + k]);
        sizes[k] = Size * found.Primitives;
        for (std::size_t v = 0; v < vectors; ++v)
        {
          slots[k][v] = hn::Add(first, hn::Xor(hn::Load(d, sites + v * hn::Lanes(d)), swapLayers));
        }
      }
      for (Id k = 0; k < count; ++k)
      {
        for (std::size_t v = 0; v < vectors; ++v)
        {
          hn::StoreU(slots[k][v], d, list + v * hn::Lanes(d));
        }
        list += sizes[k];
      }
    };
    OffsetWriter<PointId> offsets = this->Offsets; // a copy can stay in registers
    for (; begin + 4 <= end; begin += 4)
    {
      listSome(begin, std::integral_constant<Id, 4>());
      offsets.WriteLine();
    }
    this->Offsets = offsets;
    for (; begin < end; ++begin)
    {
      listSome(begin, std::integral_constant<Id, 1>());
    }
    this->Listed = list - this->List.data();
  }

  /// Writes the ids at the first `count` slots of List, one at a time.
  void WriteSingly(Id count)
  {
    for (Id i = 0; i < count; ++i)
    {
      *this->Out++ = static_cast<PointId>(this->Source.FirstPoint + this->Table[this->List[i]]);
    }
  }

  /// Writes the ids at the listed slots, up to the end of the last whole cache line, since only
  /// whole lines can go straight to memory. The rest wait in List.
  template <bool Streaming>
  void WriteWholeLines()
  {
    const Id begin = std::min(this->Listed, BeforeNextLine(this->Out));
    const Id end = begin + (this->Listed - begin) / IdsInLine * IdsInLine;
    this->WriteSingly(begin);

    using Unsigned = hwy::UnsignedFromSize<sizeof(PointId)>;
    const hn::CappedTag<Unsigned, 16 / sizeof(PointId)> d;
    constexpr Id lanes = hn::MaxLanes(d);
    const auto firstPoint = hn::Set(d, this->Source.FirstPoint);
    std::uint32_t* const table = this->Table;
    const std::uint16_t* slots = this->List.data();
    auto* out = reinterpret_cast<Unsigned*>(this->Out);
    for (Id line = begin; line < end; line += IdsInLine, out += IdsInLine)
    {
#pragma GCC unroll 4
      for (Id i = 0; i < IdsInLine; i += lanes)
      {
        const auto ids = hn::Add(firstPoint, LookUp(d, table, slots + line + i));
        Streaming ? hn::Stream(ids, d, out + i) : hn::Store(ids, d, out + i);
      }
    }
    this->Out += end - begin;

    // The next layer will overwrite the slots of the ids that wait, so move those to spare slots.
    this->Listed -= end;
    for (Id i = 0; i < this->Listed; ++i)
    {
      table[FirstSpareSlot + i] = table[this->List[end + i]];
      this->List[i] = static_cast<std::uint16_t>(FirstSpareSlot + i);
    }
  }

  const Pencil& Source;
  const Case* const Cases;
  const Id PrimitiveSize;
  std::uint32_t* const Table;
  const bool Streams;
  PointId* Out;
  OffsetWriter<PointId> Offsets;
  Id NextShared = 0; // the first of the pencil's SharedSites that is not yet in the table
  Id Listed = 0;     // how many slots wait in List
  std::array<std::uint16_t, (CellsInBatch + 2) * SitesInCase> List;
};

/// Writes the id of the cell that each of a pencil's primitives came from.
void WriteSourceCells(
  const Lattice& lattice, const CaseTable& table, const Pencil& pencil, Id* sources)
{
  const Case* cases = table.Numbered();
  const Index3 size = lattice.CellDimensions();
  Index3 corner = pencil.Extent.Begin;
  for (Id z = 0; z + 1 < Size(pencil.CellStarts); ++z, ++corner[2])
  {
    const Id first = Flatten(corner, size);
    for (Id i = pencil.CellStarts[z]; i < pencil.CellStarts[z + 1]; ++i)
    {
      const int place = pencil.Places[i] / SlotsInSample;
      sources = std::fill_n(sources, cases[pencil.Cases[i]].Primitives,
        first + place % SlotPitch + place / SlotPitch * size[0]);
    }
  }
}

void WritePencil(const Lattice& lattice, const CaseTable& cases, const Pencil& pencil,
  SlotTable& slots, Surface& surface)
{
  const int size = lattice.Dimension();
  surface.WideIds ? IdWriter<std::int64_t>(pencil, cases, size, slots, surface).Run()
                  : IdWriter<std::int32_t>(pencil, cases, size, slots, surface).Run();
  if (const Buffer& sources = surface.Cells[size - 1].SourceCells)
  {
    WriteSourceCells(lattice, cases, pencil, sources.As<Id>() + pencil.FirstPrimitive);
  }
}

} // namespace fastcontour::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fastcontour
{

HWY_EXPORT(WritePencil);

void WritePrimitives(const Lattice& lattice, const CaseTable& cases, const Pencil& pencil,
  SlotTable& slots, Surface& surface)
{
  if (pencil.Primitives > 0)
  {
    HWY_DYNAMIC_DISPATCH(WritePencil)(lattice, cases, pencil, slots, surface);
  }
}

} // namespace fastcontour
#endif
