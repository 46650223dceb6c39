#pragma once

#include <optional>
#include <stop_token>
#include <string>
#include <vector>

#include "common/wire/channel.h"

namespace flexvrp {

struct WorkerSettings {
  std::vector<Endpoint> coordinators;  ///< Tried in turn; at least one.
  std::optional<LinkKeys> keys;
  std::string name;
  int slots = 1;
  std::optional<double> idle_seconds;  ///< It leaves after so long without a task.
};

/// Searches for whichever coordinator leads, and reconnects by itself. When stopped it hands in its
/// best so far. Throws ChannelError if a coordinator denies its key, has another key than
/// it was told, or refuses its protocol, and if it is to leave for being idle and never found one.
void run_worker(const WorkerSettings& settings, const std::stop_token& stop);

}  // namespace flexvrp
