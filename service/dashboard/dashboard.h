#pragma once

#include <stop_token>
#include <string>
#include <vector>

#include "common/store/redis_address.h"
#include "common/wire/endpoint.h"

namespace flexvrp {

struct DashboardSettings {
  HostAndPort address{.host = "127.0.0.1", .port = 8080};
  RedisAddress redis;
  std::vector<std::string> allowed_hosts;
};

/// Serves HTTP until a stop is requested. It only reads from Redis, and outlasts its outages.
/// Throws if it cannot listen.
void run_dashboard(const DashboardSettings& settings, const std::stop_token& stop);

}  // namespace flexvrp
