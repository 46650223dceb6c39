#pragma once

#include <string>

#include "common/store/job_store.h"

namespace flexvrp {

/// The cluster in Prometheus's text format. Without Redis, only `flexvrp_redis_up 0`.
[[nodiscard]] std::string metrics(JobStore& store);

}  // namespace flexvrp
