#include "core/rules/shared/shortest_ways.h"

#include <algorithm>

#include "core/rules/hurry/hurry.h"
#include "core/schedule/terms/leg_terms.h"

namespace flexvrp {
namespace {

constexpr std::size_t most_places_for_paths = 3000;

bool is_overdrawn(const std::vector<HurryTier>& tiers) {
  double shares = 0;
  for (const HurryTier& tier : tiers) shares += tier.share;
  return shares > 1;
}

}  // namespace

ShortestWays::ShortestWays(const Problem& problem) : problem_(&problem), own_costs_(problem) {
  for (std::size_t place = 0; place < problem.place_count(); ++place) {
    tiers_.push_back(tiers_from(problem, PlaceIndex(place)));
  }
  is_overdrawn_ = std::ranges::any_of(tiers_, is_overdrawn);
  has_shortcuts_ = is_overdrawn_ || problem.travel.rounding != Rounding::none ||
                   !problem.travel.legs.empty() || problem.names_rows();
}

double ShortestWays::length(const Vehicle& vehicle, WayLength measure, PlaceIndex from,
                            double service, std::optional<PlaceIndex> to, StepBudget* budget) {
  const Roads roads(*problem_, vehicle);
  if (!to && !vehicle.end) {
    const bool is_bound = measure == WayLength::gap && !is_overdrawn_ && !own_costs_.any_from(from);
    return is_bound ? direct_gap(roads, from, service, std::nullopt) : 0;
  }
  const PlaceIndex end = to ? *to : Problem::place(vehicle.end.value_or(vehicle.start));
  if (budget == nullptr || (!has_shortcuts_ && !roads.has_matrix()))
    return direct(roads, measure, from, service, end);

  const Tree tree{.measure = measure,
                  .root = to ? from : end,
                  .leads_to_root = !to,
                  .root_service = to ? service : 0,
                  .profile = vehicle.profile,
                  .speed_factor = measure == WayLength::distance ? 1 : vehicle.speed_factor,
                  .reload_service = vehicle.reloads.at.empty()
                                        ? std::nullopt
                                        : std::optional(vehicle.reloads.service)};
  auto known = trees_.find(tree);
  if (known == trees_.end()) {
    const std::size_t places = problem_->place_count();
    if (places > most_places_for_paths || !budget->affords(places * places / 2)) return 0;
    known = trees_.emplace(tree, grow(tree, roads)).first;
  }
  return known->second[(to ? end : from).value];
}

/// Dijkstra's algorithm on the complete graph. A vehicle that reloads may pass through any depot.
std::vector<double> ShortestWays::grow(const Tree& tree, const Roads& roads) const {
  const auto leg = [&](PlaceIndex near, PlaceIndex far, bool near_is_root) {
    const PlaceIndex from = tree.leads_to_root ? far : near;
    const Stop* stop = problem_->stop_at(from);
    double service = stop != nullptr ? stop->service : tree.reload_service.value_or(0);
    if (near_is_root && !tree.leads_to_root) service = tree.root_service;
    return direct(roads, tree.measure, from, service, tree.leads_to_root ? near : far);
  };
  std::vector<double> best(problem_->place_count(), infinity);
  std::vector<PlaceIndex> open;
  for (std::size_t place = tree.reload_service ? 0 : problem_->depots.size(); place < best.size();
       ++place) {
    best[place] = leg(tree.root, PlaceIndex(place), true);
    open.emplace_back(place);
  }
  while (!open.empty()) {
    std::iter_swap(std::ranges::min_element(open, {}, [&](PlaceIndex p) { return best[p.value]; }),
                   open.end() - 1);
    const PlaceIndex via = open.back();
    open.pop_back();
    for (const PlaceIndex place : open) {
      best[place.value] = std::min(best[place.value], best[via.value] + leg(via, place, false));
    }
  }
  return best;
}

double ShortestWays::direct(const Roads& roads, WayLength measure, PlaceIndex from, double service,
                            PlaceIndex to) const {
  if (measure == WayLength::gap) return direct_gap(roads, from, service, to);
  return measure == WayLength::drive ? roads.drive(from, to) : roads.distance(from, to);
}

double ShortestWays::direct_gap(const Roads& roads, PlaceIndex from, double service,
                                std::optional<PlaceIndex> to) const {
  if (const CostFunction* own = to ? own_costs_.find(from, *to) : nullptr) {
    return own->empty() ? infinity : std::ranges::min(*own, {}, &Piece::from).from;
  }
  const LegTerms leg{0, service, to ? roads.drive(from, *to) : 0, 0, tiers_[from.value]};
  double gap = leg.nominal();
  if (gap < infinity) leg.for_each_saving([&](const HurryTier&, double saving) { gap -= saving; });
  return gap;
}

}  // namespace flexvrp
