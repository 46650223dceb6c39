#include "common/wire/secret_file.h"

#include <array>
#include <cerrno>
#include <fstream>
#include <system_error>

#include "core/model/fail.h"

namespace flexvrp {

std::string read_secret_file(const std::filesystem::path& file) {
  constexpr std::size_t most_mebibytes = 16;
  std::ifstream stream(file);
  std::string text;
  for (std::array<char, 4096> block{}; stream;) {
    stream.read(block.data(), block.size());
    text.append(block.data(), static_cast<std::size_t>(stream.gcount()));
    if (text.size() > most_mebibytes << 20U) {
      fail("{}: is larger than {} MiB", file.string(), most_mebibytes);
    }
  }
  if (!stream.eof()) fail("{}: {}", file.string(), std::generic_category().message(errno));
  if (text.starts_with("\xEF\xBB\xBF")) text.erase(0, 3);
  return text;
}

}  // namespace flexvrp
