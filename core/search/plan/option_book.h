#pragma once

#include <vector>

#include "core/search/plan/working_plan.h"

namespace flexvrp {

/// How far a plan serves the requests that have options. Each is named by its head.
class OptionBook {
 public:
  explicit OptionBook(const WorkingPlan& plan);

  /// The node is in a route that belongs to another search, with so many parts.
  void cede(Node node, int parts);
  /// The whole request belongs to another search.
  void cede_all(Node node);
  /// False for a node that is ceded, or whose request has nothing left for this search.
  [[nodiscard]] bool is_own(Node node) const { return is_ceded_[node] == 0 && due(node) > 0; }
  [[nodiscard]] bool is_idle(Node node) const {
    return is_ceded_[node] == 0 && plan_->route_of(node) == no_route;
  }
  /// The parts that this search must place in all.
  [[nodiscard]] int due(Node node) const { return due_[problem_->option_numbers[node]]; }
  /// Those of them that are in no route.
  [[nodiscard]] int outstanding(Node node) const;
  /// For any stop.
  [[nodiscard]] bool is_served(Node stop) const {
    return problem_->options_of(stop) == nullptr ? plan_->route_of(stop) != no_route
                                                 : outstanding(stop) < due(stop);
  }

  /// Makes a list that has any of a request's options have each of them once.
  void gather(std::vector<Node>& stops);

 private:
  const WorkingPlan* plan_;
  const CompiledProblem* problem_;
  std::vector<char> is_ceded_;  ///< By node.
  std::vector<int> due_;        ///< By request.
  std::vector<Node> heads_;
};

}  // namespace flexvrp
