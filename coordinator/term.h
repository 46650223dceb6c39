#pragma once

#include <stop_token>

#include "common/store/leader_store.h"
#include "coordinator/coordinator.h"

namespace flexvrp {

/// One term as the leader: from a blank slate, which it fills from Redis, until it is stopped or
/// can no longer be sure of the lease. Throws ChannelError if it cannot bind, and RedisError.
void lead(const CoordinatorSettings& settings, Redis& redis, LeaderStore& leader,
          const std::stop_token& stop);

}  // namespace flexvrp
