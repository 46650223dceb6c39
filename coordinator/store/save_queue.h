// Concurrency: one thread calls. Each batch is written on another, which then owns it and its
// connection. Destroying the queue waits for them.
#pragma once

#include <deque>
#include <future>
#include <list>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "common/store/leader_store.h"

namespace flexvrp {

/// The updates that are not in Redis yet: the latest of each problem, oldest first. Timing their
/// plans and waiting for Redis's disk hold up no task.
class SaveQueue {
 public:
  /// It opens connections of its own, as it needs them.
  SaveQueue(const Redis& redis, const LeaderStore& leader);

  /// Those that wait for a batch.
  [[nodiscard]] std::size_t size() const { return order_.size(); }
  void add(ProblemProgress progress);

  /// Returns whether it did. A batch starts beside others only if many updates wait, and a
  /// problem is never in two, so that its updates reach Redis in order.
  bool start_batch();
  /// Whether a batch has been started and not finished.
  [[nodiscard]] bool is_saving() const;
  [[nodiscard]] bool can_finish_at_once() const;
  /// Finishes a batch that has ended, or else waits for one. After a RedisError its updates are
  /// first in the queue again.
  void finish_batch();

 private:
  using Key = std::pair<JobId, std::string>;

  /// A connection, and the batch that it writes.
  struct Lane {
    Lane(const Redis& like, const LeaderStore& lease)
        : redis(like.another()), leader(lease.through(redis)) {}

    [[nodiscard]] bool is_saving() const { return saving.valid(); }
    [[nodiscard]] bool has_ended() const;

    Redis redis;
    LeaderStore leader;
    std::vector<ProblemProgress> batch;
    std::future<void> saving;  ///< Last, so that it is waited for first.
  };

  void put_back(ProblemProgress progress);
  [[nodiscard]] bool is_being_saved(const Key& key) const;
  /// How many of the first updates the next batch can take.
  [[nodiscard]] std::size_t next_batch_size() const;

  std::map<Key, ProblemProgress> updates_;
  std::deque<Key> order_;
  std::list<Lane> lanes_;
};

}  // namespace flexvrp
