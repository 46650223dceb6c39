#pragma once

#include <string>

namespace flexvrp {

/// "host-pid", by which a coordinator or a worker goes in logs and in `status`.
[[nodiscard]] std::string process_name();

/// Different in every call, in every process.
[[nodiscard]] std::string random_token();

/// Seconds on a clock that never jumps, for leases.
[[nodiscard]] double steady_time();

}  // namespace flexvrp
