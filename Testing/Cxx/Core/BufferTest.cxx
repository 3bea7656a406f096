// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Base/Buffer.h"

#include <gtest/gtest.h>

namespace fastcontour
{
namespace
{

constexpr std::size_t Megabyte = 1 << 20;

TEST(Buffer, MemoryIsReusedOnlyOnceItsOwnerLetsGo)
{
  const BufferPoolLease lease;
  Buffer first(Megabyte);
  const char* address = first.As<char>();
  EXPECT_NE(Buffer(Megabyte).As<char>(), address);
  BufferPoolLease::Drain();
  first = Buffer();
  EXPECT_EQ(Buffer(Megabyte + 1000).As<char>(), address);
}

TEST(Buffer, IdleMemoryGoesBackToTheSystem)
{
  {
    const BufferPoolLease lease;
    EXPECT_TRUE(Buffer(Megabyte));
    EXPECT_GE(BufferPoolLease::IdleBytes(), Megabyte);
    for (int update = 0; update < 5; ++update)
    {
      BufferPoolLease::Age();
    }
    EXPECT_EQ(BufferPoolLease::IdleBytes(), 0);
    EXPECT_TRUE(Buffer(Megabyte));
  }
  EXPECT_TRUE(Buffer(Megabyte));
  EXPECT_EQ(BufferPoolLease::IdleBytes(), 0);
}

TEST(Buffer, ALargeOneStartsALineOfTheCache)
{
  EXPECT_EQ(reinterpret_cast<std::uintptr_t>(Buffer(std::size_t{ 8 } << 20).As<void>()) % 64, 0U);
}

TEST(Buffer, AnImpossibleSizeThrows)
{
  EXPECT_THROW(Buffer(std::size_t{ 1 } << 60), std::bad_alloc);
}

} // namespace
} // namespace fastcontour
