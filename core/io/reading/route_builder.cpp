#include "core/io/reading/route_builder.h"

#include <algorithm>

#include "core/io/calls.h"
#include "core/io/text/strings.h"
#include "core/io/text/values.h"
#include "core/model/fail.h"
#include "core/model/limits.h"
#include "core/text/printable.h"

namespace flexvrp {
namespace {

/// Keeps the reloads that the vehicle may make and that have a stop on both sides.
void drop_forbidden_reloads(Route& route, const Reloads& rules) {
  std::vector<Reload> kept;
  for (const Reload& reload : route.reloads) {
    if (rules.max && std::ssize(kept) >= *rules.max) break;
    const bool between_stops =
        reload.after > (kept.empty() ? 0 : kept.back().after) && reload.after < route.stops.size();
    if (between_stops && std::ranges::count(rules.at, reload.depot) > 0) kept.push_back(reload);
  }
  route.reloads = std::move(kept);
}

}  // namespace

RouteBuilder::RouteBuilder(const Problem& problem, UnknownIds unknown)
    : problem_(&problem),
      strict_(unknown == UnknownIds::refuse),
      has_reloads_(RulesInUse(problem).reloads),
      places_(Ids::of_places(problem)),
      vehicles_(Ids::of_vehicles(problem)) {}

std::size_t RouteBuilder::add_route(std::string_view vehicle) {
  check_count("routes", routes_.size() + 1, limits::routes);
  std::optional<std::size_t> type = vehicles_.find(vehicle);
  if (vehicle.empty() && problem_->vehicles.size() == 1) type = 0;
  if (!type && strict_) {
    if (vehicle.empty()) fail("names no vehicle, and the problem has several types");
    type = vehicles_.at(vehicle);
  }
  if (!type) unplaced_.push_back(routes_.size());
  routes_.push_back({.vehicle = VehicleIndex(type.value_or(0))});
  return routes_.size() - 1;
}

void RouteBuilder::add_stop(std::size_t route, std::string_view id, int parts) {
  const std::optional<std::size_t> place = strict_ ? places_.at(id) : places_.find(id);
  const std::size_t depots = problem_->depots.size();
  if (place && *place < depots) {
    if (routes_[route].stops.empty()) return;
    // One trip's end and the next one's start are one reload.
    std::vector<DepotIndex>& reached = returned_[route];
    if (reached.empty() || reached.back().value != *place) reached.emplace_back(*place);
    return;
  }
  check_count("visits", ++visits_, limits::visits);
  if (!place) {
    constexpr std::size_t most_named = 10;
    if (dropped_ <= most_named) first_dropped_.push_back(dropped_ < most_named ? quote(id) : "...");
    ++dropped_;
  } else {
    take_reloads(route);
    const StopIndex stop(*place - depots);
    const bool is_split = may_have_several_visits(problem_->stop(stop));
    if (strict_ && parts > 0 && !is_split) fail("has parts, but stop {} has no split", quote(id));
    routes_[route].add(stop, is_split ? parts : 0);
  }
}

void RouteBuilder::add_reload(std::size_t route, std::string_view depot) {
  const std::optional<std::size_t> place = places_.find(depot);
  if (!place || *place >= problem_->depots.size()) {
    if (strict_) fail("is a reload, but {} is not a depot", quote(depot));
    return;
  }
  check_count("visits", ++visits_, limits::visits);
  if (returned_.contains(route)) std::erase(returned_[route], DepotIndex(*place));
  take_reloads(route);
  const auto after = static_cast<std::uint32_t>(routes_[route].stops.size());
  routes_[route].reloads.push_back({.after = after, .depot = DepotIndex(*place)});
}

void RouteBuilder::take_reloads(std::size_t route) {
  const auto reached = returned_.extract(route);
  if (reached.empty()) return;
  for (const DepotIndex depot : reached.mapped()) {
    if (strict_ && !has_reloads_) {
      fail("the depot {} is in the middle of a route, and no vehicle may reload",
           quote(problem_->depot(depot).id));
    }
    check_count("visits", ++visits_, limits::visits);
    const auto after = static_cast<std::uint32_t>(routes_[route].stops.size());
    routes_[route].reloads.push_back({.after = after, .depot = depot});
  }
}

LoadedRoutes RouteBuilder::finish() {
  Notes notes;
  if (dropped_ > 0) {
    notes.push_back(fmt::format("dropped {} that the problem does not have: {}",
                                counted(dropped_, "stop"), join(first_dropped_, ", ")));
  }
  if (!unplaced_.empty()) {
    give_spare_vehicles();
    notes.push_back(counted(unplaced_.size(), "route") + " with no known vehicle got another");
  }
  for (Route& route : routes_) {
    if (route.stops.empty()) route.reloads.clear();
    if (!strict_) drop_forbidden_reloads(route, problem_->vehicle(route.vehicle).reloads);
  }
  return {.routes = std::move(routes_), .notes = std::move(notes)};
}

void RouteBuilder::give_spare_vehicles() {
  std::vector<std::ptrdiff_t> spare;
  spare.reserve(problem_->vehicles.size());
  for (const Vehicle& vehicle : problem_->vehicles) spare.push_back(vehicle.count);
  for (const Route& route : routes_) --spare[route.vehicle.value];
  spare[0] += std::ssize(unplaced_);
  std::size_t type = 0;
  for (const std::size_t route : unplaced_) {
    while (type + 1 < spare.size() && spare[type] <= 0) ++type;
    --spare[type];
    routes_[route].vehicle = VehicleIndex(type);
  }
}

}  // namespace flexvrp
