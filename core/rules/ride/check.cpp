#include <fmt/core.h>

#include <algorithm>

#include "core/rules/ride/ride.h"
#include "core/rules/shared/diagnosis.h"
#include "core/rules/shared/phrases.h"
#include "core/rules/shared/shortcut.h"

namespace flexvrp {

void RideRule::diagnose(Diagnosis& diagnosis) const {
  RouteTerms& terms = diagnosis.terms;
  const std::vector<Tie> all = ties_of(terms);
  const auto fit = [&](std::size_t count) {
    terms.ties.assign(all.begin(), all.begin() + static_cast<std::ptrdiff_t>(count));
    return diagnosis.has_times();
  };
  if (all.empty() || fit(all.size()) || !fit(0)) return;
  std::size_t fitting = 0;
  for (std::size_t failing = all.size(); failing - fitting > 1;) {
    const std::size_t middle = (fitting + failing) / 2;
    (fit(middle) ? fitting : failing) = middle;
  }
  const Tie& tie = all[fitting];
  double ride = -terms.legs[tie.from].on_site();
  for (std::size_t leg = tie.from; leg < tie.to; ++leg) ride += terms.legs[leg].cost.front().from;
  const Shipment& shipment = *shipment_at(terms, tie.from);
  const std::string cause = ride > shipment.max_ride ? "it takes at least " + short_number(ride)
                                                     : "it would have to wait or rest on the way";
  diagnosis.report.add("max_ride", "cannot keep the ride from stop {} to stop {} within {}: {}",
                       problem().stop(shipment.pickup).id, problem().stop(shipment.delivery).id,
                       short_number(shipment.max_ride), cause);
  terms.ties.resize(std::min(terms.ties.size(), fitting));
}

Reason RideRule::rule_out(Shortcut& shortcut) const {
  if (shortcut.stops.size() < 2) return std::nullopt;
  const double limit = shipments_.of(shortcut.stops.front())->max_ride;
  const Stop& pickup = problem().stop(shortcut.stops.front());
  const std::vector<Piecewise>& windows = shortcut.terms.window_costs;
  if (limit == infinity || windows[1].empty() || windows[2].empty()) return std::nullopt;
  const double apart = windows[2].front().from - windows[1].back().to;
  const double ride =
      std::max(shortcut.terms.legs[1].nominal, apart) - pickup.setup - pickup.service;
  if (ride <= with_leeway(limit) + schedule_slack) return std::nullopt;
  return fmt::format("the shortest ride is {}, above the max_ride of {}", short_number(ride),
                     short_number(limit));
}

std::vector<std::string_view> RideRule::cited() const {
  return {"max_ride"};
}

}  // namespace flexvrp
