#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "core/strategy/tasks/task.h"

namespace flexvrp {

/// Who took a task, and when.
struct Attempt {
  std::string worker_id;
  std::string worker_name;
  int strikes_then = 0;  ///< The failed tries of the problem when the task went out.
};

struct Answer {
  Attempt attempt;
  TaskKind kind = TaskKind::fresh;
  TaskResult result;
};

/// Tasks that are taken from the strategy together and handed back in the same order, as `solve`
/// does it, so that neither the workers' speeds nor their deaths can change the plan.
class Round {
 public:
  [[nodiscard]] bool empty() const { return entries_.empty(); }
  void add(Task task) { entries_.push_back({std::move(task)}); }

  [[nodiscard]] std::optional<Task> take() {
    const auto found = std::ranges::find(entries_, false, &Entry::is_taken);
    if (found == entries_.end()) return std::nullopt;
    found->is_taken = true;
    return found->task;
  }

  void put_back(std::uint64_t task) { entry(task).is_taken = false; }

  /// The last answer ends the round and returns them all; the others return none.
  [[nodiscard]] std::vector<Answer> hand_in(Answer answer) {
    Entry& answered = entry(answer.result.task);
    answered.answer = std::move(answer);
    std::vector<Answer> answers;
    if (std::ranges::all_of(entries_, [](const Entry& each) { return each.answer.has_value(); })) {
      for (Entry& each : std::exchange(entries_, {})) answers.push_back(std::move(*each.answer));
    }
    return answers;
  }

 private:
  struct Entry {
    Task task;
    bool is_taken = false;
    std::optional<Answer> answer;
  };

  Entry& entry(std::uint64_t task) {
    return *std::ranges::find(entries_, task, [](const Entry& each) { return each.task.id; });
  }

  std::vector<Entry> entries_;
};

}  // namespace flexvrp
