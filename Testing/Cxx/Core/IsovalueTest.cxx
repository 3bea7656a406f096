// SPDX-License-Identifier: BSD-3-Clause
#include "Core/Grid/Field/Isovalue.h"

#include <gtest/gtest.h>

namespace fastcontour
{
namespace
{

TEST(Isovalue, IntegersAreInsideFromTheCeilingOn)
{
  const Isovalue<std::int8_t> isovalue(-2.5);
  EXPECT_TRUE(isovalue.IsInside(-2));
  EXPECT_FALSE(isovalue.IsInside(-3));
  EXPECT_FALSE(isovalue.IsTie(-2));
  EXPECT_TRUE(Isovalue<std::int8_t>(127).IsTie(127));
}

TEST(Isovalue, AValueBeyondTheTypeDividesNothing)
{
  EXPECT_FALSE(Isovalue<std::uint8_t>(0).Divides);
  EXPECT_FALSE(Isovalue<std::uint8_t>(255.01).Divides);
  EXPECT_FALSE(Isovalue<std::int64_t>(0x1p63).Divides);
  EXPECT_FALSE(Isovalue<float>(1e39).Divides);
  EXPECT_FALSE(Isovalue<double>(NAN).Divides);
}

TEST(Isovalue, WideIntegersAreNotRounded)
{
  constexpr std::int64_t base = std::int64_t{ 1 } << 60;
  const Isovalue<std::int64_t> isovalue(0x1p60);
  EXPECT_FALSE(isovalue.IsInside(base - 1));
  EXPECT_FALSE(isovalue.IsTie(base + 1));
  EXPECT_EQ(isovalue.Fraction(base - 1, base + 3), 0.25);
  EXPECT_LT(RoundDown(base - 1), 0x1p60);
  EXPECT_LT(RoundDown(std::numeric_limits<std::uint64_t>::max()), 0x1p64);
}

} // namespace
} // namespace fastcontour
