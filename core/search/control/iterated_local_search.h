#pragma once

#include "core/search/search_state.h"

namespace flexvrp {

/// Applies the paper's kick, a few random cross exchanges. False if the rules allowed none.
template <Timing T>
bool kick_by_exchanges(SearchState<T>& search) {
  constexpr int most_tries = 20;
  const int wanted = search.random.between(1, search.space.parameters.kick_exchanges);
  int applied = 0;
  for (int tries = 0; tries < most_tries && applied < wanted; ++tries) {
    if (search.descent.kick(search.random.pick(search.stops))) ++applied;
  }
  return applied > 0;
}

/// The paper's search: descend, kick, descend, and keep the result unless it is worse. Returns the
/// number of kicks.
template <Timing T>
std::uint64_t iterated_local_search(SearchState<T>& search, const Pace& pace,
                                    const Report& report) {
  search.descend_everywhere(pace);
  const std::vector<Node> none;
  std::uint64_t done = 0;
  for (; !pace.finished(done); ++done) {
    report(done);
    const int fleet = search.plan.vehicles_used();
    search.fleet.tighten();
    // Exchanges bring no unserved stop in, leave no optional one out, change no vehicle type and
    // add no reload, so problems with any of those take turns with reinserting stops.
    const bool only_routing = search.unserved.empty() && !search.space.has_optional_stops &&
                              search.plan.vehicle_types() == 1 &&
                              !search.space.problem.sees_trips &&
                              !search.space.problem.has_options();
    const bool exchanged = (only_routing || done % 2 == 0) && kick_by_exchanges(search);
    if (!exchanged && !search.ruin_and_recreate(search.sweep, infinity)) {
      search.plan.undo();
      continue;
    }
    // The descent knows nothing of fair shares, and would undo every step towards them.
    if (!search.evaluator.shares.are_priced() || search.random.chance(0.5)) {
      for (const RouteId id : search.plan.touched()) search.descent.enqueue(id);
      search.descent.run(pace);
    }
    const double change = exchanged ? search.evaluator.prices.cost(search.plan.change()) +
                                          search.evaluator.shares.change()
                                    : search.recreate.cost_change();
    const bool covers_more = !exchanged && search.recreate.urgency_gained() > 0;
    const bool fewer_vehicles = search.fleet.is_objective() && search.plan.vehicles_used() < fleet;
    if (change <= 0 || covers_more || fewer_vehicles) {
      search.commit_if_sound(exchanged ? none : search.ruin.stops());
    } else {
      search.plan.undo();
    }
  }
  return done;
}

}  // namespace flexvrp
