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
      .text("--redis-ca", "FILE", tls_.authority,
            "For rediss://: whom to trust. Default: $FLEXVRP_REDIS_CA, then the system's")
      .or_environment("FLEXVRP_REDIS_CA");
  options
      .text("--redis-cert", "FILE", tls_.certificate,
            "Our certificate, if Redis asks for one. Default: $FLEXVRP_REDIS_CERT")
      .or_environment("FLEXVRP_REDIS_CERT");
  options.text("--redis-key", "FILE", tls_.key, "Its private key. Default: $FLEXVRP_REDIS_KEY")
      .or_environment("FLEXVRP_REDIS_KEY");
  options
      .text("--redis-tls-name", "NAME", tls_.server_name,
            "The name in Redis's certificate. Default: $FLEXVRP_REDIS_TLS_NAME, then its host")
      .or_environment("FLEXVRP_REDIS_TLS_NAME");
  options
      .text("--prefix", "NAME", prefix_, "Of every key. Default: $FLEXVRP_PREFIX, then " + prefix_)
      .or_environment("FLEXVRP_PREFIX");
}

RedisAddress RedisFlags::address() const {
  RedisAddress address = parse_redis_url(url_);
  if (prefix_.empty()) throw InputError("--prefix: must not be empty");
  address.prefix = prefix_;
  if (tls_.certificate.empty() && !tls_.key.empty())
    throw InputError("--redis-key needs --redis-cert");
  if (address.tls) {
    address.tls.emplace(tls_);
  } else if (!tls_.authority.empty() || !tls_.certificate.empty() || !tls_.server_name.empty()) {
    // Whoever gives these expects the password to be encrypted.
    throw InputError(
        "--redis-ca, --redis-cert and --redis-tls-name are for TLS, but the URL does not start "
        "with rediss");
  }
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
