#include "coordinator/save_queue.h"

#include <chrono>

#include "common/process/log.h"

namespace flexvrp {
namespace {

/// The work of a save grows with the problem's stops, and each has some besides.
constexpr std::size_t stops_per_batch = 8'000;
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

void SaveQueue::put_back(Standing standing) {
  Key key{standing.job, standing.name};
  const auto [entry, is_new] = standings_.try_emplace(key);
  if (is_new) {
    order_.push_front(std::move(key));
    entry->second = std::move(standing);
  } else if (!entry->second.improved_by) {
    entry->second.improved_by = standing.improved_by;
  }
}

bool SaveQueue::can_finish_at_once() const {
  return is_saving() && saving_.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
}

void SaveQueue::start_batch() {
  for (std::size_t stops = 0; stops < stops_per_batch && !order_.empty(); order_.pop_front()) {
    const Standing& standing =
        batch_.emplace_back(std::move(standings_.extract(order_.front()).mapped()));
    stops += stops_worth_a_save + (standing.problem ? standing.problem->stops.size() : 0);
  }
  saving_ = std::async(std::launch::async, [this] { leader_.save(batch_); });
}

void SaveQueue::finish_batch() {
  try {
    saving_.get();
  } catch (const RedisError&) {
    for (; !batch_.empty(); batch_.pop_back()) put_back(std::move(batch_.back()));
    throw;
  }
  for (const Standing& standing : batch_) log_end(standing);
  batch_.clear();
}

}  // namespace flexvrp
