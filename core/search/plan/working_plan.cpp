#include "core/search/plan/working_plan.h"

#include <algorithm>
#include <utility>

#include "core/search/plan/route_nodes.h"

namespace flexvrp {

WorkingPlan::WorkingPlan(const CompiledProblem& problem, CompiledProblem* own)
    : problem_(&problem),
      own_(own),
      routes_(1),
      freshness_(1),
      rooms_(1),
      route_of_(problem.node_count(), no_route),
      backup_of_(1, untouched),
      former_routes_(route_of_.size() + 1),
      moved_in_(route_of_.size()) {
  for (const CompiledVehicle& vehicle : problem.vehicles) {
    add_route(vehicle_types());
    idle_.push_back(vehicle.count);
  }
}

RouteId WorkingPlan::usable(RouteId id) {
  if (id >= first_route()) return id;
  const int vehicle = routes_[id].vehicle();
  for (RouteId free = first_route(); free < end_route(); ++free) {
    if (!routes_[free].empty()) continue;
    if (routes_[free].vehicle() != vehicle) change_vehicle(free, vehicle);
    return free;
  }
  return add_route(vehicle);
}

void WorkingPlan::splice(RouteId id, int from, int to, std::span<const Node> stops) {
  WorkingRoute& route = routes_[id];
  touch(id, from, route.last() + 1 - to);
  for (const Node stop : route.stops(from, to)) {
    if (route_of_[stop] == id) move_stop(stop, no_route);
  }
  for (const Node stop : stops) move_stop(stop, id);
  count_in(id, -1);
  route.splice(*problem_, from, to, stops);
  count_in(id, 1);
}

void WorkingPlan::insert(RouteId id, int leg, const Detour& detour) {
  WorkingRoute& route = routes_[id];
  touch(id, leg + 1, route.last() - leg);
  move_stop(detour.stop, id);
  if (route.empty()) count_vehicle(route.vehicle(), 1);
  ++stops_served_;
  rooms_[id] -= problem_->demand(detour.stop).front();
  route.insert(*problem_, leg, detour);
}

void WorkingPlan::exchange(RouteId first, int first_from, int first_to, RouteId second,
                           int second_from, int second_to) {
  donor_.copy_from(routes_[first]);
  graft(first, first_from, first_to, routes_[second], second_from, second_to);
  graft(second, second_from, second_to, donor_, first_from, first_to);
}

void WorkingPlan::graft(RouteId id, int from, int to, const WorkingRoute& donor, int donor_from,
                        int donor_to) {
  WorkingRoute& route = routes_[id];
  touch(id, from, route.last() + 1 - to);
  for (const Node stop : donor.stops(donor_from, donor_to)) move_stop(stop, id);
  count_in(id, -1);
  route.graft(*problem_, from, to, donor, donor_from, donor_to);
  count_in(id, 1);
}

void WorkingPlan::change_vehicle(RouteId id, int vehicle) {
  WorkingRoute& route = routes_[id];
  touch(id, 0, 0);
  carried_.assign(route.stops().begin(), route.stops().end());
  if (problem_->has_reloads()) use_own_reloads(*problem_, vehicle, carried_);
  set_costs(id, {});
  count_in(id, -1);
  route.reset(*problem_, vehicle);
  route.splice(*problem_, 1, 1, carried_);
  count_in(id, 1);
}

void WorkingPlan::set_costs(RouteId id, const RouteCost& costs) {
  change_ += costs - routes_[id].costs;
  routes_[id].costs = costs;
}

void WorkingPlan::set_parts(Node node, int parts) {
  former_parts_.emplace_back(node, own_->parts[node]);
  own_->set_parts(node, parts);
  const RouteId id = route_of_[node];
  if (id == no_route) return;
  const int position = routes_[id].position_of(node);
  touch(id, position, routes_[id].last() - position);
  routes_[id].recount(*problem_);
  measure_room(id);
}

void WorkingPlan::commit() {
  costs_ += change_;
  for (const RouteId id : touched_) {
    routes_[id].recount(*problem_);
    measure_room(id);
    freshness_[id].forward.commit();
    freshness_[id].backward.commit();
  }
  forget_changes();
}

void WorkingPlan::undo() {
  for (const RouteId id : touched_) {
    Backup& backup = backups_[backup_of_[id]];
    count_in(id, -1);
    std::swap(routes_[id], backup.route);
    count_in(id, 1);
    Freshness& freshness = freshness_[id];
    freshness.sums = std::min(freshness.sums, freshness.forward.unchanged);
    freshness.forward.undo();
    freshness.backward.undo();
    freshness.version = backup.version;
  }
  for (const auto& [stop, id] : std::span(former_routes_.data(), moved_)) route_of_[stop] = id;
  for (; !former_parts_.empty(); former_parts_.pop_back())
    own_->set_parts(former_parts_.back().first, former_parts_.back().second);
  forget_changes();
}

void WorkingPlan::recount() {
  costs_ = {};
  for (RouteId id = first_route(); id < end_route(); ++id) costs_ += routes_[id].costs;
}

RouteId WorkingPlan::add_route(int vehicle) {
  routes_.emplace_back().reset(*problem_, vehicle);
  freshness_.emplace_back();
  rooms_.push_back(problem_->vehicles[vehicle].most.demand.front());
  backup_of_.push_back(untouched);
  return end_route() - 1;
}

void WorkingPlan::touch(RouteId id, int kept_head, int kept_tail) {
  if (backup_of_[id] == untouched) back_up(id);
  Freshness& freshness = freshness_[id];
  freshness.forward.change_past(kept_head);
  freshness.backward.change_past(kept_tail);
  freshness.sums = std::min(freshness.sums, kept_head);
  freshness.version = ++last_version_;
}

void WorkingPlan::back_up(RouteId id) {
  if (backups_.size() == touched_.size()) backups_.emplace_back();
  backup_of_[id] = static_cast<int>(touched_.size());
  touched_.push_back(id);
  Backup& backup = backups_[backup_of_[id]];
  backup.route.copy_from(routes_[id]);
  backup.version = freshness_[id].version;
}

void WorkingPlan::measure_room(RouteId id) {
  const WorkingRoute& route = routes_[id];
  rooms_[id] = problem_->vehicles[route.vehicle()].most.demand.front() - route.load().front();
}

void WorkingPlan::count_in(RouteId id, int sign) {
  const WorkingRoute& route = routes_[id];
  if (sign > 0) measure_room(id);
  if (route.empty()) return;
  count_vehicle(route.vehicle(), sign);
  stops_served_ += sign * route.stop_count();
}

void WorkingPlan::count_vehicle(int vehicle, int sign) {
  idle_[vehicle] -= sign;
  vehicles_used_ += sign;
  fixed_cost_change_ += sign * problem_->vehicles[vehicle].fixed_cost;
}

void WorkingPlan::move_stop(Node stop, RouteId id) {
  // A stop's first move is the one to take back.
  former_routes_[moved_] = {stop, route_of_[stop]};
  moved_ += std::exchange(moved_in_[stop], change_number_) != change_number_ ? 1 : 0;
  route_of_[stop] = id;
}

void WorkingPlan::forget_changes() {
  for (const RouteId id : touched_) backup_of_[id] = untouched;
  touched_.clear();
  former_parts_.clear();
  moved_ = 0;
  ++change_number_;
  change_ = {};
  fixed_cost_change_ = 0;
}

}  // namespace flexvrp
