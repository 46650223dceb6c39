#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/search/plan/working_plan.h"
#include "core/search/search_space.h"

namespace flexvrp {

/// A search's own copy of a rigid view, in which each stop has one of its slots as its window. A
/// stop changes its slot only while it is in no route.
class SlotChoices {
 public:
  explicit SlotChoices(const SearchSpace& rigid);

  [[nodiscard]] const SearchSpace& space() const { return space_; }
  [[nodiscard]] SearchSpace& space() { return space_; }
  [[nodiscard]] int count(Node stop) const { return static_cast<int>(space_.slots[stop].size()); }
  [[nodiscard]] int chosen(Node stop) const { return chosen_[stop]; }
  /// 0 for a node without slots.
  [[nodiscard]] double price(Node node, int slot) const {
    return count(node) == 0 ? 0 : space_.slots[node][slot].price;
  }
  [[nodiscard]] double price(std::span<const Node> nodes) const;

  void choose(Node stop, int slot) {
    if (chosen_[stop] == slot) return;
    chosen_[stop] = static_cast<std::uint8_t>(slot);
    space_.use_slot(stop, space_.slots[stop][slot]);
  }
  /// Chooses for the nodes between a departure and a return: the least warp, and then the least
  /// price. It does not know of the day's pauses.
  void fit(int vehicle, std::span<const Node> nodes);

  /// Those of these stops that are in no route have left the plan.
  void begin_change(const WorkingPlan& plan, std::span<const Node> stops);
  void pay_for(Node stop) { change_ += price(stop, chosen_[stop]); }
  [[nodiscard]] double change() const { return change_; }
  void commit(const WorkingPlan& plan, std::span<const Node> moved);
  void undo(std::span<const Node> moved);
  /// For the served stops, as of the last commit.
  [[nodiscard]] double total() const { return total_; }

  void keep_as_best() { best_ = chosen_; }
  void choose_as_best(std::span<const Node> nodes);

 private:
  SearchSpace space_;
  // By node.
  std::vector<std::uint8_t> chosen_;
  std::vector<std::uint8_t> committed_;
  std::vector<std::uint8_t> best_;
  std::vector<double> paid_;
  double total_ = 0;
  double change_ = 0;
};

}  // namespace flexvrp
