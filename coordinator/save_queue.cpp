#include "coordinator/save_queue.h"

#include "common/process/log.h"

namespace flexvrp {
namespace {

/// The work of a save grows with the problem's stops, and each has some besides.
constexpr std::size_t stops_per_batch = 2'000;
constexpr std::size_t stops_worth_a_save = 100;

void log_end(const Standing& standing) {
  const LogTag job("job", standing.job);
  const LogTag problem("problem", standing.name);
  if (standing.state == JobState::failed) {
    log_error("failed: {}", standing.reason);
  } else if (standing.state == JobState::done) {
    log_info("done at cost {} after {:.1f} s and {} tasks", standing.best->cost,
             standing.checkpoint.seconds, standing.checkpoint.tasks);
  }
}

}  // namespace

void SaveQueue::add(Standing standing) {
  Key key{standing.job, standing.name};
  const auto [entry, is_new] = standings_.try_emplace(key);
  if (is_new) order_.push_back(std::move(key));
  if (!standing.improved_by) standing.improved_by = entry->second.improved_by;
  entry->second = std::move(standing);
}

void SaveQueue::save_batch(LeaderStore& leader) {
  std::vector<const Standing*> batch;
  for (std::size_t stops = 0; stops < stops_per_batch && batch.size() < size();) {
    const Standing& standing = standings_.at(order_[batch.size()]);
    stops += stops_worth_a_save + (standing.problem ? standing.problem->stops.size() : 0);
    batch.push_back(&standing);
  }
  leader.save(batch);
  for (const Standing* standing : batch) {
    log_end(*standing);
    standings_.erase(order_.front());
    order_.pop_front();
  }
}

}  // namespace flexvrp
