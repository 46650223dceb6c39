#include "worker/slots.h"

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/task_arena.h>
#include <oneapi/tbb/task_group.h>

#include <algorithm>
#include <atomic>
#include <mutex>
#include <optional>
#include <stop_token>
#include <utility>

#include "common/process/log.h"
#include "common/wire/process_info.h"
#include "core/io/read_problem.h"
#include "core/model/input_error.h"
#include "core/strategy/tasks/task_runner.h"

namespace flexvrp {

/// Read and prepared by the first slot that needs it, away from the thread that sends heartbeats.
class Slots::HeldProblem {
 public:
  void append(const std::string& bytes) { json_ += bytes; }

  const TaskRunner& runner(const std::string& name) {
    const std::scoped_lock lock(mutex_);
    if (!runner_) {
      if (json_.empty()) throw std::runtime_error("the problem was never sent");
      runner_.emplace(std::make_shared<const Problem>(parse_stored_problem(json_, name).problem));
      json_ = std::string();
    }
    return *runner_;
  }

 private:
  std::mutex mutex_;
  std::string json_;
  std::optional<TaskRunner> runner_;
};

struct Slots::Search {
  Assignment assignment;
  std::shared_ptr<HeldProblem> problem;
  std::stop_source stop;
  Outcome outcome;
  std::atomic<bool> has_outcome = false;
  // These two belong to the owner's thread.
  double looked_at = steady_time();
  double frozen_seconds = 0;
};

struct Slots::Threads {
  // TBB counts the owner's thread, which never searches.
  explicit Threads(int count)
      : limit(tbb::global_control::max_allowed_parallelism, count + 1), arena(count + 1) {}

  tbb::global_control limit;
  tbb::task_arena arena;
  tbb::task_group group;
};

Slots::Slots(int count, std::function<void()> on_outcome)
    : on_outcome_(std::move(on_outcome)), threads_(std::make_unique<Threads>(count)) {}

Slots::~Slots() {
  clear();
  threads_->arena.execute([this] { threads_->group.wait(); });
}

void Slots::add(const ProblemChunk& chunk) {
  std::shared_ptr<HeldProblem>& problem = problems_[chunk.hash];
  if (!problem) problem = std::make_shared<HeldProblem>();
  problem->append(chunk.bytes);
}

void Slots::start(const Assignment& assignment) {
  const auto held = problems_.find(assignment.hash);
  const auto search = std::make_shared<Search>();
  search->assignment = assignment;
  search->problem = held == problems_.end() ? std::make_shared<HeldProblem>() : held->second;
  searches_[assignment.ticket] = search;
  threads_->arena.enqueue(threads_->group.defer([this, search] { run(*search); }));
}

void Slots::run(Search& search) {
  Task& task = search.assignment.task;
  Outcome& outcome = search.outcome;
  const LogTag job_tag("job", search.assignment.job);
  const LogTag problem_tag("problem", search.assignment.problem);
  const LogTag task_tag("task", std::to_string(task.id));
  outcome.ticket = search.assignment.ticket;
  try {
    const double start = steady_time();
    const TaskRunner& runner = search.problem->runner(search.assignment.problem);
    // Reading counts against the budget, as it does in `solve`.
    constexpr double least_seconds = 0.001;
    if (task.seconds > 0) {
      const double left = search.assignment.seconds_left - (steady_time() - start);
      task.seconds = std::min(task.seconds, std::max(least_seconds, left));
    }
    log_debug("{} begins", name_of(task.kind));
    outcome.result = runner.run(task, search.stop.get_token());
    outcome.seconds = steady_time() - start;
    log_debug("cost {} after {} iterations", outcome.result.cost, outcome.result.iterations);
  } catch (const std::exception& error) {
    outcome.error = error.what();
    outcome.bad_input = dynamic_cast<const InputError*>(&error) != nullptr;
    write_log(LogLevel::error, outcome.error);
  }
  search.has_outcome = true;
  on_outcome_();
}

void Slots::recall(std::uint64_t ticket) {
  if (const auto found = searches_.find(ticket); found != searches_.end()) {
    found->second->stop.request_stop();
  }
}

void Slots::recall_all() {
  for (const auto& [ticket, search] : searches_) search->stop.request_stop();
}

void Slots::clear() {
  recall_all();
  searches_.clear();
  problems_.clear();
}

std::vector<Outcome> Slots::take_outcomes() {
  std::vector<Outcome> outcomes;
  std::erase_if(searches_, [&outcomes](const auto& entry) {
    constexpr double longest_pause = 1;
    Search& search = *entry.second;
    const double now = steady_time();
    const double pause = now - std::exchange(search.looked_at, now);
    if (pause > longest_pause) search.frozen_seconds += pause;
    if (!search.has_outcome) return false;
    search.outcome.seconds = std::max(0.0, search.outcome.seconds - search.frozen_seconds);
    outcomes.push_back(std::move(search.outcome));
    return true;
  });
  return outcomes;
}

}  // namespace flexvrp
