#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "common/flags/options.h"
#include "common/store/job_store.h"
#include "common/store/redis_address.h"

namespace flexvrp {

/// --redis, --prefix, and the logins to Redis and its Sentinels.
class RedisFlags {
 public:
  void declare(Options& options);

  /// The password is the URL's, or else the file's, or else $FLEXVRP_REDIS_PASSWORD.
  [[nodiscard]] RedisAddress address() const;
  /// For a command that a person waits for.
  [[nodiscard]] JobStore store();

 private:
  std::string url_{default_redis_url};
  std::filesystem::path password_file_;
  std::string sentinel_user_;
  std::filesystem::path sentinel_password_file_;
  std::string prefix_ = RedisAddress{}.prefix;
  TlsSettings tls_;
  std::optional<Redis> redis_;
};

}  // namespace flexvrp
