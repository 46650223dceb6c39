#pragma once

#include <algorithm>
#include <cmath>
#include <iterator>
#include <tuple>
#include <utility>
#include <vector>

#include "core/search/plan/unserved_stops.h"
#include "core/search/rebuild/option_inserter.h"

namespace flexvrp {

/// Inserts stops one by one at their cheapest places, and judges the outcome. A list of stops
/// has both of a pair's or neither, and no reload. It gains the other options of any that it has.
template <Timing T>
class Recreate {
 public:
  Recreate(const SearchSpace& space, Evaluator<T>& evaluator, UnservedStops& unserved,
           Random& random, SlotChoices* slots = nullptr)
      : space_(&space),
        slots_(slots),
        plan_(&evaluator.plan()),
        evaluator_(&evaluator),
        unserved_(&unserved),
        random_(&random),
        inserter_(space, evaluator, random, slots),
        options_(space, evaluator, inserter_, random) {}
  Recreate(const Recreate&) = delete;
  Recreate& operator=(const Recreate&) = delete;
  ~Recreate() = default;

  [[nodiscard]] OptionInserter<T>& options() { return options_; }

  /// True if the uncommitted change, with these stops inserted, is acceptable: it leaves out less
  /// urgent required stops, or the same and costs less than `threshold`. Gives up as soon as it can
  /// tell that it will not be.
  bool within(std::vector<Node>& stops, double threshold, bool must_diversify = false) {
    const Prices& prices = evaluator_->prices;
    if (space_->problem.has_divisibles) options_.move_room(stops);
    start(stops);
    arrange(stops);
    put_urgent_first(stops);
    const bool covers = unserved_->are_priced();
    const bool diversifies = must_diversify || draws_diversification();
    // A diversifying iteration serves its first few stops whatever they cost.
    int unconditional = diversifies ? random_->between(1, static_cast<int>(stops.size())) : 0;
    evaluator_->trusts_estimates = !diversifies || !is_small_plan();
    evaluator_->shares.vary(diversifies ? random_ : nullptr);
    bool opens_route = diversifies && has_choice_of_route() && random_->chance(0.5);

    double wages_to_come = least_cost_of(stops);
    for (const Node stop : stops) {
      if (space_->problem.follows(stop)) continue;
      if (wages_to_come > 0) wages_to_come -= least_cost_of(stop);
      if (opens_route && std::exchange(opens_route, false) && open_route(stop)) continue;
      const bool cost_decides =
          urgency_gained_ == 0 && !diversifies && prices.faults(plan_->change()) <= 0;
      const double room =
          cost_decides ? threshold - estimated_change() - not_yet_paid(wages_to_come) : infinity;
      const bool must_serve = unconditional-- > 0 || !(space_->has_optional_stops || covers);
      const double skip_cost = must_serve ? infinity : skip_cost_with_partner(stop);
      const double limit = std::min(room, skip_cost);
      if (insert(stop, limit, looks_everywhere(cost_decides))) continue;
      if (insists_on(stop, diversifies && (must_serve || unserved_->is_required(stop)))) continue;
      leave_out(stop);
      if (urgency_gained_ < 0 || (cost_decides && skip_cost >= room)) return false;
    }
    return is_acceptable(threshold);
  }

  /// The same for stops that may pay only together. The first few are served whatever they cost,
  /// and each of the others has a second try, when more of its neighbours are in.
  bool as_group(std::vector<Node>& stops, double threshold) {
    start(stops);
    evaluator_->trusts_estimates = true;
    waiting_.clear();
    std::ranges::copy_if(stops, std::back_inserter(waiting_),
                         [&](Node stop) { return !space_->problem.follows(stop); });
    auto unconditional =
        static_cast<int>(std::pow(waiting_.size() + 1.0, std::max(0.0, (2 * random_->unit()) - 1)));
    bool opens_route = random_->chance(0.5);
    const auto finds_place = [&](Node stop) {
      const double limit = unconditional-- > 0 ? infinity : skip_cost_with_partner(stop);
      return (std::exchange(opens_route, false) && open_route(stop)) || insert(stop, limit, true);
    };
    for (int pass = 0; pass < 2; ++pass) {
      std::size_t left = 0;
      for (const Node stop : waiting_) {
        if (!finds_place(stop)) waiting_[left++] = stop;
      }
      waiting_.resize(left);
    }
    for (const Node stop : waiting_) leave_out(stop);
    return urgency_gained_ >= 0 && is_acceptable(threshold);
  }

  void prefetch(std::span<const Node> stops) const {
    for (const Node stop : stops) inserter_.prefetch(stop);
  }

  /// Inserts as many of the stops as fit or pay, for as long as `go_on` holds.
  template <class Condition>
  void greedily(std::vector<Node>& stops, Condition go_on) {
    start(stops);
    if (std::ssize(stops) <= space_->parameters.large_start_stops) arrange(stops);
    if (space_->problem.has_priorities) put_priorities_first(stops);
    evaluator_->trusts_estimates = true;
    for (const bool required : {true, false}) {
      for (const Node stop : stops) {
        if (unserved_->is_required(stop) != required || space_->problem.follows(stop)) continue;
        if (!go_on() || !insert(stop, skip_cost_with_partner(stop), true)) leave_out(stop);
      }
    }
  }

  /// The judgement of the last insertions, by the routes' costs as they are now.
  [[nodiscard]] bool is_acceptable(double threshold) const {
    return evaluator_->prices.faults(plan_->change()) <= 0 &&
           (urgency_gained_ > 0 || cost_change() < threshold);
  }

  /// The uncommitted change in cost, skip costs included.
  [[nodiscard]] double cost_change() const {
    return change_of_sums() + evaluator_->shares.change();
  }
  [[nodiscard]] double urgency_gained() const { return urgency_gained_; }

  /// Brings the list of unserved stops in line with the plan, before a commit.
  void settle(const std::vector<Node>& stops) {
    if (slots_ != nullptr) slots_->commit(*plan_, stops);
    for (const Node moved : stops) {
      const Node stop = space_->problem.head(moved);
      const bool served = options_.book.is_served(stop);
      if (served && unserved_->contains(stop)) unserved_->remove(stop);
      if (!served && !unserved_->contains(stop)) unserved_->add(stop);
    }
  }

 private:
  [[nodiscard]] double change_of_sums() const {
    const Prices& prices = evaluator_->prices;
    return prices.cost(plan_->change()) + (prices.fixed_cost_factor * plan_->fixed_cost_change()) +
           skip_cost_change_ + (Evaluator<T>::is_hard && slots_ != nullptr ? slots_->change() : 0);
  }
  /// For a change that is not complete. Further insertions seldom lower it.
  [[nodiscard]] double estimated_change() const {
    const FairShares& shares = evaluator_->shares;
    return change_of_sums() + (shares.are_priced() ? shares.estimated_change() : 0);
  }

  /// Counts the unserved stops as served, until they are left out again.
  void start(std::vector<Node>& stops) {
    if (space_->problem.has_options()) options_.book.gather(stops);
    urgency_gained_ = 0;
    skip_cost_change_ = 0;
    if (slots_ != nullptr) slots_->begin_change(*plan_, stops);
    if (!unserved_->empty()) {
      for (const Node stop : stops) {
        if (unserved_->contains(stop)) count(stop, -1);
      }
    }
  }

  [[gnu::always_inline]] bool insert(Node stop, double limit, bool thoroughly) {
    thoroughly = thoroughly || random_->chance(space_->parameters.thorough_chance);
    if (has_options(stop)) [[unlikely]] {
      return options_.insert(stop, limit, thoroughly);
    }
    return thoroughly ? inserter_.insert(stop, limit) : inserter_.insert_quickly(stop, limit);
  }

  [[nodiscard]] bool has_options(Node stop) const {
    return space_->problem.options_of(stop) != nullptr;
  }
  /// The node that would serve it alone, or Request::none.
  [[nodiscard]] Node draw_node(Node stop) {
    return has_options(stop) ? options_.draw_whole(stop) : stop;
  }

  [[gnu::noinline]] bool open_route(Node stop) {
    const Node node = draw_node(stop);
    return node != Request::none && inserter_.open_route(node);
  }

  /// A new route may pay, though it is not the cheapest place for its first stop.
  [[nodiscard]] bool has_choice_of_route() const {
    return plan_->vehicle_types() > 1 || space_->has_optional_stops ||
           space_->problem.has_options() || evaluator_->shares.are_priced();
  }

  [[nodiscard]] bool looks_everywhere(bool cost_decides) const {
    return !cost_decides || (unserved_->are_priced() && is_small_plan());
  }

  /// True if a stop that found no place is in after all.
  bool insists_on(Node stop, bool may_force) {
    constexpr double mostly = 0.7;
    // Its price would never pay for a vehicle.
    if (unserved_->are_priced() && unserved_->is_required(stop) &&
        (has_options(stop) ? options_.insert(stop, infinity, true)
                           : inserter_.open_cheapest_route(stop)))
      return true;
    if (!may_force || !random_->chance(mostly)) return false;
    const Node node = draw_node(stop);
    return node != Request::none && inserter_.force(node);
  }

  void put_urgent_first(std::vector<Node>& stops) {
    if (unserved_->are_priced() && random_->chance(0.5)) {
      put_first(stops, [&](Node stop) { return is_missed(stop) ? 1 : 0; });
    } else if (space_->problem.has_priorities && !unserved_->empty() && random_->chance(0.5)) {
      put_priorities_first(stops);
    }
  }

  /// With every stop served, diversifying matters less the more ordinary moves there are.
  bool draws_diversification() {
    if (!space_->needs_diversification) return false;
    const Parameters& parameters = space_->parameters;
    const double size =
        static_cast<double>(space_->stops.size()) / parameters.most_exhaustive_stops;
    return random_->chance(
        parameters.diversify_chance /
        (unserved_->empty() || unserved_->are_priced() ? std::max(1.0, size) : 1));
  }

  void arrange(std::vector<Node>& stops) {
    space_->insertion_order.arrange(stops, *random_, order_keys_);
  }

  void put_priorities_first(std::vector<Node>& stops) {
    const CompiledProblem& problem = space_->problem;
    put_first(stops, [&](Node stop) {
      return problem.priority[stop] + problem.priority[problem.partner(stop)];
    });
  }

  /// Those of a higher rank. It keeps the order among equals.
  template <class Rank>
  void put_first(std::vector<Node>& stops, Rank rank) {
    ranked_.clear();
    for (const Node stop : stops) ranked_.emplace_back(-rank(stop), ranked_.size(), stop);
    std::ranges::sort(ranked_);
    std::ranges::transform(ranked_, stops.begin(),
                           [](const auto& each) { return std::get<2>(each); });
  }

  /// Without estimates every place is walked, which only a small plan can afford.
  [[nodiscard]] bool is_small_plan() const {
    return std::ssize(space_->stops) <= space_->parameters.most_exhaustive_stops;
  }

  [[nodiscard]] double skip_cost_with_partner(Node stop) const {
    const CompiledProblem& problem = space_->problem;
    return price_of_leaving(stop) +
           (problem.is_paired(stop) ? price_of_leaving(problem.partner(stop)) : 0);
  }

  [[nodiscard]] double price_of_leaving(Node stop) const {
    return unserved_->is_required(stop) ? unserved_->absence_price(stop)
                                        : evaluator_->prices.skip * unserved_->skip_cost(stop);
  }

  [[nodiscard]] bool is_missed(Node stop) const {
    return unserved_->contains(stop) && unserved_->is_required(stop);
  }

  /// The wages for the service of a stop and its partner, unless skipping is cheaper.
  [[nodiscard]] double least_cost_of(Node stop) const {
    const CompiledProblem& problem = space_->problem;
    if (problem.is_second(stop) || has_options(stop)) return 0;
    const double service =
        problem.added_work(stop) +
        (problem.is_paired(stop) ? problem.added_work(problem.partner(stop)) : 0);
    return std::max(0.0, std::min(space_->least_wage * service, skip_cost_with_partner(stop)));
  }

  [[nodiscard]] double least_cost_of(std::span<const Node> stops) const {
    if (space_->least_wage == 0) return 0;
    double cost = 0;
    for (const Node stop : stops) cost += least_cost_of(stop);
    return cost;
  }

  /// What is left of those wages once all waits in the changed routes are filled.
  [[nodiscard]] double not_yet_paid(double wages) const {
    if (wages <= 0) return 0;
    for (const RouteId id : plan_->touched()) {
      const WorkingRoute& route = plan_->route(id);
      if (route.empty()) continue;
      const DayTerms& day = space_->problem.vehicles[route.vehicle()].day;
      wages -= Evaluator<T>::is_hard ? day.pay(route.costs.duration) - day.pay(route.busy())
                                     : evaluator_->prices.timing * route.costs.timing;
    }
    return std::max(0.0, wages);
  }

  void leave_out(Node stop) {
    if (has_options(stop)) options_.withdraw(stop);
    count(stop, 1);
    if (space_->problem.is_paired(stop)) count(space_->problem.partner(stop), 1);
  }

  void count(Node stop, double sign) {
    if (unserved_->is_required(stop) && !unserved_->are_priced()) {
      urgency_gained_ -= sign * unserved_->urgency(stop);
    } else {
      skip_cost_change_ += sign * price_of_leaving(stop);
    }
  }

  const SearchSpace* space_;
  SlotChoices* slots_;
  WorkingPlan* plan_;
  Evaluator<T>* evaluator_;
  UnservedStops* unserved_;
  Random* random_;
  Inserter<T> inserter_;
  OptionInserter<T> options_;
  std::vector<std::uint64_t> order_keys_;
  std::vector<std::tuple<int, std::size_t, Node>> ranked_;
  std::vector<Node> waiting_;
  double urgency_gained_ = 0;
  double skip_cost_change_ = 0;
};

}  // namespace flexvrp
