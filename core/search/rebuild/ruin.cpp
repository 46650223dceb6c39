#include "core/search/rebuild/ruin.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace flexvrp {

Ruin::Ruin(const SearchSpace& space, WorkingPlan& plan, const UnservedStops& unserved,
           Random& random)
    : space_(&space),
      plan_(&plan),
      unserved_(&unserved),
      random_(&random),
      group_chance_(space.parameters.groups_per_sweep /
                    std::min(static_cast<double>(space.stops.size() + 10),
                             space.parameters.large_plan_stops)),
      is_gathered_(space.has_optional_stops ? space.problem.node_count() : 0) {}

void Ruin::around(Node seed) {
  stops_.clear();
  gaps_.clear();
  has_gathered_ = false;
  if (unserved_->is_required(seed) || !random_->chance(group_chance_)) {
    if (!unserved_->empty()) retry_unserved(seed);
    if (plan_->vehicles_used() > 0) remove_strings(seed);
  } else if (unserved_->contains(seed)) {
    gather_group(seed);
    // The group may need a vehicle that serves a poorer one.
    if (random_->chance(0.5)) drop_long_string(random_->pick(space_->stops), true);
  } else {
    drop_long_string(seed, random_->chance(0.5));
  }
  if (!space_->problem.companies.empty() && random_->chance(space_->parameters.company_chance))
    take_companies();
  if (space_->problem.sees_trips) keep_requests_whole();
}

// Coverage gains more from many small steps than from few large ones.
double Ruin::brevity() const {
  constexpr double while_covering = 0.7;
  const bool is_small = std::ssize(space_->stops) <= space_->parameters.most_exhaustive_stops;
  return unserved_->are_priced() && !is_small ? while_covering : 1;
}

void Ruin::gather_group(Node seed) {
  constexpr double smallest = 4;
  const double size =
      smallest * std::pow(space_->parameters.largest_group / smallest, random_->unit());
  has_gathered_ = true;
  stops_.push_back(seed);
  is_gathered_[seed] = 1;
  for (std::size_t next = 0; next < stops_.size(); ++next) {
    for (const Node other : space_->neighbours(stops_[next], space_->parameters.neighbours)) {
      if (static_cast<double>(stops_.size()) >= size) break;
      if (unserved_->contains(other) && std::exchange(is_gathered_[other], 1) == 0)
        stops_.push_back(other);
    }
  }
  for (const Node stop : stops_) is_gathered_[stop] = 0;
}

void Ruin::drop_long_string(Node stop, bool whole_route) {
  const RouteId id = plan_->route_of(stop);
  if (id == no_route) return;
  const int size = plan_->route(id).stop_count();
  const int length = whole_route ? size : random_->between(1, size);
  const int position = plan_->route(id).position_of(stop);
  const int from =
      random_->between(std::max(1, position - length + 1), std::min(position, size - length + 1));
  remove(id, from, from + length);
  gaps_.push_back({id, from - 1});
}

void Ruin::remove_strings(Node seed) {
  const Parameters& parameters = space_->parameters;
  const double mean_route = static_cast<double>(plan_->stops_served()) / plan_->vehicles_used();
  // In very long routes, strings take a larger share too.
  const double stretched = std::clamp(mean_route / (2 * parameters.long_route), 1.0, 2.5);
  const double longest = std::min(stretched * space_->longest_string, std::max(mean_route, 3.0));
  const double removed = brevity() * space_->mean_removed *
                         std::clamp(std::sqrt(mean_route / parameters.long_route), 1.0, 1.5);
  const double most_strings = (4 * removed / (1 + longest)) - 1;
  int strings = 1 + static_cast<int>(random_->unit() * most_strings);
  if (remove_string(seed, longest)) --strings;
  for (const Node neighbour : space_->neighbours(seed, parameters.neighbours)) {
    if (strings == 0) break;
    if (remove_string(neighbour, longest)) --strings;
  }
}

bool Ruin::remove_string(Node stop, double longest) {
  const Parameters& parameters = space_->parameters;
  const RouteId id = plan_->route_of(stop);
  if (id == no_route) return false;
  const auto earlier = std::ranges::find(gaps_, id, &Cut::route);
  if (earlier != gaps_.end() && !random_->chance(parameters.same_route_chance)) return false;

  const WorkingRoute& route = plan_->route(id);
  const int size = route.stop_count();
  const int length = 1 + static_cast<int>(random_->unit() * std::min<double>(size, longest));
  int kept = 0;
  if (length > 1 && length < size && random_->chance(parameters.split_string_chance)) {
    kept = 1;
    while (length + kept < size && random_->chance(parameters.split_string_chance)) ++kept;
  }
  const int span = length + kept;
  const int position = route.position_of(stop);
  const int from =
      random_->between(std::max(1, position - span + 1), std::min(position, size - span + 1));
  const int first_part = kept > 0 ? random_->between(1, length - 1) : length;
  if (kept > 0) remove(id, from + first_part + kept, from + span);
  remove(id, from, from + first_part);

  const Cut gap{id, from - 1 + (kept > 0 && random_->chance(0.5) ? kept : 0)};
  if (earlier != gaps_.end()) {
    *earlier = gap;
  } else {
    gaps_.push_back(gap);
  }
  return true;
}

void Ruin::remove(RouteId id, int from, int to) {
  const std::span<const Node> string = plan_->route(id).stops(from, to);
  if (!space_->problem.has_reloads()) {
    stops_.insert(stops_.end(), string.begin(), string.end());
    plan_->splice(id, from, to, {});
    return;
  }
  Node reload = 0;
  for (const Node node : string) {
    if (space_->problem.is_reload(node)) {
      reload = node;
    } else {
      stops_.push_back(node);
    }
  }
  const bool stays = reload != 0 && random_->chance(0.5);
  plan_->splice(id, from, to, std::span(&reload, stays ? 1 : 0));
}

void Ruin::take_out(Cut& gap, int position) {
  plan_->splice(gap.route, position, position + 1, {});
  if (position <= gap.leg) --gap.leg;
}

void Ruin::take_out(Node stop) {
  const RouteId id = plan_->route_of(stop);
  const int position = plan_->route(id).position_of(stop);
  const auto gap = std::ranges::find(gaps_, id, &Cut::route);
  take_out(gap != gaps_.end() ? *gap : gaps_.emplace_back(Cut{id, position}), position);
}

void Ruin::take_companies() {
  constexpr std::size_t largest = 50;  // A larger one moves only with its whole route.
  const CompiledProblem& problem = space_->problem;
  for (std::size_t next = 0; next < stops_.size(); ++next) {
    for (const int number : problem.companies_of(stops_[next])) {
      if (problem.companies[number].size() > largest) continue;
      for (const Node other : problem.companies[number]) {
        if (plan_->route_of(other) == no_route) continue;
        take_out(other);
        stops_.push_back(other);
      }
    }
  }
}

void Ruin::keep_requests_whole() {
  const CompiledProblem& problem = space_->problem;
  const std::size_t ruined = stops_.size();
  for (std::size_t each = 0; each < ruined; ++each) {
    if (!problem.is_paired(stops_[each])) continue;
    const Node partner = problem.partner(stops_[each]);
    if (plan_->route_of(partner) != no_route) {
      take_out(partner);
    } else if (!unserved_->contains(partner) || std::ranges::count(stops_, partner) > 0) {
      continue;
    }
    stops_.push_back(partner);
  }
  if (!problem.has_reloads()) return;
  for (Cut& gap : gaps_) {
    const WorkingRoute& route = plan_->route(gap.route);
    for (int position = route.last() - 1; position >= 1; --position) {
      const bool starts_no_trip =
          position + 1 == route.last() || problem.is_reload(route.node(position + 1));
      if (problem.is_reload(route.node(position)) && (starts_no_trip || position == 1)) {
        take_out(gap, position);
      }
    }
    gap.leg = std::min(gap.leg, route.last() - 1);
  }
}

void Ruin::retry_unserved(Node seed) {
  const Parameters& parameters = space_->parameters;
  // The seed always; its neighbours by chance, or the nearest ones would always crowd out the rest.
  constexpr double mostly = 0.7;
  const CompiledProblem& problem = space_->problem;
  if (unserved_->contains(problem.head(seed))) stops_.push_back(seed);
  const int most = random_->between(
      1, static_cast<int>(std::ceil(parameters.most_retried * brevity() * brevity())));
  for (const Node neighbour : space_->neighbours(seed, parameters.neighbours)) {
    if (std::ssize(stops_) >= most) return;
    if (unserved_->contains(problem.head(neighbour)) &&
        random_->chance(unserved_->is_required(neighbour) ? mostly : 0.5))
      stops_.push_back(neighbour);
  }
}

}  // namespace flexvrp
