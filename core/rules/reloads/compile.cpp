#include <limits>

#include "core/rules/reloads/reloads.h"
#include "core/rules/reloads/segment.h"
#include "core/schedule/terms/timing_terms.h"

namespace flexvrp {
namespace {

int most_reloads(const Vehicle& vehicle) {
  return vehicle.reloads.at.empty() ? 0
                                    : vehicle.reloads.max.value_or(std::numeric_limits<int>::max());
}

}  // namespace

void ReloadsRule::compile_limits(const Nodes& /*nodes*/, SearchTerms& out) const {
  for (std::size_t type = 0; type < out.limits.size(); ++type) {
    out.limits[type].reloads = most_reloads(problem().vehicles[type]);
  }
}

std::vector<Trips> Trips::compile(const Problem& problem, const TimingTerms& terms) {
  if (!terms.has_reloads()) return {};
  Trips rule;
  rule.first_stop_ = terms.first_stop;
  rule.open_end_ = terms.open_end;
  rule.own_ = terms.reloads_by_vehicle;

  for (const Vehicle& vehicle : problem.vehicles) rule.most_.push_back(most_reloads(vehicle));
  return {rule};
}

}  // namespace flexvrp
