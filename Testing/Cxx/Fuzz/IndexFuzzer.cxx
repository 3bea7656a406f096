// SPDX-License-Identifier: BSD-3-Clause
// A libFuzzer target for the loader of saved indices. Run it with Scripts/fuzz.

#include "../Core/SavedIndexUser.h"

#include <fstream>

namespace
{

fastcontour::test::SavedIndexUser& User()
{
  static fastcontour::test::SavedIndexUser user;
  return user;
}

} // namespace

/// Puts valid files in the corpus, which is the last argument.
extern "C" int LLVMFuzzerInitialize(const int* count, char*** arguments)
{
  for (const bool withOthers : { false, true })
  {
    std::ofstream(std::string((*arguments)[*count - 1]) + "/valid" + std::to_string(withOthers),
      std::ios::binary)
      << fastcontour::test::SavedIndexUser(withOthers).Save();
  }
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const char* bytes, std::size_t size)
{
  try
  {
    User().Use({ bytes, size }, false);
  }
  catch (const fastcontour::BadFile&)
  {
  }
  return 0;
}
