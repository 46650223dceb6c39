#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "core/search/compiled_problem.h"

namespace flexvrp {

/// What it first costs to leave a required stop out, while a search covers.
struct AbsencePrice {
  double flat = infinity;
  double per_load = 0;  ///< For its demand in one dimension.
  std::size_t dimension = 0;
};

/// The stops that a search could serve and at present does not.
class UnservedStops {
 public:
  explicit UnservedStops(const CompiledProblem& problem)
      : problem_(&problem),
        index_(problem.node_count(), served),
        absences_(problem.network.open_end() + 1) {}

  [[nodiscard]] bool contains(Node stop) const { return index_[stop] != served; }
  [[nodiscard]] bool empty() const { return required_.empty() && optional_.empty(); }
  [[nodiscard]] std::span<const Node> required() const { return required_; }
  [[nodiscard]] bool is_required(Node stop) const { return problem_->skip_cost[stop] == infinity; }

  /// What leaving an optional stop out costs beyond the window cost that serving it cannot avoid.
  [[nodiscard]] double skip_cost(Node stop) const {
    return problem_->skip_cost[stop] - problem_->unavoidable_cost[stop];
  }
  /// What these stops add to the cost of a plan that is charged every unavoidable window cost.
  [[nodiscard]] double cost() const { return cost_; }
  /// The sum of the required stops' priorities.
  [[nodiscard]] std::int64_t priority() const { return priority_; }
  /// How much leaving a required stop out matters: a unit of priority more than all stops.
  [[nodiscard]] double urgency(Node stop) const {
    return (static_cast<double>(problem_->priority[stop]) * (problem_->stop_count() + 1)) + 1;
  }

  /// While a search covers, it may leave a required stop out at a price in place of that. The price
  /// grows while the stop stays out, so that easier stops make room for it.
  [[nodiscard]] bool are_priced() const { return first_.flat < infinity; }
  [[nodiscard]] double absence_price(Node stop) const {
    const double first = first_.flat + (first_.per_load * problem_->demand(stop)[first_.dimension]);
    return first * (1 + absences_[stop]) * (problem_->priority[stop] > 0 ? 2 : 1);
  }
  /// An empty price ends that.
  void price_absences(const AbsencePrice& first) { first_ = first; }
  void count_absences(double growth) {
    for (const Node stop : required_) absences_[stop] += growth;
  }
  [[nodiscard]] std::vector<double>& absences() { return absences_; }

  void add(Node stop) {
    std::vector<Node>& list = is_required(stop) ? required_ : optional_;
    index_[stop] = static_cast<int>(list.size());
    list.push_back(stop);
    cost_ += cost_of(stop);
    if (is_required(stop)) priority_ += problem_->priority[stop];
  }
  void remove(Node stop) {
    std::vector<Node>& list = is_required(stop) ? required_ : optional_;
    index_[list.back()] = index_[stop];
    list[index_[stop]] = list.back();
    list.pop_back();
    index_[stop] = served;
    cost_ = empty() ? 0 : cost_ - cost_of(stop);
    if (is_required(stop)) priority_ -= problem_->priority[stop];
  }

 private:
  static constexpr int served = -1;

  [[nodiscard]] double cost_of(Node stop) const {
    return is_required(stop) ? -problem_->unavoidable_cost[stop] : skip_cost(stop);
  }

  const CompiledProblem* problem_;
  std::vector<Node> required_;
  std::vector<Node> optional_;
  std::vector<int> index_;
  std::vector<double> absences_;
  AbsencePrice first_;
  double cost_ = 0;
  std::int64_t priority_ = 0;
};

}  // namespace flexvrp
