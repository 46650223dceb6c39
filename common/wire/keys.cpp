#include "common/wire/keys.h"

#include <fmt/core.h>
#include <zmq.h>

#include <array>
#include <cstdint>
#include <sstream>
#include <system_error>

#include "common/process/files.h"
#include "common/wire/secret_file.h"
#include "core/model/input_error.h"

namespace flexvrp {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t key_characters = 40;
using KeyText = std::array<char, key_characters + 1>;

bool is_key(const std::string& text) {
  std::array<std::uint8_t, 32> bytes{};
  return text.size() == key_characters && zmq_z85_decode(bytes.data(), text.c_str()) != nullptr;
}

std::vector<std::string> read_keys(const fs::path& file, std::string_view wanted) {
  std::istringstream stream(read_secret_file(file));
  std::vector<std::string> keys;
  std::string line;
  for (int number = 1; std::getline(stream, line); ++number) {
    std::string kind;
    std::string key;
    std::istringstream(line) >> kind >> key;
    if (kind.empty() || kind.starts_with('#')) continue;
    if (kind != wanted || !is_key(key)) {
      throw InputError(fmt::format("{}: line {}: expected a {} key, as in a {} file from keygen",
                                   file.string(), number, wanted,
                                   wanted == "secret" ? ".key" : ".pub"));
    }
    keys.push_back(key);
  }
  return keys;
}

}  // namespace

void write_new_keys(const fs::path& stem) {
  const fs::path secret_file = stem.string() + ".key";
  const fs::path public_file = stem.string() + ".pub";
  for (const fs::path& file : {secret_file, public_file}) {
    if (fs::exists(file)) {
      throw InputError(fmt::format("{}: exists, and a key is never replaced", file.string()));
    }
    check_writable(file);
  }
  KeyText public_key{};
  KeyText secret_key{};
  if (zmq_curve_keypair(public_key.data(), secret_key.data()) != 0) {
    throw std::runtime_error("this ZeroMQ library was built without CURVE");
  }
  write_whole_file(secret_file, fmt::format("secret {}\n", secret_key.data()),
                   fs::perms::owner_read | fs::perms::owner_write);
  write_whole_file(public_file, fmt::format("public {}\n", public_key.data()));
}

KeyPair read_key_pair(const fs::path& file) {
  const std::vector<std::string> keys = read_keys(file, "secret");
  KeyText public_key{};
  if (keys.size() != 1 || zmq_curve_public(public_key.data(), keys[0].c_str()) != 0) {
    throw InputError(fmt::format("{}: expected exactly one secret key", file.string()));
  }
  return {.public_key = public_key.data(), .secret_key = keys[0]};
}

std::vector<std::string> read_public_keys(const fs::path& path) {
  AllowList list = read_allow_list(path);
  if (!list.fault.empty()) throw InputError(list.fault);
  return std::move(list.keys);
}

AllowList read_allow_list(const fs::path& path) {
  AllowList list;
  const auto add = [&list](const fs::path& file) {
    try {
      for (std::string& key : read_keys(file, "public")) list.keys.push_back(std::move(key));
    } catch (const InputError& error) {
      list.fault = error.what();
    }
  };
  std::error_code error;
  if (!fs::is_directory(path, error)) {
    add(path);
    return list;
  }
  for (fs::directory_iterator entry(path, error), end; entry != end; entry.increment(error)) {
    if (entry->path().extension() == ".pub") add(entry->path());
  }
  if (error) list.fault = fmt::format("{}: {}", path.string(), error.message());
  return list;
}

}  // namespace flexvrp
