// Concurrency: none. A Strategy knows no thread, socket or clock; its one owner tells it the time.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "core/model/problem.h"
#include "core/strategy/elite_pool.h"
#include "core/strategy/lineage.h"
#include "core/strategy/search_options.h"
#include "core/strategy/tasks/task.h"

namespace flexvrp {

class Proofs;

enum class Verdict : std::uint8_t {
  new_best,
  kept,     ///< Valid, and no better than the best.
  ignored,  ///< Not a task that is out: a duplicate, or abandoned before.
  refused,  ///< Malformed, against a hard rule or with a false cost. The task is abandoned.
};

/// Decides what to search next for one problem, and keeps the best plans.
class Strategy {
 public:
  /// `proofs` spares the work of finding them.
  Strategy(std::shared_ptr<const Problem> problem, const SearchOptions& options,
           const Proofs* proofs = nullptr);
  Strategy(Strategy&&) noexcept;
  Strategy& operator=(Strategy&&) noexcept;
  ~Strategy();

  /// The next task, `elapsed` seconds into the budget, while about `slots` tasks run at a time.
  /// Nothing means that the budget is spent, or that a task that is out must come back first.
  /// While there is no plan and no task is out there is always a task, even past the budget.
  [[nodiscard]] std::optional<Task> next_task(double elapsed, int slots);
  /// Up to `slots` tasks at once, for a Round. Hand all its answers in before taking the next.
  [[nodiscard]] std::vector<Task> next_round(double elapsed, int slots);
  /// Trusts no field of the result, and evaluates its plans itself before it keeps anything. Where
  /// timing is approximate, a false cost is corrected and a route without times is dropped.
  Verdict hand_in(const TaskResult& result, std::string_view worker = {});
  /// The task will not come back; its work is offered again.
  void abandon(std::uint64_t task);
  /// Adds a plan from outside, such as a stored elite. Never returns `ignored`.
  Verdict adopt(const Routes& routes, std::uint64_t ancestor = 0);
  /// Takes over an earlier strategy's lineage, before its elites are adopted.
  void inherit(std::vector<Ancestor> ancestors);
  /// Moves the end of the time budget, for a deadline.
  void set_seconds(double seconds);
  /// Lets further tasks be this many times as long as usual, for an owner that cannot handle more
  /// of them. A budget of iterations ignores it, so that its plan stays repeatable.
  void set_stretch(double factor);

  /// The budget is spent or it has converged, no task is out, and there is a plan.
  [[nodiscard]] bool finished(double elapsed) const;
  /// The options allow it to end early, and more time is very unlikely to help.
  [[nodiscard]] bool has_converged() const;
  /// Best first; empty until the first plan.
  [[nodiscard]] const std::vector<Elite>& elites() const;
  [[nodiscard]] const ElitePool& pool() const;
  [[nodiscard]] const Lineage& lineage() const;
  [[nodiscard]] std::uint64_t iterations() const;

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace flexvrp
