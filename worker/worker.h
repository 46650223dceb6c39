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
};

/// Searches for whichever coordinator leads, and reconnects by itself. When stopped it hands in its
/// best so far. Throws ChannelError if a coordinator denies its key, has another key than
/// it was told, or refuses its protocol.
void run_worker(const WorkerSettings& settings, const std::stop_token& stop);

}  // namespace flexvrp
