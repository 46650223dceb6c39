#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "common/store/tls.h"
#include "common/wire/endpoint.h"

namespace flexvrp {

inline constexpr std::string_view default_redis_url = "redis://127.0.0.1:6379";

/// The Sentinels that know which server is the master.
struct SentinelGroup {
  std::vector<HostAndPort> servers;
  std::string master;
  std::string user;
  std::string password;
};

/// Where Redis is: at `socket` or where `sentinels` say, if either is given, or else at `server`.
struct RedisAddress {
  HostAndPort server;
  std::string user;
  std::string password;
  int database = 0;
  std::string prefix = "flexvrp";
  std::string socket;
  SentinelGroup sentinels;
  std::optional<TlsClient> tls;  ///< For the Sentinels too.

  /// For messages; it holds no password.
  [[nodiscard]] std::string describe() const;
};

/// Reads one of these, where LOGIN is [USER][:PASSWORD] with %XX escapes, and valkey may stand for
/// redis, and rediss asks for TLS. Throws InputError, whose message repeats nothing of the URL.
///
///   redis://[LOGIN@]HOST[:PORT][/DATABASE]
///   redis+sentinel://[LOGIN@]HOST[:PORT],.../MASTER[/DATABASE]
///   unix://[LOGIN@]/PATH[?db=DATABASE]
[[nodiscard]] RedisAddress parse_redis_url(std::string_view url);

}  // namespace flexvrp
