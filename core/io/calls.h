#pragma once

#include <vector>

#include "core/model/plan.h"
#include "core/model/problem.h"

namespace flexvrp {

/// A visit to a stop or a reload, whichever is not null. It points into its route.
struct Call {
  PlaceIndex place;
  const Visit* visit = nullptr;
  const TimedReload* reload = nullptr;

  [[nodiscard]] const Leg& leg() const { return visit != nullptr ? visit->leg : reload->leg; }
  [[nodiscard]] double start() const { return visit != nullptr ? visit->start : reload->start; }
  [[nodiscard]] std::uint32_t parts() const { return visit != nullptr ? visit->parts : 0; }
  [[nodiscard]] double setup() const { return visit != nullptr ? visit->setup : 0; }
  [[nodiscard]] double service() const {
    return visit != nullptr ? visit->service : reload->service;
  }
  [[nodiscard]] const std::vector<double>& on_board() const {
    return visit != nullptr ? visit->on_board : reload->on_board;
  }
};

/// In driving order, so that a break's leg is the position of the call that it leads to.
[[nodiscard]] std::vector<Call> calls_of(const Problem& problem, const TimedRoute& route);

/// A break between the departure and the return.
struct BreakCall {
  double start = 0;
  double duration = 0;
};

/// The breaks on the leg that leads to a call, or past the last call to the return.
[[nodiscard]] std::vector<BreakCall> pauses_before(const Problem& problem, const TimedRoute& route,
                                                   std::size_t call);

/// Each counts once, however many visits it has.
[[nodiscard]] std::size_t stops_served(const Plan& plan);

/// The rules that add fields or columns to a plan. They appear only where a problem has the rule.
struct RulesInUse {
  explicit RulesInUse(const Problem& problem);

  bool overtime = false;
  bool breaks = false;
  bool reloads = false;
  bool setup = false;
  bool split = false;
  bool usual = false;
  bool balance = false;
  bool goods = false;  ///< Pickups, shipments or reloads: loads do not only fall along a route.
};

}  // namespace flexvrp
