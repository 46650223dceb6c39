// Hands inputs to a target: libFuzzer's, or else the files of the directories that are named.
#include <fmt/core.h>

#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>

#include "tests/fuzz/fuzz.h"

void flexvrp::fuzz::require(bool holds, std::string_view property, std::string_view evidence) {
  if (holds) return;
  fmt::print(stderr, "does not hold: {}\n{}\n", property, evidence);
  std::abort();
}

#ifdef FLEXVRP_LIBFUZZER

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  flexvrp::fuzz::test_one({reinterpret_cast<const char*>(data), size});
  return 0;
}

#else

int main(int argc, char** argv) try {
  int replayed = 0;
  for (int at = 1; at < argc; ++at) {
    for (const auto& entry : std::filesystem::recursive_directory_iterator(argv[at])) {
      if (!entry.is_regular_file()) continue;
      fmt::print(stderr, "{}\n", entry.path().string());
      std::ostringstream content;
      content << std::ifstream(entry.path(), std::ios::binary).rdbuf();
      flexvrp::fuzz::test_one(content.view());
      ++replayed;
    }
  }
  return replayed > 0 ? EXIT_SUCCESS : EXIT_FAILURE;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return EXIT_FAILURE;
}

#endif
