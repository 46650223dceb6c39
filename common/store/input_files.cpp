#include "common/store/input_files.h"

#include <algorithm>

namespace flexvrp {

std::string pack_input_files(const std::vector<std::filesystem::path>& files) {
  std::string packed;
  for (const std::filesystem::path& file : files) {
    if (file.empty()) continue;
    if (!packed.empty()) packed += '\0';
    packed += absolute(file).string();
  }
  return packed;
}

std::vector<std::filesystem::path> unpack_input_files(std::string_view packed) {
  std::vector<std::filesystem::path> files;
  while (!packed.empty()) {
    const std::string_view file = packed.substr(0, packed.find('\0'));
    files.emplace_back(file);
    packed.remove_prefix(std::min(file.size() + 1, packed.size()));
  }
  return files;
}

}  // namespace flexvrp
