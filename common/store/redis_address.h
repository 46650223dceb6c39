#pragma once

#include <string>
#include <string_view>

#include "common/wire/endpoint.h"

namespace flexvrp {

inline constexpr std::string_view default_redis_url = "redis://127.0.0.1:6379";

struct RedisAddress {
  HostAndPort server;
  std::string user;
  std::string password;
  int database = 0;
  std::string prefix = "flexvrp";

  /// For messages; it holds no password.
  [[nodiscard]] std::string describe() const;
};

/// Reads redis://[[USER]:PASSWORD@]HOST[:PORT][/DATABASE], with %XX escapes in the user and the
/// password. Throws InputError, whose message repeats nothing of the URL.
[[nodiscard]] RedisAddress parse_redis_url(std::string_view url);

}  // namespace flexvrp
