#pragma once

#include <optional>
#include <stop_token>

#include "common/store/leader_store.h"
#include "common/store/redis_address.h"
#include "common/wire/channel.h"

namespace flexvrp {

struct CoordinatorSettings {
  RedisAddress redis;
  Endpoint endpoint{default_endpoint};
  std::optional<ListenerKeys> keys;
  /// Seconds of silence after which a worker loses its tasks, and a coordinator its place.
  double lease = 6;
  bool accepts_volatile_redis = false;
};

/// Leads the cluster whenever it holds the lease and stands by otherwise, until it is stopped.
/// Throws on any fault of Redis that is not known to pass, and if it leads at once and cannot bind.
void run_coordinator(const CoordinatorSettings& settings, const std::stop_token& stop);

}  // namespace flexvrp
