#include <algorithm>
#include <cmath>

#include "core/io/benchmark/numbered_fleet.h"
#include "core/io/plan_formats.h"
#include "core/io/reading/route_builder.h"
#include "core/io/text/strings.h"
#include "core/io/text/values.h"
#include "core/model/fail.h"
#include "core/text/printable.h"

namespace flexvrp {
namespace {

constexpr std::string_view route_word = "route";
constexpr std::string_view cost_word = "cost";
constexpr std::string_view separators = " \t,;:()";
constexpr std::string_view no_break_space = "\u00A0";  // Text copied from a page has these.

std::string as_word(const std::string& id) {
  const bool plain = id.find_first_of(separators) == std::string::npos && !contains(id, "\"") &&
                     !contains(id, no_break_space) && trim(id) == id;
  return plain ? id : '"' + replace_all(id, "\"", "\"\"") + '"';
}

/// Takes an id, which may be in quotes, off the front of the text.
std::string take_id(std::string_view& text) {
  std::string word;
  if (!text.starts_with('"')) {
    word = text.substr(0, text.find_first_of(separators));
    text.remove_prefix(word.size());
    return word;
  }
  while (text.starts_with('"')) {
    const std::size_t end = text.find('"', 1);
    if (end == std::string_view::npos) fail("a quote opens and is never closed");
    word += text.substr(1, end - 1);
    text.remove_prefix(end + 1);
    if (text.starts_with('"')) word += '"';
  }
  return word;
}

/// Outside quotes.
std::string with_plain_spaces(std::string_view line) {
  std::string plain;
  for (bool quoted = false; !line.empty(); quoted = !quoted) {
    const std::string_view part = line.substr(0, std::min(line.find('"'), line.size() - 1) + 1);
    plain += quoted ? std::string(part) : replace_all(part, no_break_space, " ");
    line.remove_prefix(part.size());
  }
  return plain;
}

struct RouteLine {
  std::string_view number;  ///< Empty if it has none.
  std::string_view rest;
};

/// A line that starts as "Route #1" does.
std::optional<RouteLine> route_line(std::string_view line) {
  if (lower(line.substr(0, route_word.size())) != route_word) return std::nullopt;
  const std::string_view rest = line.substr(route_word.size());
  const std::size_t number = std::min(rest.find_first_not_of(" \t#"), rest.size());
  const std::size_t end = std::min(rest.find_first_not_of("0123456789", number), rest.size());
  if (end == number && !rest.substr(number).starts_with(':')) return std::nullopt;
  return RouteLine{rest.substr(number, end - number), trim(rest.substr(end))};
}

std::optional<PrintedNumber> stated_cost(std::string_view line) {
  if (lower(line.substr(0, cost_word.size())) != cost_word) return std::nullopt;
  const Words words = split(line.substr(cost_word.size()), " \t:=");
  const auto value = words.size() == 1 ? parse_number(words[0]) : std::nullopt;
  if (!value) return std::nullopt;
  const std::size_t point = std::min(words[0].find('.'), words[0].size() - 1);
  return PrintedNumber{*value, std::pow(10, -static_cast<double>(words[0].size() - 1 - point))};
}

/// In a numbered fleet, route k belongs to vehicle k.
class NumberedVehicles {
 public:
  explicit NumberedVehicles(const Problem& problem) {
    for (const VehicleRun run : numbered_runs(problem)) {
      ids_.emplace(count_ += run.count, problem.vehicles[run.type].id);
    }
  }

  /// The type's id; empty if the fleet is not numbered, or may lack this number and does.
  [[nodiscard]] std::string_view id(std::string_view number, bool must_exist) const {
    const double value = parse_number(number).value_or(0);
    if (value >= 1 && value <= count_) return ids_.lower_bound(static_cast<int>(value))->second;
    if (ids_.empty() || !must_exist) return {};
    fail("route k belongs to vehicle k, but {} is not one of 1 to {}", quote(number), count_);
  }

 private:
  int count_ = 0;
  std::map<int, std::string_view> ids_;  ///< By the last number of each run.
};

void read_route(RouteLine line, const NumberedVehicles& numbered, RouteBuilder& builder) {
  std::string_view rest = line.rest;
  std::string vehicle;
  if (rest.starts_with('(')) {
    rest.remove_prefix(1);
    vehicle = take_id(rest);
    if (rest.starts_with(')')) rest = trim(rest.substr(1));
  }
  if (!rest.starts_with(':')) fail("expected a colon and the stops, as in \"Route #1: 3 1 2\"");
  const auto has_more = [&] { return rest.find_first_not_of(separators) != std::string::npos; };
  if (vehicle.empty() && !has_more()) return;  // It only keeps the place of an unused vehicle.
  if (vehicle.empty()) vehicle = numbered.id(line.number, builder.is_strict());
  const std::size_t route = builder.add_route(vehicle);
  while (has_more()) {
    rest.remove_prefix(rest.find_first_not_of(separators));
    builder.add_stop(route, take_id(rest));
  }
}

/// The stops that a line lists and nothing else, alone or after a label such as "Tour 2:".
std::vector<std::size_t> listed_stops(std::string_view line, const RouteBuilder& builder) {
  if (const std::size_t colon = line.find(':'); colon != std::string_view::npos) {
    const std::string label = lower(line.substr(0, colon));
    if (!label.starts_with("route ") && std::ranges::none_of(label, is_digit)) return {};
    line.remove_prefix(colon);
  }
  if (std::ranges::count(line, '"') % 2 != 0) return {};
  const std::size_t depots = builder.problem().depots.size();
  std::vector<std::size_t> stops;
  while (line.find_first_not_of(separators) != std::string_view::npos) {
    line.remove_prefix(line.find_first_not_of(separators));
    const std::optional<std::size_t> place = builder.places().find(take_id(line));
    if (!place) return {};
    if (*place >= depots) stops.push_back(*place - depots);
  }
  return stops;
}

/// Solutions have all sorts of other lines, but one of stops that no route has was meant as a
/// route.
void refuse_lost_stops(std::string_view text, const Routes& routes, const RouteBuilder& builder) {
  std::vector<bool> is_served(builder.problem().stops.size());
  for (const Route& route : routes) {
    for (const StopIndex stop : route.stops) is_served[stop.value] = true;
  }
  bool has_routes = false;
  for (Lines lines(text); lines.next();) {
    const std::string line = with_plain_spaces(lines.text());
    const bool is_route = route_line(line).has_value();
    has_routes = has_routes || is_route;
    if (is_route || (!has_routes && all_digits(line))) continue;
    const std::vector<std::size_t> stops = listed_stops(line, builder);
    const bool is_wrapped =
        has_routes && is_digit(line[0]) && line.find_first_of(" \t") != std::string::npos;
    if (is_wrapped ||
        std::ranges::any_of(stops, [&](std::size_t stop) { return !is_served[stop]; })) {
      fail("{}: {} belongs to no route; keep each on one line, as in \"Route #1: 3 1 2\"",
           lines.place(), quote(line));
    }
  }
}

std::string visits_text(const Problem& problem, const Route& route) {
  std::string text;
  auto reload = route.reloads.begin();
  for (std::size_t at = 0; at < route.stops.size(); ++at) {
    for (; reload != route.reloads.end() && reload->after == at; ++reload) {
      text += ' ' + as_word(problem.depot(reload->depot).id);
    }
    text += ' ' + as_word(problem.stop(route.stops[at]).id);
  }
  return text;
}

/// A line for each vehicle of a numbered fleet, since PyVRP goes by position. Takes the routes that
/// it writes.
std::vector<std::string> numbered_lines(const Problem& problem, Routes& routes) {
  std::vector<std::vector<Route*>> waiting(problem.vehicles.size());
  for (std::size_t at = routes.size(); at-- > 0;) {
    waiting[routes[at].vehicle.value].push_back(&routes[at]);
  }
  std::vector<std::string> lines;
  std::size_t number = 0;
  for (const VehicleRun run : numbered_runs(problem)) {
    std::vector<Route*>& own = waiting[run.type];
    for (int at = 0; at < run.count && !own.empty(); ++at, own.pop_back()) {
      lines.resize(std::max(lines.size(), number), ":");
      lines.push_back(':' + visits_text(problem, *own.back()));
      own.back()->stops.clear();
    }
    number += static_cast<std::size_t>(run.count);
  }
  std::erase_if(routes, [](const Route& route) { return route.stops.empty(); });
  return lines;
}

}  // namespace

std::string plan_sol(const Problem& problem, const Plan& plan) {
  Routes routes = plan.bare_routes();
  std::vector<std::string> lines = numbered_lines(problem, routes);
  for (const Route& route : routes) {
    const std::string vehicle = " (" + as_word(problem.vehicle(route.vehicle).id) + ')';
    lines.push_back((problem.vehicles.size() > 1 ? vehicle : "") + ':' +
                    visits_text(problem, route));
  }
  std::string text;
  std::size_t number = 0;
  for (const std::string& line : lines) text += fmt::format("Route #{}{}\n", ++number, line);
  // Twelve digits hide the dust that summing tenths leaves.
  return text + fmt::format("Cost {:.12g}\n", plan.cost);
}

bool looks_like_sol(std::string_view text) {
  for (Lines lines(text); lines.next();) {
    // A drivers' sheet may have cells such as "Route 1" too, but with no colon after them.
    const std::string line = with_plain_spaces(lines.text());
    const auto route = route_line(line);
    if (route && (route->rest.starts_with(':') || route->rest.starts_with('('))) return true;
  }
  return lower(trim(text).substr(0, 5)) == "cost ";  // A plan with no routes.
}

LoadedRoutes read_sol(std::string_view text, RouteBuilder& builder) {
  const NumberedVehicles numbered(builder.problem());
  std::optional<PrintedNumber> cost;
  for (Lines lines(text); lines.next();) {
    const std::string line = with_plain_spaces(lines.text());
    if (!cost) cost = stated_cost(line);
    if (const auto route = route_line(line)) {
      within(lines.place(), [&] { read_route(*route, numbered, builder); });
    }
  }
  LoadedRoutes loaded = builder.finish();
  refuse_lost_stops(text, loaded.routes, builder);
  loaded.sol_cost = cost;
  return loaded;
}

}  // namespace flexvrp
