#pragma once

#include "common/store/redis.h"

namespace flexvrp {

/// The name for --accept.
inline constexpr const char* volatile_redis = "volatile-redis";

/// Throws RedisError, saying what to set, if Redis may evict keys, has no append-only file, or will
/// not tell.
void require_durable(Redis& redis);

}  // namespace flexvrp
