// SPDX-License-Identifier: BSD-3-Clause
#include "SavedIndexUser.h"

#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>

namespace fastcontour::test
{
namespace
{

std::optional<FileFault> FaultOf(SavedIndexUser& user, const std::string& bytes, bool verify = true)
{
  try
  {
    user.Use(bytes, verify);
    return {};
  }
  catch (const BadFile& bad)
  {
    return bad.Fault;
  }
}

TEST(Store, SpansAndSeedsComeBackAndAgree)
{
  for (const bool withOthers : { false, true })
  {
    SavedIndexUser user(withOthers);
    const std::vector<Id> triangles = user.Use(user.Save(), true);
    EXPECT_GT(triangles[0], 0);
    EXPECT_EQ(triangles, std::vector<Id>(4, triangles[0]));
  }
}

TEST(Store, EveryChangedByteAndEveryTruncationIsNoticed)
{
  SavedIndexUser user;
  const std::string good = user.Save();
  for (std::size_t i = 0; i < good.size(); ++i)
  {
    std::string bad = good;
    bad[i] ^= 0x10;
    ASSERT_EQ(FaultOf(user, bad), i < 8 ? FileFault::Foreign : FileFault::Damaged) << i;
    ASSERT_EQ(FaultOf(user, good.substr(0, i)), FileFault::Truncated) << i;
  }
}

TEST(Store, WhatGetsPastTheChecksumsIsRejectedOrHarmless)
{
  SavedIndexUser user;
  const std::string good = user.Save();
  std::mt19937 random(1);
  int rejected = 0;
  for (int trial = 0; trial < 3000; ++trial)
  {
    std::string bad = good;
    bad[random() % bad.size()] = static_cast<char>(random());
    rejected += FaultOf(user, bad, false).has_value();
  }
  EXPECT_GT(rejected, 1000);
}

TEST(Memory, TheTightestOfTheSystemAndItsControlGroupsCounts)
{
  const std::filesystem::path root =
    testing::TempDir() + "fastcontour-" + std::to_string(std::random_device()());
  const auto write = [&](const std::string& name, const std::string& text)
  {
    std::filesystem::create_directories((root / name).parent_path());
    std::ofstream(root / name) << text;
  };
  write("proc/meminfo", "MemTotal: 99 kB\nMemAvailable: 50 kB\nSwapFree: 10 kB\n");
  EXPECT_EQ(AvailableMemory(root.string()), 60 * 1024);
  write("proc/self/cgroup", "0::/job/step\n");
  write("sys/fs/cgroup/job/step/memory.max", "max\n");
  write("sys/fs/cgroup/job/memory.max", "9000\n");
  write("sys/fs/cgroup/job/memory.stat", "anon 2000\nfile 5000\n");
  EXPECT_EQ(AvailableMemory(root.string()), 7000);
  write("sys/fs/cgroup/job/step/cpu.max", "max 100000\n");
  EXPECT_EQ(AllowedCores(root.string()), AllowedCores(root.string() + "/nothing"));
  write("sys/fs/cgroup/job/cpu.max", "50000 100000\n");
  EXPECT_EQ(AllowedCores(root.string()), 1);
  std::filesystem::remove_all(root);
}

} // namespace
} // namespace fastcontour::test
