// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Grid/Level.h"

#include <gtest/gtest.h>

namespace fastcontour
{
namespace
{

TEST(Level, IntegersAreInsideFromTheCeilingOn)
{
  const Level<std::int8_t> level(-2.5);
  EXPECT_TRUE(level.IsInside(-2));
  EXPECT_FALSE(level.IsInside(-3));
  EXPECT_FALSE(level.IsTie(-2));
  EXPECT_TRUE(Level<std::int8_t>(127).IsTie(127));
}

TEST(Level, AValueBeyondTheTypeDividesNothing)
{
  EXPECT_FALSE(Level<std::uint8_t>(0).Divides);
  EXPECT_FALSE(Level<std::uint8_t>(255.01).Divides);
  EXPECT_FALSE(Level<std::int64_t>(0x1p63).Divides);
  EXPECT_FALSE(Level<float>(1e39).Divides);
  EXPECT_FALSE(Level<double>(NAN).Divides);
}

TEST(Level, WideIntegersAreNotRounded)
{
  constexpr std::int64_t base = std::int64_t{ 1 } << 60;
  const Level<std::int64_t> level(0x1p60);
  EXPECT_FALSE(level.IsInside(base - 1));
  EXPECT_FALSE(level.IsTie(base + 1));
  EXPECT_EQ(level.Fraction(base - 1, base + 3), 0.25);
  EXPECT_LT(RoundDown(base - 1), 0x1p60);
  EXPECT_LT(RoundDown(std::numeric_limits<std::uint64_t>::max()), 0x1p64);
}

} // namespace
} // namespace fastcontour
