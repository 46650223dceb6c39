#include "core/rules/eligibility/skill_index.h"

#include <algorithm>
#include <iterator>

namespace flexvrp {

SkillIndex::SkillIndex(const Problem& problem) {
  for (const Vehicle& vehicle : problem.vehicles) {
    const VehicleIndex type = all_.emplace_back(all_.size());
    for (const std::string& skill : vehicle.skills) by_skill_[skill].push_back(type);
  }
}

std::vector<VehicleIndex> SkillIndex::fit_for(const Stop& stop) const {
  std::vector<VehicleIndex> fit = all_;
  for (const std::string& skill : stop.skills) {
    const auto holders = by_skill_.find(skill);
    if (holders == by_skill_.end()) return {};
    std::vector<VehicleIndex> both;
    std::ranges::set_intersection(fit, holders->second, std::back_inserter(both), {},
                                  &VehicleIndex::value, &VehicleIndex::value);
    fit = std::move(both);
  }
  return fit;
}

}  // namespace flexvrp
