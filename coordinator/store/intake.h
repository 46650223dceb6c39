// Concurrency: one thread makes every call. A large entry is read on another.
#pragma once

#include <optional>

#include "coordinator/coordinator.h"
#include "coordinator/store/background_read.h"

namespace flexvrp {

/// Turns the entries that came by XADD into stored jobs, or rejects them.
/// After a RedisError the entry is still in the queue, and comes again.
class Intake {
 public:
  Intake(const CoordinatorSettings& settings, Redis& redis, LeaderStore& leader)
      : settings_(&settings), store_(redis), leader_(&leader) {}

  /// A large entry is being read, and no other can be taken.
  [[nodiscard]] bool is_busy() const { return read_.has_value(); }
  [[nodiscard]] bool has_read_large_entry() const { return read_ && read_->has_ended(); }
  void admit(QueueEntry entry);
  /// Ends the admission of the large entry, if it has been read.
  void follow_up();

 private:
  /// `submit` returns the id of the job that the entry stands for, or throws.
  void conclude(const JobId& entry, const std::function<JobId()>& submit);

  const CoordinatorSettings* settings_;
  JobStore store_;
  LeaderStore* leader_;
  JobId large_entry_;
  std::optional<BackgroundRead<JobId>> read_;
};

}  // namespace flexvrp
