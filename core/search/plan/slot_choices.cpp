#include "core/search/plan/slot_choices.h"

#include <algorithm>
#include <tuple>
#include <utility>

namespace flexvrp {

namespace {

/// One way to have chosen up to a position.
struct SlotWay {
  Warp head;
  double price = 0;
  int slot = 0;
  std::size_t before = 0;

  [[nodiscard]] auto rank() const { return std::tuple(head.warp, price, head.time, slot, before); }
};

/// Keeps the best way, and each further one that is earlier than all better ones.
void keep_useful(std::vector<SlotWay>& ways, std::size_t first) {
  constexpr std::size_t most = 16;
  std::ranges::sort(std::span(ways).subspan(first), {}, &SlotWay::rank);
  std::size_t last = first;
  for (std::size_t each = first + 1; each < ways.size(); ++each) {
    if (ways[each].head.time >= ways[last].head.time) continue;
    last = std::min(last + 1, first + most);
    ways[last] = ways[each];
  }
  ways.resize(last + 1);
}

}  // namespace

SlotChoices::SlotChoices(const SearchSpace& rigid)
    : space_(rigid),
      chosen_(rigid.slots.size()),
      committed_(chosen_),
      best_(chosen_),
      paid_(chosen_.size()) {}

double SlotChoices::price(std::span<const Node> nodes) const {
  double sum = 0;
  for (const Node node : nodes) sum += price(node, chosen_[node]);
  return sum;
}

void SlotChoices::fit(int vehicle, std::span<const Node> nodes) {
  const CompiledProblem& problem = space_.problem;
  const RelaxedShift& shift = problem.relaxation.shifts[vehicle];
  std::vector<SlotWay> ways{{Warp::at_departure(shift)}};
  std::size_t first = 0;
  Node from = problem.vehicles[vehicle].start;
  const auto go_on_to = [&](Node to, bool is_return) {
    const Road road = problem.roads(vehicle).road(std::exchange(from, to), to);
    const std::size_t end = ways.size();
    for (int slot = 0; slot < std::max(1, count(to)); ++slot) {
      choose(to, slot);
      const RelaxedPlace& place = is_return ? shift.back : problem.relaxation.places[to];
      for (std::size_t way = first; way < end; ++way) {
        ways.push_back({ways[way].head.then(road.exists() ? road.drive : 0, place),
                        ways[way].price + price(to, slot), slot, way});
      }
    }
    keep_useful(ways, first = end);
  };
  for (const Node node : nodes) go_on_to(node, false);
  go_on_to(problem.vehicles[vehicle].end, true);

  std::size_t way = first;
  for (std::size_t position = nodes.size(); position-- > 0;) {
    way = ways[way].before;
    choose(nodes[position], ways[way].slot);
  }
}

void SlotChoices::begin_change(const WorkingPlan& plan, std::span<const Node> stops) {
  change_ = 0;
  for (const Node stop : stops) change_ -= plan.route_of(stop) == no_route ? paid_[stop] : 0;
}

void SlotChoices::commit(const WorkingPlan& plan, std::span<const Node> moved) {
  for (const Node stop : moved) {
    committed_[stop] = chosen_[stop];
    const double due = plan.route_of(stop) == no_route ? 0 : price(stop, chosen_[stop]);
    total_ += due - std::exchange(paid_[stop], due);
  }
}

void SlotChoices::undo(std::span<const Node> moved) {
  for (const Node stop : moved) choose(stop, committed_[stop]);
}

void SlotChoices::choose_as_best(std::span<const Node> nodes) {
  for (const Node node : nodes) choose(node, best_[node]);
}

}  // namespace flexvrp
