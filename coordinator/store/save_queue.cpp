#include "coordinator/store/save_queue.h"

#include <algorithm>
#include <chrono>

#include "common/process/log.h"

namespace flexvrp {
namespace {

/// The work of a save grows with the problem's stops, and each has some besides.
constexpr std::size_t stops_per_batch = 8'000;
constexpr std::size_t stops_worth_a_save = 100;
/// When a wave of problems ends, some batches are timed and written out while Redis stores another.
constexpr int batches_at_once = 3;

void log_end(const ProblemProgress& progress) {
  const LogTag job("job", progress.job);
  const LogTag problem("problem", progress.name);
  if (progress.state == JobState::failed) {
    log_error("failed: {}", progress.reason);
  } else if (progress.state == JobState::done) {
    log_info("done at cost {} after {:.1f} s and {} tasks", progress.best->cost,
             progress.checkpoint.seconds, progress.checkpoint.tasks);
    if (const int left_out = progress.best->unserved; left_out > 0) {
      log_warning("{} of its {} stops are required and unserved", left_out,
                  progress.problem->stops.size());
    }
  }
}

}  // namespace

SaveQueue::SaveQueue(const Redis& redis, const LeaderStore& leader) {
  for (int lane = 0; lane < batches_at_once; ++lane) lanes_.emplace_back(redis, leader);
}

void SaveQueue::add(ProblemProgress progress) {
  Key key{progress.job, progress.name};
  const auto [entry, is_new] = updates_.try_emplace(key);
  if (is_new) order_.push_back(std::move(key));
  if (!progress.improved_by) progress.improved_by = entry->second.improved_by;
  entry->second = std::move(progress);
}

void SaveQueue::put_back(ProblemProgress progress) {
  Key key{progress.job, progress.name};
  const auto [entry, is_new] = updates_.try_emplace(key);
  if (is_new) {
    order_.push_front(std::move(key));
    entry->second = std::move(progress);
  } else if (!entry->second.improved_by) {
    entry->second.improved_by = progress.improved_by;
  }
}

bool SaveQueue::Lane::has_ended() const {
  return is_saving() && saving.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
}

bool SaveQueue::is_saving() const {
  return std::ranges::any_of(lanes_, &Lane::is_saving);
}

bool SaveQueue::can_finish_at_once() const {
  return std::ranges::any_of(lanes_, &Lane::has_ended);
}

bool SaveQueue::is_being_saved(const Key& key) const {
  return std::ranges::any_of(lanes_, [&key](const Lane& lane) {
    return std::ranges::any_of(lane.batch, [&key](const ProblemProgress& progress) {
      return progress.name == key.second && progress.job == key.first;
    });
  });
}

std::size_t SaveQueue::next_batch_size() const {
  std::size_t count = 0;
  std::size_t stops = 0;
  for (const Key& key : order_) {
    if (is_being_saved(key)) break;
    const ProblemProgress& progress = updates_.at(key);
    stops += stops_worth_a_save + (progress.problem ? progress.problem->stops.size() : 0);
    ++count;
    if (stops >= stops_per_batch) return count;
  }
  return is_saving() ? 0 : count;
}

bool SaveQueue::start_batch() {
  const auto idle = std::ranges::find_if_not(lanes_, &Lane::is_saving);
  const std::size_t count = idle == lanes_.end() ? 0 : next_batch_size();
  if (count == 0) return false;
  Lane& lane = *idle;
  for (; lane.batch.size() < count; order_.pop_front()) {
    lane.batch.push_back(std::move(updates_.extract(order_.front()).mapped()));
  }
  lane.saving = std::async(std::launch::async, [&lane] { lane.leader.save(lane.batch); });
  return true;
}

void SaveQueue::finish_batch() {
  auto lane = std::ranges::find_if(lanes_, &Lane::has_ended);
  if (lane == lanes_.end()) lane = std::ranges::find_if(lanes_, &Lane::is_saving);
  std::vector<ProblemProgress>& batch = lane->batch;
  try {
    lane->saving.get();
  } catch (const RedisError&) {
    for (; !batch.empty(); batch.pop_back()) put_back(std::move(batch.back()));
    throw;
  }
  for (const ProblemProgress& progress : batch) log_end(progress);
  batch.clear();
}

}  // namespace flexvrp
