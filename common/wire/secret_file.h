#pragma once

#include <filesystem>
#include <string>

namespace flexvrp {

/// The text of a small file of keys or a password, without a byte order mark. Throws InputError,
/// whose message holds none of it.
[[nodiscard]] std::string read_secret_file(const std::filesystem::path& file);

}  // namespace flexvrp
