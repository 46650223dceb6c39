// Concurrency: immutable once built. Each search has Ends and NodeMarks of its own.
#pragma once

#include <cstdint>
#include <span>
#include <tuple>
#include <type_traits>
#include <utility>
#include <vector>
#include "core/rules/apart/segment.h"
#include "core/rules/limits/segment.h"
#include "core/rules/load/segment.h"
#include "core/rules/pairing/walk.h"
#include "core/rules/reloads/segment.h"
#include "core/rules/rule.h"
#include "core/schedule/day/relaxed_timer.h"

namespace flexvrp {

class RuleBook;

/// The rules that add up along a path, folded at compile time. Each has a
/// `static std::vector<R> compile(const Problem&, const TimingTerms&)`, which gives none if the
/// problem lacks the rule, and may give several, such as one for each dimension of a load.
template <class... Rules>
class RuleSetOf {
  static_assert(((SegmentRule<Rules> || WalkedRule<Rules>) && ...));

  /// One rule's segments along a route, each made when it is first asked for.
  template <class R>
  struct EndsOf {};
  template <SegmentRule R>
  struct EndsOf<R> {
    std::vector<typename R::Segment> heads;  ///< By the position at which they end.
    std::vector<typename R::Segment> tails;  ///< By that at which they start.
    std::uint64_t heads_version = 0;
    std::uint64_t tails_version = 0;
  };

 public:
  /// The heads and tails of one route under all rules. They hold until `forget` is called.
  class Ends {
   public:
    void forget() { ++version_; }

   private:
    friend RuleSetOf;
    std::tuple<std::vector<EndsOf<Rules>>...> by_rule_;
    std::uint64_t version_ = 1;
  };

  RuleSetOf(const Problem& problem, const TimingTerms& terms)
      : rules_(Rules::compile(problem, terms)...) {}

  [[nodiscard]] bool empty() const { return (!has<Rules>() && ...); }
  /// If so, a rule gives a route's excess load, and its total demand only a bound.
  [[nodiscard]] bool weighs_loads() const { return has<OnBoard>(); }
  /// If not, `screen` finds nothing.
  [[nodiscard]] bool screens() const { return ((has_screen<Rules> && has<Rules>()) || ...); }

  [[nodiscard]] RuleCost walk(RouteView route, NodeMarks& marks) const {
    RuleCost cost;
    for_each([&]<class R>(const R& rule, std::size_t) {
      if constexpr (WalkedRule<R>) {
        rule.walk(route.nodes, marks, cost);
      } else {
        typename R::Segment head = rule.at(route.nodes.front());
        for (std::size_t to = 1; to < route.nodes.size(); ++to) {
          head = rule.join(head, leg_to(route, to), rule.at(route.nodes[to]));
        }
        rule.judge(head, route.vehicle, cost);
      }
    });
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

  /// The same as a walk with the stop on a leg, in constant time. The route must have no violation,
  /// and the stop be one that `can_join`.
  [[nodiscard]] RuleCost with_stop(RouteView route, Ends& ends, int leg, Node stop) const {
    RuleCost cost;
    for_each([&]<class R>(const R& rule, std::size_t number) {
      if constexpr (SegmentRule<R>) {
        if (!concerns(rule, stop)) return;
        const Step in{route.vehicle, route.nodes[leg], stop};
        const Step out{route.vehicle, stop, route.nodes[leg + 1]};
        const auto head = rule.join(heads(rule, number, route, ends)[leg], in, rule.at(stop));
        rule.judge(rule.join(head, out, tails(rule, number, route, ends)[leg + 1]), route.vehicle,
                   cost);
      }
    });
    return cost;
  }

  /// No more than the route comes to with the request, wherever that goes.
  [[nodiscard]] RuleCost screen(RouteView route, Ends& ends, Request request) const {
    RuleCost cost;
    for_each([&]<class R>(const R& rule, std::size_t number) {
      if constexpr (has_screen<R>) {
        if (!concerns(rule, request.first) &&
            !(request.is_pair() && concerns(rule, request.second)))
          return;
        rule.screen(heads(rule, number, route, ends)[route.nodes.size() - 2], request,
                    route.vehicle, cost);
      }
    });
    return cost;
  }

  /// No more than it comes to with a pair that is under way on this leg.
  [[nodiscard]] RuleCost carry(RouteView route, Ends& ends, int leg, Request pair) const {
    RuleCost cost;
    for_each([&]<class R>(const R& rule, std::size_t number) {
      if constexpr (requires { &R::carry; }) {
        rule.carry(heads(rule, number, route, ends)[leg], tails(rule, number, route, ends)[leg + 1],
                   pair, route.vehicle, cost);
      }
    });
    return cost;
  }

 private:
  template <class R>
  static constexpr bool has_screen = requires { &R::screen; };

  template <class R>
  [[nodiscard]] bool has() const {
    return !std::get<std::vector<R>>(rules_).empty();
  }

  template <class Visitor>
  [[gnu::always_inline]] void for_each(Visitor visit) const {
    const auto visit_all = [&](const auto& rules) {
      for (std::size_t number = 0; const auto& rule : rules) visit(rule, number++);
    };
    (visit_all(std::get<std::vector<Rules>>(rules_)), ...);
  }

  template <class R>
  [[nodiscard]] static bool concerns(const R& rule, Node stop) {
    if constexpr (requires { &R::concerns; }) return rule.concerns(stop);
    return true;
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

  template <class R>
  const auto* heads(const R& rule, std::size_t number, RouteView route, Ends& ends) const {
    EndsOf<R>& own = ends_of<R>(number, ends);
    if (std::exchange(own.heads_version, ends.version_) != ends.version_)
      renew_heads(rule, route, own.heads);
    return own.heads.data();
  }

  template <class R>
  const auto* tails(const R& rule, std::size_t number, RouteView route, Ends& ends) const {
    EndsOf<R>& own = ends_of<R>(number, ends);
    if (std::exchange(own.tails_version, ends.version_) != ends.version_)
      renew_tails(rule, route, own.tails);
    return own.tails.data();
  }

  template <class R>
  [[gnu::noinline]] static void renew_heads(const R& rule, RouteView route,
                                            std::vector<typename R::Segment>& out) {
    if (out.size() < route.nodes.size()) out.resize(2 * route.nodes.size());
    typename R::Segment head = out.front() = rule.at(route.nodes.front());
    for (std::size_t to = 1; to + 1 < route.nodes.size(); ++to) {
      out[to] = head = rule.join(head, leg_to(route, to), rule.at(route.nodes[to]));
    }
  }

  template <class R>
  [[gnu::noinline]] static void renew_tails(const R& rule, RouteView route,
                                            std::vector<typename R::Segment>& out) {
    if (out.size() < route.nodes.size()) out.resize(2 * route.nodes.size());
    typename R::Segment tail = out[route.nodes.size() - 1] = rule.at(route.nodes.back());
    for (std::size_t to = route.nodes.size() - 1; to > 1; --to) {
      out[to - 1] = tail = rule.join(rule.at(route.nodes[to - 1]), leg_to(route, to), tail);
    }
  }

  std::tuple<std::vector<Rules>...> rules_;
};

using RuleSet = RuleSetOf<OnBoard, Pairing, Trips, StopCount, LegSum, Kinds>;

/// All that the rules give a search.
struct CompiledRules : TimingTerms, SearchTerms {
  explicit CompiledRules(const Problem& problem);

  RuleSet rules;

 private:
  explicit CompiledRules(const RuleBook& book);
};

}  // namespace flexvrp
