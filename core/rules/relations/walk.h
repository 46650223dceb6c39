#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "core/rules/rule.h"

namespace flexvrp {

/// A route that has a stop of a relation has all those that are in the plan, and in their places.
class Related {
 public:
  [[nodiscard]] static std::vector<Related> compile(const Problem& problem,
                                                    const TimingTerms& terms);

  [[nodiscard]] bool concerns(Node stop) const { return any_is_direct_ || !by_node_[stop].empty(); }

  void walk(std::span<const Node> nodes, NodeMarks& met, RuleCost& out) const {
    met.clear();
    const int last = static_cast<int>(nodes.size()) - 2;
    for (int position = 1; position <= last; ++position) met.mark(nodes[position], position);
    for (const Node node : nodes) {
      for (const std::size_t number : by_node_[node]) {
        const Group& group = groups_[number];
        const auto is_here = [&](Node each) { return met.has(each); };
        if (*std::ranges::find_if(group.nodes, is_here) == node)
          out.violations += group.breaches(met, last);
      }
    }
  }

 private:
  struct Group {
    std::vector<Node> nodes;
    Relation terms;  ///< Without its stops.

    [[nodiscard]] int breaches(const NodeMarks& met, int last) const {
      int count = 0;
      int previous = 0;
      for (const Node node : nodes) {
        if (!met.has(node)) {
          count += met.is_in_plan(node) ? 1 : 0;
          continue;
        }
        const int position = met.position(node);
        const bool must_follow = previous > 0 ? terms.is_direct() : terms.at == RouteEnd::first;
        const bool is_amiss =
            must_follow ? position != previous + 1 : terms.is_ordered() && position < previous;
        count += is_amiss ? 1 : 0;
        previous = position;
      }
      return count + (terms.at == RouteEnd::last && previous != last ? 1 : 0);
    }
  };

  std::vector<Group> groups_;
  std::vector<std::vector<std::size_t>> by_node_;
  bool any_is_direct_ = false;
};

}  // namespace flexvrp
