#pragma once

#include <deque>
#include <map>
#include <string>
#include <utility>

#include "common/store/leader_store.h"

namespace flexvrp {

/// The standings that are not in Redis yet: the latest of each problem, oldest first.
class SaveQueue {
 public:
  [[nodiscard]] std::size_t size() const { return order_.size(); }
  void add(Standing standing);
  /// Saves as many as take about no time. After a RedisError they are all still here.
  void save_batch(LeaderStore& leader);

 private:
  using Key = std::pair<JobId, std::string>;

  std::map<Key, Standing> standings_;
  std::deque<Key> order_;
};

}  // namespace flexvrp
