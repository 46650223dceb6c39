#include "core/search/plan/best_plan.h"

#include <algorithm>
#include <iterator>

#include "core/search/plan/route_nodes.h"

namespace flexvrp {
namespace {

void copy_route(const WorkingPlan& plan, RouteId id, Route& out) {
  write_route(plan.problem(), plan.route(id).vehicle(), plan.route(id).stops(), out);
}

}  // namespace

Routes routes_of(const WorkingPlan& plan) {
  Routes routes;
  for (RouteId id = plan.first_route(); id < plan.end_route(); ++id) {
    if (!plan.route(id).empty()) copy_route(plan, id, routes.emplace_back());
  }
  return routes;
}

void BestPlan::note_changes(const WorkingPlan& plan) {
  is_stale_.resize(plan.end_route());
  by_route_.resize(plan.end_route());
  for (const RouteId id : plan.touched()) {
    if (is_stale_[id] == 0) stale_.push_back(id);
    is_stale_[id] = 1;
  }
}

void BestPlan::record(const WorkingPlan& plan, const Score& score) {
  for (const RouteId id : stale_) copy_route(plan, id, by_route_[id]);
  note_return();
  score_ = score;
  vehicles_ = plan.vehicles_used();
}

void BestPlan::note_return() {
  for (const RouteId id : stale_) is_stale_[id] = 0;
  stale_.clear();
}

bool BestPlan::is_beaten_by(const Score& score) const {
  return Score{score.priority, score.unserved, score.fleet, score.cost + cost_tolerance} < score_;
}

Routes BestPlan::routes() const {
  Routes routes;
  std::ranges::copy_if(by_route_, std::back_inserter(routes),
                       [](const Route& route) { return !route.stops.empty(); });
  return routes;
}

}  // namespace flexvrp
