#include <limits>
#include <map>

#include "core/rules/limits/limits.h"
#include "core/rules/limits/segment.h"
#include "core/schedule/terms/timing_terms.h"

namespace flexvrp {
namespace {

bool has_odometer(const Vehicle& vehicle) {
  return vehicle.odometer && vehicle.max_distance < infinity;
}

int most_stops(const Vehicle& vehicle) {
  return vehicle.max_stops.value_or(std::numeric_limits<int>::max());
}

}  // namespace

bool LimitsRule::applies(const Problem& problem) {
  return std::ranges::any_of(problem.vehicles, [](const Vehicle& vehicle) {
    return vehicle.max_stops || vehicle.max_distance < infinity || vehicle.max_drive < infinity;
  });
}

void LimitsRule::compile_limits(const Nodes& nodes, SearchTerms& out) const {
  for (std::size_t type = 0; type < out.limits.size(); ++type) {
    const Vehicle& vehicle = problem().vehicles[type];
    if (!vehicle.odometer) out.limits[type].distance = with_leeway(vehicle.max_distance);
    out.limits[type].drive = with_leeway(vehicle.max_drive);
    out.is_restrictive = out.is_restrictive || has_odometer(vehicle) ||
                         vehicle.max_drive < infinity || most_stops(vehicle) < nodes.stop_count();
  }
}

std::vector<StopCount> StopCount::compile(const Problem& problem, const TimingTerms& terms) {
  StopCount rule;
  rule.first_stop_ = terms.first_stop;
  rule.open_end_ = terms.open_end;
  for (const Vehicle& vehicle : problem.vehicles) rule.most_.push_back(most_stops(vehicle));
  if (std::ranges::all_of(rule.most_, [&](int most) { return most >= terms.stop_count(); }))
    return {};
  return {rule};
}

std::vector<LegSum> LegSum::compile(const Problem& problem, const TimingTerms& terms) {
  std::vector<LegSum> rules(2);
  LegSum& drive = rules.front();
  LegSum& distance = rules.back();
  drive.is_drive_ = true;
  std::map<std::optional<ProfileIndex>, Network> odometers;
  for (int type = 0; const Vehicle& vehicle : problem.vehicles) {
    drive.meters_.push_back({with_leeway(vehicle.max_drive), terms.roads(type++)});
    Meter& meter = distance.meters_.emplace_back();
    if (!has_odometer(vehicle)) continue;
    const auto odometer =
        odometers.try_emplace(vehicle.odometer, problem, terms, vehicle.odometer).first;
    meter = {with_leeway(vehicle.max_distance), odometer->second};
  }
  std::erase_if(rules, [](const LegSum& rule) {
    return std::ranges::all_of(rule.meters_,
                               [](const Meter& meter) { return meter.most == infinity; });
  });
  return rules;
}

}  // namespace flexvrp
