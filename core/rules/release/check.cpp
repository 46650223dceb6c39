#include <algorithm>

#include "core/rules/release/release.h"
#include "core/rules/shared/diagnosis.h"
#include "core/rules/shared/phrases.h"

namespace flexvrp {

void ReleaseRule::diagnose(Diagnosis& diagnosis) const {
  RouteTerms& terms = diagnosis.terms;
  std::vector<const Stop*> lasts;
  lasts.reserve(terms.trips.size());
  for (const Trip& trip : terms.trips)
    lasts.push_back(last_released(problem(), diagnosis.route, trip));
  const auto impose_first = [&](std::size_t trips) {
    for (std::size_t at = 0; at < lasts.size(); ++at) {
      if (lasts[at] != nullptr)
        terms.open_trip(terms.trips[at], at < trips ? lasts[at]->release : 0);
    }
  };
  std::size_t failing = lasts.size();
  impose_first(failing);
  if (std::ranges::count(lasts, nullptr) == std::ssize(lasts) || diagnosis.has_times()) return;
  std::size_t fitting = 0;
  while (failing - fitting > 1) {
    const std::size_t middle = (fitting + failing) / 2;
    impose_first(middle);
    (diagnosis.has_times() ? fitting : failing) = middle;
  }
  impose_first(failing);
  if (const Stop* stop = lasts[fitting]) {
    const Schedule schedule = cheapest_times(terms);
    const std::string harm =
        schedule.blocked_at == 0
            ? "but must depart by " + time_text(problem(), diagnosis.vehicle.latest_departure)
            : "and then " + diagnosis.why_no_times_fit(schedule);
    diagnosis.report.add("release", "waits at {} for the release of stop {} at {}, {}",
                         problem().depot(terms.trips[fitting].depot).id, stop->id,
                         time_text(problem(), stop->release), harm);
  }
  impose_first(fitting);
}

}  // namespace flexvrp
