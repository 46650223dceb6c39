#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "core/model/cost_function.h"
#include "core/search/control/pace.h"
#include "core/strategy/tasks/task_runner.h"

namespace flexvrp {

/// Passes a task's best score on a few times a second, and keeps its trace.
class Reporter {
 public:
  Reporter(const Task& task, const Pace& pace, const TaskObserver& observer)
      : pace_(&pace), observer_(task.kind == TaskKind::region || !observer ? nullptr : &observer) {}

  /// `score` is absent while there is no plan.
  void operator()(std::uint64_t done, const std::optional<Score>& score, int vehicles) {
    constexpr double interval = 0.1;
    const double now = pace_->elapsed();
    if (pace_->progress(done) * TaskResult::trace_points >= static_cast<double>(samples_.size())) {
      samples_.push_back({now, done, score});
    }
    if (observer_ == nullptr || !score || now < next_) return;
    next_ = now + interval;
    (*observer_)(*score, vehicles);
  }

  /// As TaskResult::trace, for a task that ends with this score.
  [[nodiscard]] std::vector<double> trace(const Score& last) const {
    std::vector<double> numbers;
    for (const auto& [seconds, done, score] : samples_) {
      const bool is_alike =
          score && score->left_out() == last.left_out() && score->fleet == last.fleet;
      numbers.insert(numbers.end(),
                     {seconds, static_cast<double>(done), is_alike ? score->cost : infinity});
    }
    return numbers;
  }

 private:
  struct Sample {
    double seconds = 0;
    std::uint64_t done = 0;
    std::optional<Score> score;
  };

  const Pace* pace_;
  const TaskObserver* observer_;
  double next_ = 0;
  std::vector<Sample> samples_;
};

}  // namespace flexvrp
