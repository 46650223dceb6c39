// Concurrency: immutable once built. Each search has Ends and NodeMarks of its own.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <tuple>
#include <type_traits>
#include <utility>
#include <vector>

#include "core/rules/apart/segment.h"
#include "core/rules/balance/segment.h"
#include "core/rules/limits/segment.h"
#include "core/rules/load/segment.h"
#include "core/rules/pairing/walk.h"
#include "core/rules/relations/walk.h"
#include "core/rules/reloads/segment.h"
#include "core/rules/rule.h"
#include "core/rules/shared/visit_price.h"
#include "core/rules/split/unfolding.h"
#include "core/rules/split/walk.h"
#include "core/schedule/terms/timing_terms.h"

namespace flexvrp {

class RuleBook;

/// The rules that add up along a path, folded at compile time. Each has a
/// `static std::vector<R> compile(const Problem&, const TimingTerms&)`, which gives none if the
/// problem lacks the rule, and may give several, such as one for each dimension of a load.
/// One that several rules feed takes the SearchTerms in place of the problem.
template <class... Rules>
class RuleSetOf {
  static_assert(((SegmentRule<Rules> || WalkedRule<Rules>) && ...));

  /// One rule's segments along a route, made as far as they are asked for. Tails are counted from
  /// the route's end, so that they stay in place when stops come and go before them.
  template <class R>
  struct EndsOf {
    void keep(std::size_t /*head*/, std::size_t /*tail*/) {}
  };
  template <SegmentRule R>
  struct EndsOf<R> {
    std::vector<typename R::Segment> heads;
    std::vector<typename R::Segment> tails;
    std::size_t heads_made = 0;
    std::size_t tails_made = 0;

    void keep(std::size_t head, std::size_t tail) {
      heads_made = std::min(heads_made, head);
      tails_made = std::min(tails_made, tail);
    }
  };

 public:
  /// A route, with its heads and tails under all rules.
  class Ends {
   public:
    /// Keeps the heads and tails that the new route has in common with the old one.
    void become(RouteView route) {
      if (std::exchange(vehicle_, route.vehicle) != route.vehicle) nodes_.clear();
      const std::size_t most = std::min(nodes_.size(), route.nodes.size());
      const Node* const old_end = nodes_.data() + nodes_.size();
      const Node* const new_end = route.nodes.data() + route.nodes.size();
      // Without an early exit, these take a few vector instructions and no guess at a branch.
      int head = static_cast<int>(most);
      int before_tail = 0;
      for (int at = 0; at < static_cast<int>(most); ++at) {
        head = std::min(head, nodes_[at] == route.nodes[at] ? static_cast<int>(most) : at);
        before_tail =
            std::max(before_tail, (old_end - most)[at] == (new_end - most)[at] ? 0 : at + 1);
      }
      const std::size_t tail = most - before_tail;
      const auto keep = [&](auto& all) {
        for (auto& each : all) each.keep(head, tail);
      };
      std::apply([&](auto&... all) { (keep(all), ...); }, by_rule_);
      nodes_.assign(route.nodes.begin(), route.nodes.end());
    }

    /// For a route whose nodes may have changed their loads.
    void forget() { nodes_.clear(); }

   private:
    friend RuleSetOf;

    [[nodiscard]] RouteView route() const { return {vehicle_, nodes_}; }

    int vehicle_ = 0;
    std::vector<Node> nodes_;
    std::tuple<std::vector<EndsOf<Rules>>...> by_rule_;
  };

  RuleSetOf(const Problem& problem, const TimingTerms& terms, const SearchTerms& shared)
      : rules_(compile<Rules>(problem, terms, shared)...) {}

  /// For a copy that is a search's own.
  void set_share(Node node, double share) {
    const auto set = [&]<class R>(std::vector<R>& rules) {
      if constexpr (requires { &R::set_share; }) {
        for (R& rule : rules) rule.set_share(node, share);
      }
    };
    (set(std::get<std::vector<Rules>>(rules_)), ...);
  }

  /// True if a visit has a price, or adds to an amount.
  [[nodiscard]] bool charges_visits() const { return has<VisitPrice>() || has<Workload>(); }
  /// The least of those that a request adds to a route of this vehicle, beside its drives.
  [[nodiscard]] RuleCost least_added(Request request, int vehicle) const {
    RuleCost cost;
    for_each([&]<class R>(const R& rule, std::size_t) {
      if constexpr (requires { &R::add_least; }) {
        rule.add_least(request.first, vehicle, cost);
        if (request.is_pair()) rule.add_least(request.second, vehicle, cost);
      }
    });
    return cost;
  }

  [[nodiscard]] bool empty() const { return (!has<Rules>() && ...); }
  /// If so, a rule gives a route's excess load, and its total demand only a bound.
  [[nodiscard]] bool weighs_loads() const { return has<OnBoard>(); }
  /// If not, `screen` finds nothing on this vehicle's routes.
  [[nodiscard]] bool screens(int vehicle) const {
    bool any = false;
    for_each([&]<class R>(const R& rule, std::size_t) {
      if constexpr (has_screen<R>) any = any || screens(rule, vehicle);
    });
    return any;
  }

  [[nodiscard]] RuleCost walk(RouteView route, NodeMarks& marks) const {
    RuleCost cost;
    for_each([&](const auto& rule, std::size_t) { walk(rule, route, marks, cost); });
    return cost;
  }

  /// If not, a route with the stop must be walked.
  [[nodiscard]] bool can_join(Node stop) const {
    bool can = true;
    for_each([&]<class R>(const R& rule, std::size_t) {
      if constexpr (WalkedRule<R>) can = can && !rule.concerns(stop);
    });
    return can;
  }

  [[nodiscard]] bool can_join_all() const { return ((!WalkedRule<Rules> || !has<Rules>()) && ...); }

  // In the following, `ends()` gives the route's Ends. It is called only if a rule needs them.

  /// The same as a walk. It leaves behind the heads that the next insertion will need.
  template <class GetEnds>
  [[nodiscard]] RuleCost whole(RouteView route, GetEnds&& ends, NodeMarks& marks) const {
    RuleCost cost;
    for_each([&]<class R>(const R& rule, std::size_t number) {
      if constexpr (SegmentRule<R> && !requires { &R::concerns; }) {
        const std::size_t last = route.nodes.size() - 1;
        const auto& stops = head(rule, number, ends(), last - 1);
        rule.judge(rule.join(stops, leg_to(route, last), rule.at(route.nodes[last])), route.vehicle,
                   cost);
      } else {
        walk(rule, route, marks, cost);
      }
    });
    return cost;
  }

  /// For each of some legs, in rising order: adds to `out` what a walk with the stop on that leg
  /// gives, in constant time. The route must have no violation, and the stop be one that
  /// `can_join`.
  template <class GetEnds>
  [[gnu::always_inline]] void with_stop(RouteView route, GetEnds&& ends, std::span<const int> legs,
                                        Node stop, RuleCost* out) const {
    for_each([&]<class R>(const R& rule, std::size_t number) {
      if constexpr (SegmentRule<R>) {
        if (!concerns(rule, route, stop)) return;
        const auto* const heads = &head(rule, number, ends(), legs.back()) - legs.back();
        // Tails are counted from the end.
        const auto* const first_tail = &tail(rule, number, ends(), legs.front() + 1);
        const auto call = rule.at(stop);
        for (RuleCost* cost = out; const int leg : legs) {
          const auto grown = rule.join(heads[leg], {route.vehicle, route.nodes[leg], stop}, call);
          rule.judge(rule.join(grown, {route.vehicle, stop, route.nodes[leg + 1]},
                               first_tail[legs.front() - leg]),
                     route.vehicle, *cost++);
        }
      }
    });
  }

  template <class GetEnds>
  [[nodiscard]] RuleCost with_stop(RouteView route, GetEnds&& ends, int leg, Node stop) const {
    RuleCost cost;
    with_stop(route, ends, {&leg, 1}, stop, &cost);
    return cost;
  }

  /// No more than the route comes to with the request, wherever that goes.
  template <class GetEnds>
  [[nodiscard]] RuleCost screen(RouteView route, GetEnds&& ends, Request request) const {
    RuleCost cost;
    for_each([&]<class R>(const R& rule, std::size_t number) {
      if constexpr (has_screen<R>) {
        if (!screens(rule, route.vehicle)) return;
        if (!concerns(rule, route, request.first) &&
            !(request.is_pair() && concerns(rule, route, request.second)))
          return;
        rule.screen(head(rule, number, ends(), route.nodes.size() - 2), request, route.vehicle,
                    cost);
      }
    });
    return cost;
  }

  /// No more than it comes to with a pair that is under way on this leg.
  template <class GetEnds>
  [[nodiscard]] RuleCost carry(RouteView route, GetEnds&& ends, int leg, Request pair) const {
    RuleCost cost;
    for_each([&]<class R>(const R& rule, std::size_t number) {
      if constexpr (requires { &R::carry; }) {
        rule.carry(head(rule, number, ends(), leg), tail(rule, number, ends(), leg + 1), pair,
                   route.vehicle, cost);
      }
    });
    return cost;
  }

 private:
  template <class R>
  static constexpr bool has_screen = requires { &R::screen; };

  template <class R>
  static std::vector<R> compile(const Problem& problem, const TimingTerms& terms,
                                const SearchTerms& shared) {
    if constexpr (requires { R::compile(problem, terms); }) {
      return R::compile(problem, terms);
    } else {
      return R::compile(shared, terms);
    }
  }

  template <class R>
  [[nodiscard]] bool has() const {
    return !std::get<std::vector<R>>(rules_).empty();
  }

  template <class Visitor>
  [[gnu::always_inline]] void for_each(Visitor visit) const {
    const auto visit_all = [&](const auto& rules) __attribute__((always_inline)) {
      for (std::size_t number = 0; const auto& rule : rules) visit(rule, number++);
    };
    (visit_all(std::get<std::vector<Rules>>(rules_)), ...);
  }

  template <class R>
  [[nodiscard]] static bool concerns(const R& rule, RouteView route, Node stop) {
    if constexpr (requires { &R::concerns; }) return rule.concerns(route, stop);
    return true;
  }

  template <class R>
  [[nodiscard]] static bool screens(const R& rule, int vehicle) {
    if constexpr (requires { &R::screens; }) return rule.screens(vehicle);
    return true;
  }

  template <class R>
  static void walk(const R& rule, RouteView route, NodeMarks& marks, RuleCost& out) {
    if constexpr (WalkedRule<R>) {
      rule.walk(route.nodes, marks, out);
    } else {
      typename R::Segment path = rule.at(route.nodes.front());
      for (std::size_t to = 1; to < route.nodes.size(); ++to) {
        path = rule.join(path, leg_to(route, to), rule.at(route.nodes[to]));
      }
      rule.judge(path, route.vehicle, out);
    }
  }

  [[nodiscard]] static Step leg_to(RouteView route, std::size_t position) {
    return {route.vehicle, route.nodes[position - 1], route.nodes[position]};
  }

  template <class R>
  [[nodiscard]] EndsOf<R>& ends_of(std::size_t number, Ends& ends) const {
    auto& all = std::get<std::vector<EndsOf<R>>>(ends.by_rule_);
    if (all.empty()) [[unlikely]] {
      all.resize(std::get<std::vector<R>>(rules_).size());
    }
    return all[number];
  }

  /// The one that ends at a position.
  template <class R>
  const auto& head(const R& rule, std::size_t number, Ends& ends, std::size_t position) const {
    EndsOf<R>& own = ends_of<R>(number, ends);
    if (own.heads_made <= position) make_heads(rule, ends.route(), own);
    return own.heads[position];
  }

  /// The one that starts there.
  template <class R>
  const auto& tail(const R& rule, std::size_t number, Ends& ends, std::size_t position) const {
    EndsOf<R>& own = ends_of<R>(number, ends);
    const std::size_t depth = ends.nodes_.size() - 1 - position;
    if (own.tails_made <= depth) make_tails(rule, ends.route(), depth, own);
    return own.tails[depth];
  }

  template <class R>
  [[gnu::noinline]] static void make_heads(const R& rule, RouteView route, EndsOf<R>& own) {
    if (own.heads.size() < route.nodes.size()) own.heads.resize(2 * route.nodes.size());
    auto* const heads = own.heads.data();
    if (own.heads_made == 0) heads[own.heads_made++] = rule.at(route.nodes.front());
    auto path = heads[own.heads_made - 1];
    for (std::size_t to = own.heads_made; to + 1 < route.nodes.size(); ++to) {
      heads[to] = path = rule.join(path, leg_to(route, to), rule.at(route.nodes[to]));
    }
    own.heads_made = route.nodes.size() - 1;
  }

  template <class R>
  [[gnu::noinline]] static void make_tails(const R& rule, RouteView route, std::size_t depth,
                                           EndsOf<R>& own) {
    if (own.tails.size() < route.nodes.size()) own.tails.resize(2 * route.nodes.size());
    auto* const tails = own.tails.data();
    if (own.tails_made == 0) tails[own.tails_made++] = rule.at(route.nodes.back());
    auto path = tails[own.tails_made - 1];
    for (std::size_t steps = own.tails_made; steps <= depth; ++steps) {
      const std::size_t to = route.nodes.size() - steps;
      tails[steps] = path = rule.join(rule.at(route.nodes[to - 1]), leg_to(route, to), path);
    }
    own.tails_made = depth + 1;
  }

  std::tuple<std::vector<Rules>...> rules_;
};

using RuleSet = RuleSetOf<OnBoard, Pairing, Trips, StopCount, LegSum, Kinds, OneVisitATrip, Related,
                          VisitPrice, Workload>;

/// All that the rules give a search.
struct CompiledRules : TimingTerms, SearchTerms {  // NOLINT(*-multiple-inheritance): both are data.
  explicit CompiledRules(const Problem& problem);

  RuleSet rules;

 private:
  explicit CompiledRules(const RuleBook& book);
};

}  // namespace flexvrp
