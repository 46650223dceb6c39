// CURVE keys as files. A key is 40 characters of Z85 on a line of its own, after its kind:
// "secret KEY" or "public KEY". Text after the key, and lines that start with #, are comments.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace flexvrp {

struct KeyPair {
  std::string public_key;
  std::string secret_key;
};

/// Writes STEM.key, which only its owner can read, and STEM.pub. Throws InputError if one exists.
void write_new_keys(const std::filesystem::path& stem);

// These throw InputError, whose message names the file and never holds a key.
[[nodiscard]] KeyPair read_key_pair(const std::filesystem::path& file);
/// From a file, or from every .pub file of a directory.
[[nodiscard]] std::vector<std::string> read_public_keys(const std::filesystem::path& path);

struct AllowList {
  std::vector<std::string> keys;
  std::string fault;  ///< Why a part of the list could not be read; empty if all could.
};

/// As read_public_keys, but a damaged file does not hide the keys of the others.
[[nodiscard]] AllowList read_allow_list(const std::filesystem::path& path);

}  // namespace flexvrp
