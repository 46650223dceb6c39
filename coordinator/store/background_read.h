#pragma once

#include <chrono>
#include <future>
#include <utility>

#include "common/store/job_store.h"

namespace flexvrp {

/// Work with Redis that may take longer than a lease. It gets a thread and a connection of its own,
/// so that heartbeats go on meanwhile. Destroying it waits for its end.
template <class Result>
class BackgroundRead {
 public:
  BackgroundRead(const RedisAddress& address, auto work)
      : result_(std::async(std::launch::async, [address, work = std::move(work)] {
          Redis redis(address, timeout_seconds);
          return work(JobStore(redis));
        })) {}

  [[nodiscard]] bool has_ended() const {
    return result_.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
  }
  /// Returns or throws what the work did. Call it once.
  Result take() { return result_.get(); }

 private:
  static constexpr double timeout_seconds = 10;

  std::future<Result> result_;
};

}  // namespace flexvrp
