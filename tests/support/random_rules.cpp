#include "tests/support/random_rules.h"

#include <algorithm>
#include <array>
#include <sstream>
#include <string_view>

#include "tests/support/property.h"
#include "tests/support/random_problem.h"

namespace flexvrp::testing {
namespace {

int horizon_of(const Problem& problem) {
  return 10 * static_cast<int>(problem.stops.size());
}

void add_roads(Problem& problem) {
  const std::size_t places = problem.place_count();
  if (one_in(2)) {
    Profile& profile = problem.travel.profiles.emplace_back(Profile{.name = "bike"});
    profile.time = draw_matrix(places, 4, 3, one_in(4));
    if (one_in(2)) profile.distance = draw_matrix(places, 1, 12, false);
  }
  for (Vehicle& vehicle : problem.vehicles) {
    if (one_in(4)) vehicle.speed_factor = one_in(2) ? 0.5 : 2;
    if (one_in(2) && !problem.travel.profiles.empty()) vehicle.profile = ProfileIndex(0);
  }
  const bool shares_places = one_in(4);
  for (Stop& stop : problem.stops) {
    if (shares_places && one_in(2)) stop.place = draw(0, static_cast<int>(places) - 1);
  }
}

void add_duration(Problem& problem) {
  for (Vehicle& vehicle : problem.vehicles) {
    if (one_in(2)) vehicle.duration_cost = amount(1, 3);
    if (one_in(3)) vehicle.max_duration = amount(15, 15 + horizon_of(problem));
    if (one_in(3)) vehicle.overtime = {amount(0, horizon_of(problem)), amount(1, 4)};
  }
}

void add_limits(Problem& problem) {
  for (Vehicle& vehicle : problem.vehicles) {
    if (one_in(4)) vehicle.max_stops = draw(1, static_cast<int>(problem.stops.size()));
    if (one_in(4)) vehicle.max_drive = amount(10, 40);
    if (one_in(3) && !problem.travel.profiles.empty()) vehicle.odometer = ProfileIndex(0);
  }
}

std::vector<Break> draw_breaks(int horizon) {
  std::vector<Break> breaks(draw(0, 2));
  double from = 0;
  for (Break& rest : breaks) {
    rest = {.duration = amount(0, 8), .always = one_in(3)};
    if (one_in(2)) rest.due_after = amount(10, 15 + horizon);
    for (int windows = draw(1, 2); windows > 0; --windows) {
      const double open = from + amount(0, horizon / 2);
      rest.windows.push_back({open, open + amount(0, 15)});
    }
    from = rest.windows.front().open + rest.duration;
  }
  return breaks;
}

void add_breaks(Problem& problem) {
  for (Vehicle& vehicle : problem.vehicles) {
    if (!one_in(3)) vehicle.breaks = draw_breaks(horizon_of(problem));
  }
}

void add_priorities(Problem& problem) {
  for (Stop& stop : problem.stops) {
    if (one_in(3)) stop.priority = draw(1, 3);
  }
}

void add_pickups(Problem& problem) {
  for (Stop& stop : problem.stops) {
    if (one_in(3)) stop.pickup = {amount(0, 5), amount(0, 5)};
  }
}

void add_releases(Problem& problem) {
  const bool has_releases = one_in(2);
  for (Stop& stop : problem.stops) {
    if (has_releases && one_in(2)) stop.release = amount(0, horizon_of(problem) / 2);
  }
}

void add_shipments(Problem& problem) {
  for (std::size_t first = 0; first + 1 < problem.stops.size() && !one_in(3); first += 2) {
    Shipment shipment{StopIndex(first), StopIndex(first + 1), {amount(0, 5), amount(0, 5)}};
    if (one_in(4)) shipment.skip_cost = amount(0, 60);
    for (Stop& stop : std::span(problem.stops).subspan(first, 2)) {
      stop.skip_cost.reset();
      if (!one_in(4)) stop.demand = stop.pickup = {};
    }
    problem.shipments.push_back(shipment);
  }
}

void add_reloads(Problem& problem) {
  for (Vehicle& vehicle : problem.vehicles) {
    if (one_in(3)) continue;
    vehicle.count = 1;
    vehicle.reloads = {.at = {DepotIndex(0)}, .service = 4 * amount(0, 1)};
    if (problem.depots.size() > 1 && one_in(2)) vehicle.reloads.at.emplace_back(1);
    if (one_in(3)) vehicle.reloads.max = draw(0, 2);
  }
}

void add_kinds(Problem& problem) {
  problem.apart = {{"food", "paint"}};
  if (one_in(2)) problem.apart.push_back({"paint", "glass", "gas"});
  // So many more that the kinds take two words.
  for (int more = one_in(4) ? 62 : 0; more > 0; --more)
    problem.apart.front().push_back(std::to_string(more));
  const std::array kinds{"", "", "food", "paint", "glass", "gas", "toys"};
  for (Stop& stop : problem.stops) stop.kind = kinds.at(draw(0, kinds.size() - 1));
}

void add_setups(Problem& problem) {
  for (Stop& stop : problem.stops) {
    if (!one_in(4)) stop.setup = amount(1, 6);
    if (!one_in(2)) continue;
    const PlaceIndex other(draw(0, static_cast<int>(problem.place_count()) - 1));
    if (stop.position && !one_in(4)) {
      stop.position = problem.position(other);
    } else {
      stop.place = problem.row(other);
    }
  }
}

struct DrawnRule {
  std::string_view name;
  void (*draw)(Problem&);
};

constexpr auto drawn_rules = std::to_array<DrawnRule>({
    {"roads", add_roads},
    {"duration", add_duration},
    {"limits", add_limits},
    {"breaks", add_breaks},
    {"priority", add_priorities},
    {"pickups", add_pickups},
    {"release", add_releases},
    {"shipments", add_shipments},
    {"reloads", add_reloads},
    {"apart", add_kinds},
    {"setup", add_setups},
});

}  // namespace

RuleMix all_rules() {
  return (1U << drawn_rules.size()) - 1;
}

RuleMix rules_named(const std::string& names) {
  RuleMix mix = 0;
  std::istringstream words(names);
  for (std::string name; words >> name;) {
    const auto* const rule = std::ranges::find(drawn_rules, name, &DrawnRule::name);
    require(rule != drawn_rules.end(), "there is a rule " + name);
    mix |= 1U << (rule - drawn_rules.begin());
  }
  return mix;
}

std::string names_of(RuleMix mix) {
  std::string names;
  for (std::size_t bit = 0; bit < drawn_rules.size(); ++bit) {
    if (((mix >> bit) & 1U) != 0) (names += ' ') += drawn_rules[bit].name;
  }
  return names;
}

RuleMix rules_of_the_day() {
  return rules_named("roads duration limits breaks priority");
}

RuleMix rules_of_goods() {
  return rules_named("pickups release shipments reloads");
}

void draw_rules(RuleMix mix, Problem& problem) {
  for (std::size_t bit = 0; bit < drawn_rules.size(); ++bit) {
    if (((mix >> bit) & 1U) != 0) drawn_rules[bit].draw(problem);
  }
}

}  // namespace flexvrp::testing
