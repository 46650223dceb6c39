#include "common/flags/redis_flags.h"

#include <fmt/core.h>

#include <cstdlib>

#include "common/wire/secret_file.h"
#include "core/model/input_error.h"

namespace flexvrp {
namespace {

constexpr double timeout_seconds = 10;

std::string read_password(const std::filesystem::path& file) {
  const std::string text = read_secret_file(file);
  std::string line = text.substr(0, text.find('\n'));
  if (line.ends_with('\r')) line.pop_back();
  if (line.empty()) {
    throw InputError(fmt::format("{}: cannot read a password from its first line", file.string()));
  }
  return line;
}

/// Empty if neither has one.
std::string password_from(const std::filesystem::path& file, const char* variable) {
  if (!file.empty()) return read_password(file);
  const char* password = std::getenv(variable);
  return password == nullptr ? "" : password;
}

}  // namespace

void RedisFlags::declare(Options& options) {
  options.group("Redis");
  options.text("--redis", "URL", url_, fmt::format("Default: $FLEXVRP_REDIS, then {}", url_))
      .or_environment("FLEXVRP_REDIS");
  options
      .text("--redis-password-file", "FILE", password_file_,
            "Default: $FLEXVRP_REDIS_PASSWORD_FILE, then $FLEXVRP_REDIS_PASSWORD")
      .or_environment("FLEXVRP_REDIS_PASSWORD_FILE");
  options
      .text("--sentinel-user", "NAME", sentinel_user_,
            "For redis+sentinel://. Default: $FLEXVRP_SENTINEL_USER")
      .or_environment("FLEXVRP_SENTINEL_USER");
  options
      .text("--sentinel-password-file", "FILE", sentinel_password_file_,
            "Default: $FLEXVRP_SENTINEL_PASSWORD_FILE, then $FLEXVRP_SENTINEL_PASSWORD")
      .or_environment("FLEXVRP_SENTINEL_PASSWORD_FILE");
  options
      .text("--prefix", "NAME", prefix_, "Of every key. Default: $FLEXVRP_PREFIX, then " + prefix_)
      .or_environment("FLEXVRP_PREFIX");
}

RedisAddress RedisFlags::address() const {
  RedisAddress address = parse_redis_url(url_);
  if (prefix_.empty()) throw InputError("--prefix: must not be empty");
  address.prefix = prefix_;
  if (!address.sentinels.servers.empty()) {
    address.sentinels.user = sentinel_user_;
    address.sentinels.password =
        password_from(sentinel_password_file_, "FLEXVRP_SENTINEL_PASSWORD");
  }
  if (address.password.empty()) {
    address.password = password_from(password_file_, "FLEXVRP_REDIS_PASSWORD");
  }
  return address;
}

JobStore RedisFlags::store() {
  if (!redis_) redis_.emplace(address(), timeout_seconds);
  return JobStore(*redis_);
}

}  // namespace flexvrp
