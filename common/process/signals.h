#pragma once

#include <chrono>
#include <stop_token>

namespace flexvrp {

/// From the first call on, SIGINT, SIGTERM and SIGHUP request a stop on the returned token, and
/// interrupt no system call. A SIGINT or SIGTERM over a second later ends the process at once. A
/// SIGHUP that was being ignored still is.
/// Make the first call before any other thread starts, ZeroMQ's and TBB's included.
[[nodiscard]] std::stop_token stop_on_signals();

/// Sleeps, and wakes early on a stop request. Returns false if a stop was requested.
bool sleep_unless_stopped(std::chrono::duration<double> duration, const std::stop_token& stop);

/// Makes a write to a closed pipe or socket, or past the file size limit, an ordinary error.
void ignore_write_signals();

}  // namespace flexvrp
