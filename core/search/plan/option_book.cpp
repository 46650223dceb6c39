#include "core/search/plan/option_book.h"

#include <algorithm>

namespace flexvrp {

OptionBook::OptionBook(const WorkingPlan& plan)
    : plan_(&plan), problem_(&plan.problem()), is_ceded_(problem_->parts.size()) {
  for (const OptionSet& all : problem_->options) due_.push_back(all.parts);
}

void OptionBook::cede(Node node, int parts) {
  is_ceded_[node] = 1;
  due_[problem_->option_numbers[node]] -= parts;
}

void OptionBook::cede_all(Node node) {
  due_[problem_->option_numbers[node]] = 0;
}

int OptionBook::outstanding(Node node) const {
  int parts = due(node);
  for (const Node each : problem_->options_of(node)->nodes) {
    if (plan_->route_of(each) != no_route) parts -= problem_->parts[each];
  }
  return parts;
}

void OptionBook::gather(std::vector<Node>& stops) {
  heads_.clear();
  std::erase_if(stops, [&](Node stop) {
    if (problem_->options_of(stop) == nullptr) return false;
    heads_.push_back(problem_->head(stop));
    return true;
  });
  std::ranges::sort(heads_);
  heads_.erase(std::ranges::unique(heads_).begin(), heads_.end());
  for (const Node head : heads_) {
    const std::vector<Node>& nodes = problem_->options_of(head)->nodes;
    stops.insert(stops.end(), nodes.begin(), nodes.end());
  }
}

}  // namespace flexvrp
