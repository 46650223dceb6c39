#include <algorithm>

#include "core/io/doubts/doubts.h"
#include "core/io/reading/formats.h"
#include "core/io/text/values.h"

namespace flexvrp {
namespace {

/// One load this many times the largest capacity is no longer just too heavy.
constexpr double far_too_heavy = 10;
/// A fleet of several vehicles is not bought for a hundredth of one's load.
constexpr double far_too_light = 100;

struct Load {
  double amount = 0;
  StopIndex stop;
};

std::vector<Load> loads_in(const Problem& problem, std::size_t dimension) {
  std::vector<Load> loads;
  const auto add = [&](const std::vector<double>& amounts, StopIndex stop) {
    if (dimension < amounts.size() && amounts[dimension] > 0)
      loads.push_back({amounts[dimension], stop});
  };
  for (std::size_t at = 0; at < problem.stops.size(); ++at) {
    add(problem.stops[at].demand, StopIndex(at));
    add(problem.stops[at].pickup, StopIndex(at));
  }
  for (const Shipment& shipment : problem.shipments) add(shipment.load, shipment.pickup);
  return loads;
}

std::string name_of(std::size_t dimension, const Draft& draft) {
  if (dimension < draft.load_headers.size()) return quote(draft.load_headers[dimension]);
  return draft.problem.load_dimensions() > 1 ? fmt::format("load in dimension {}", dimension + 1)
                                             : "load";
}

void doubt_dimension(std::size_t dimension, Draft& draft) {
  const Problem& problem = draft.problem;
  double capacity = 0;
  double vehicles = 0;
  for (const Vehicle& vehicle : problem.vehicles) {
    capacity = std::max(
        capacity, dimension < vehicle.capacity.size() ? vehicle.capacity[dimension] : infinity);
    vehicles += vehicle.count;
  }
  const std::vector<Load> loads = loads_in(problem, dimension);
  if (loads.empty() || capacity == infinity || capacity == 0) return;
  const Load heaviest = std::ranges::max(loads, {}, &Load::amount);
  std::size_t above = 0;
  double total = 0;
  for (const Load& load : loads) {
    above += load.amount > capacity ? 1 : 0;
    total += load.amount;
  }
  const double factor = heaviest.amount / capacity;
  if (factor >= far_too_heavy || (above > 1 && 2 * above > loads.size())) {
    draft.doubt(
        Doubt::Kind::load_unit,
        fmt::format("the {} of {} is {}, {} times the largest capacity, {}{}; are they in "
                    "different units, such as {}?",
                    name_of(dimension, draft), cite(problem.place(heaviest.stop), draft),
                    short_number(heaviest.amount), short_number(factor), short_number(capacity),
                    above > 1 ? fmt::format(", and {} loads fit no vehicle", above) : "",
                    factor < 3 ? "pounds and kilograms" : "kilograms and tonnes"));
  } else if (draft.has_spreadsheet && !draft.options.fleet.empty() && vehicles > 1 &&
             loads.size() > 1 && total * far_too_light < capacity) {
    draft.doubt(
        Doubt::Kind::load_unit,
        fmt::format("all stops' {} adds up to {}, but one vehicle carries {}; are they in "
                    "different units, such as tonnes and kilograms?",
                    name_of(dimension, draft), short_number(total), short_number(capacity)));
  }
}

}  // namespace

void doubt_loads(Draft& draft) {
  const Problem& problem = draft.problem;
  if (problem.stops.empty() || problem.vehicles.empty()) return;
  if (has_loads(draft)) {
    for (std::size_t at = 0, count = problem.load_dimensions(); at < count; ++at)
      doubt_dimension(at, draft);
    return;
  }
  const auto has_capacity = [](const Vehicle& vehicle) {
    return std::ranges::any_of(vehicle.capacity,
                               [](double most) { return most > 0 && most < infinity; });
  };
  if (std::ranges::none_of(problem.vehicles, has_capacity)) return;
  const std::string& ignored = draft.facts.ignored_columns;
  draft.doubt(Doubt::Kind::no_demand,
              "there is a capacity but no demand, so it limits nothing" +
                  (ignored.empty() ? ""
                                   : "; if an ignored column is the demand (" + ignored +
                                         "), give --column demand=HEADER"));
}

}  // namespace flexvrp
