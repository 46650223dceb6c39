#include <fmt/format.h>

#include <algorithm>
#include <iterator>

#include "core/rules/eligibility/eligibility.h"

namespace flexvrp {

Reason EligibilityRule::narrow(std::span<const StopIndex> request,
                               std::vector<VehicleIndex>& vehicles) const {
  Stop needs{.skills = problem().stop(request.front()).skills};
  for (const StopIndex stop : request.subspan(1)) {
    for (const std::string& skill : problem().stop(stop).skills) {
      if (std::ranges::count(needs.skills, skill) == 0) needs.skills.push_back(skill);
    }
  }
  std::vector<VehicleIndex> fit;
  std::ranges::set_intersection(vehicles, index_.fit_for(needs), std::back_inserter(fit), {},
                                &VehicleIndex::value, &VehicleIndex::value);
  vehicles = std::move(fit);
  if (!vehicles.empty()) return std::nullopt;
  return fmt::format("no vehicle has the skill{} {}", needs.skills.size() > 1 ? "s" : "",
                     fmt::join(needs.skills, " and "));
}

bool EligibilityRule::may_join(const Vehicle& vehicle, const std::vector<double>& /*on_board*/,
                               const Stop& stop) const {
  return missing_skill(vehicle, stop) == nullptr;
}

}  // namespace flexvrp
