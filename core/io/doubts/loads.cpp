#include <algorithm>

#include "core/io/doubts/doubts.h"
#include "core/io/reading/formats.h"
#include "core/io/text/values.h"
#include "core/io/vocabulary/header.h"

namespace flexvrp {
namespace {

/// One load this many times the largest capacity is no longer just too heavy.
constexpr double far_too_heavy = 10;
/// A fleet of several vehicles is not bought for a hundredth of one's load.
constexpr double far_too_light = 100;

struct Load {
  double amount = 0;
  StopIndex stop;
  double least_share = 1;

  /// What a vehicle must hold at least.
  [[nodiscard]] double part() const { return amount * least_share; }
};

std::vector<Load> loads_in(const Problem& problem, std::size_t dimension) {
  std::vector<Load> loads;
  const auto add = [&](const std::vector<double>& amounts, StopIndex stop) {
    if (dimension < amounts.size() && amounts[dimension] > 0)
      loads.push_back({amounts[dimension], stop, share_of(problem.stop(stop), 1)});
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

/// Both sides are taken in the one unit that is named, if the amounts bear that out.
void doubt_one_sided_unit(std::size_t dimension, double total, double capacity, Draft& draft) {
  constexpr double least_share = 0.05;
  constexpr double heaviest_kg = 60'000;
  constexpr double largest_litres = 150'000;
  for (const OneSidedUnit& sides : draft.facts.one_sided_units) {
    if (sides.dimension != dimension) continue;
    const double most = sides.unit.quantity == Quantity::weight ? heaviest_kg : largest_litres;
    const bool is_borne_out = total >= least_share * capacity &&
                              capacity * sides.unit.size <= most &&
                              !Header(sides.without).mentions("quantity count");
    const std::string text = fmt::format("{} has a unit and {} has none, so both are taken as {}",
                                         quote(sides.with), quote(sides.without), sides.unit.name);
    if (is_borne_out) {
      draft.notes.push_back(text);
    } else {
      draft.doubt(
          Doubt::Kind::load_unit,
          fmt::format(
              "{}: the loads add up to {}, and a vehicle carries {}; name the unit in both headers",
              text, short_number(total), short_number(capacity)),
          sides.without);
    }
  }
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
  const Load heaviest = std::ranges::max(loads, {}, &Load::part);
  std::size_t above = 0;
  double total = 0;
  for (const Load& load : loads) {
    above += load.part() > capacity ? 1 : 0;
    total += load.amount;
  }
  const double factor = heaviest.part() / capacity;
  doubt_one_sided_unit(dimension, total, capacity, draft);
  // A program writes all loads in one unit, so one that is too heavy is just left unserved.
  if ((draft.has_spreadsheet && factor >= far_too_heavy) ||
      (above > 1 && 2 * above > loads.size())) {
    draft.doubt(
        Doubt::Kind::load_unit,
        fmt::format("the {} of {} is {}, {} times the largest capacity, {}{}; are they in "
                    "different units, such as {}? If not, --split shares such orders among trips",
                    name_of(dimension, draft), cite(problem.place(heaviest.stop), draft),
                    short_number(heaviest.part()), short_number(factor), short_number(capacity),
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
  if (problem.stops.empty() || problem.vehicles.empty() || draft.vroom) return;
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
  const std::vector<std::string> unread = unread_amounts(draft.facts);
  const bool has_column = !draft.load_headers.empty();
  if (!draft.has_spreadsheet || (unread.empty() && (has_column || draft.options.capacity.empty())))
    return;
  draft.doubt(
      Doubt::Kind::no_demand,
      "there is a capacity but no demand, so it limits nothing" +
          (unread.empty()
               ? ""
               : fmt::format(
                     "; if an ignored column is the demand ({}), give --column demand=HEADER",
                     few_cells(unread))));
}

}  // namespace flexvrp
