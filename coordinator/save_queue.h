// Concurrency: one thread calls. A batch is written on another, which then owns it and the
// connection. Destroying the queue waits for that.
#pragma once

#include <deque>
#include <future>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "common/store/leader_store.h"

namespace flexvrp {

/// The standings that are not in Redis yet: the latest of each problem, oldest first. Timing their
/// plans and waiting for Redis's disk hold up no task.
class SaveQueue {
 public:
  SaveQueue(Redis connection, const LeaderStore& leader)
      : redis_(std::move(connection)), leader_(leader.through(redis_)) {}

  /// Those that wait for a batch.
  [[nodiscard]] std::size_t size() const { return order_.size(); }
  void add(Standing standing);

  /// Whether a batch has been started and not finished. There is one at a time.
  [[nodiscard]] bool is_saving() const { return saving_.valid(); }
  [[nodiscard]] bool can_finish_at_once() const;
  void start_batch();
  /// Waits for its end. After a RedisError its standings are first in the queue again.
  void finish_batch();

 private:
  using Key = std::pair<JobId, std::string>;

  void put_back(Standing standing);

  Redis redis_;
  LeaderStore leader_;
  std::map<Key, Standing> standings_;
  std::deque<Key> order_;
  std::vector<Standing> batch_;
  std::future<void> saving_;  ///< Last, so that it is waited for first.
};

}  // namespace flexvrp
