#include "core/schedule/terms/timing_terms.h"

#include <map>
#include <memory>
#include <set>
#include <tuple>
#include <utility>

#include "core/model/time_origin.h"

namespace flexvrp {
namespace {

using NodeGroups = std::vector<std::vector<Node>>;

/// The groups of two or more nodes that have the same key.
template <class Key>
NodeGroups group_nodes(const Nodes& nodes, Key key) {
  std::map<decltype(key(0)), std::vector<Node>> by_key;
  for (Node node = 0; std::cmp_less(node, nodes.node_count()); ++node) {
    if (node != nodes.open_end) by_key[key(node)].push_back(node);
  }
  NodeGroups groups;
  for (auto& entry : by_key) {
    std::vector<Node>& group = entry.second;
    // Visits to one stop never follow each other.
    const auto is_another = [&](Node each) {
      return nodes.original(each) != nodes.original(group[0]);
    };
    if (std::ranges::any_of(group, is_another) &&
        std::ranges::any_of(group, [&](Node each) { return nodes.is_stop(each); })) {
      groups.push_back(std::move(group));
    }
  }
  return groups;
}

/// A stop that comes before another at its place takes over the lead-in, with its own.
void note_company(const NodeGroups& places, const std::vector<double>& times, bool may_have_none,
                  std::vector<char>& has_company, std::vector<double>& spared) {
  for (const std::vector<Node>& place : places) {
    double longest = 0;
    for (const Node node : place) longest = std::max(longest, times[node]);
    for (const Node node : place) {
      has_company[node] = 1;
      spared[node] = std::max(spared[node], longest - (may_have_none ? 0 : times[node]));
    }
  }
}

template <class Predicate>
bool all_window_costs(const TimingTerms& terms, Predicate holds) {
  return std::ranges::all_of(terms.window_costs, holds) &&
         std::ranges::all_of(terms.timed_vehicles, holds, &TimedVehicle::return_cost);
}

Representation choose_representation(const TimingTerms& terms) {
  const bool rigid =
      std::ranges::all_of(terms.tiers, [](const auto& tiers) { return tiers.empty(); }) &&
      all_window_costs(terms, [](const Piecewise& cost) {
        return cost.empty() || (cost.size() == 1 && cost.front().slope == 0);
      });
  // The relaxation keeps ties, but not together with pauses, and knows nothing of what they cost.
  const auto has_plain_day = [](const DayTerms& day) {
    return !day.has_pauses() && day.wage == 0 && day.surcharge == 0;
  };
  const bool keeps_ties =
      !terms.has_ties() || terms.is_stiff ||
      std::ranges::all_of(terms.timed_vehicles, has_plain_day, &TimedVehicle::day);
  if (rigid && keeps_ties && terms.relaxation.windows_are_exact) return Representation::hard;
  const bool convex =
      all_window_costs(terms, [](const Piecewise& cost) { return is_convex(cost); }) &&
      std::ranges::all_of(terms.own_costs, [](const auto& legs) {
        return std::ranges::all_of(legs, is_convex, &OwnLegCost::cost);
      });
  return convex ? Representation::convex : Representation::piecewise;
}

}  // namespace

TimingTerms::TimingTerms(const Problem& problem)
    : Nodes(problem),
      leeway{time_origin(problem), usual_leeway},
      unhurried(node_count()),
      service(node_count()),
      window_costs(node_count()),
      unavoidable_cost(node_count()),
      tiers(node_count()),
      own_costs(node_count()) {
  for (const Vehicle& vehicle : problem.vehicles) {
    timed_vehicles.push_back(
        {.start = static_cast<Node>(vehicle.start.value),
         .end = vehicle.end ? static_cast<Node>(vehicle.end->value) : open_end});
  }
  for (Node node = first_stop; node < open_end; ++node)
    service[node] = problem.stop(stop(node)).service;
  for (Node node = open_end + 1; const ReloadNode& reload : reload_nodes) {
    service[node] = reload.service;
    window_costs[node++] = {{0 - leeway.origin, infinity}};
  }
}

void TimingTerms::add_lead_ins(std::vector<double> times) {
  std::vector<char> has_company(times.size());
  std::vector<double> spared(times.size());
  std::set<bool> kinds_seen;  // All matrices have the same rows, and all else the same positions.
  for (const Network& roads : networks) {
    if (!kinds_seen.insert(roads.has_matrix()).second) continue;
    const auto rows = group_nodes(*this, [&](Node node) { return roads.row(node); });
    // Without a matrix, a stop may be at one place with the stop before it by its row, and with the
    // next by its position.
    const bool has_two_ways = !roads.has_matrix() && !rows.empty();
    note_company(rows, times, has_two_ways, has_company, spared);
    if (roads.has_matrix()) continue;
    note_company(group_nodes(*this, [&](Node node) { return roads.position(node); }), times,
                 has_two_ways, has_company, spared);
  }
  for (std::size_t node = 0; node < times.size(); ++node) {
    if (has_company[node] == 0) unhurried[node] += std::exchange(times[node], 0);
  }
  if (std::ranges::max(times) == 0) return;
  const auto shared = std::make_shared<const std::vector<double>>(times);
  for (Network& roads : networks) roads.set_lead_ins(shared);
  longest_lead_ins = std::move(times);
  spared_lead_ins = std::move(spared);
}

void TimingTerms::finish() {
  network = networks.front();
  relaxation = relax(*this);
  representation = choose_representation(*this);
  const bool waiting_may_cost =
      waiting_cost > 0 || !std::ranges::all_of(own_costs, &std::vector<OwnLegCost>::empty);
  for (const TimedVehicle& vehicle : timed_vehicles) {
    has_spans = has_spans || vehicle.day.spans_route();
    pauses_may_pay = pauses_may_pay || (waiting_may_cost && vehicle.day.has_pauses());
  }
}

void TimingTerms::stiffen() {
  const auto harden = [](Piecewise& cost) {
    if (cost.empty()) return;
    const Slot cheapest = slots_of(cost).front();
    cost = {{cheapest.open, cheapest.close}};
  };
  std::ranges::for_each(window_costs, harden);
  std::ranges::for_each(timed_vehicles, harden, &TimedVehicle::return_cost);
  tiers.assign(tiers.size(), {});
  own_costs.assign(own_costs.size(), {});
  waiting_cost = 0;
  pauses_may_pay = false;
  is_stiff = true;
  finish();
}

void TimingTerms::use_slot(Node stop, const Slot& slot) {
  RelaxedPlace& place = relaxation.places[stop];
  place.open = slot.open;
  place.close = slot.close;
  if (!has_lead_ins()) return;
  relaxation.latest_starts[stop] = slot.close;
  place.close += longest_lead_ins[stop];
}

void TimingTerms::write_ties(RouteView route, std::vector<Tie>& out) const {
  out.clear();
  for (std::size_t from = 1; has_ties() && from + 1 < route.nodes.size(); ++from) {
    const Node node = route.nodes[from];
    if (tied[node].within == infinity) continue;
    const auto to =
        static_cast<std::size_t>(std::ranges::find(route.nodes.subspan(from), tied[node].to) -
                                 route.nodes.subspan(from).begin());
    const double on_site =
        roads(route.vehicle).lead_in(route.nodes[from - 1], node) + unhurried[node] + service[node];
    if (from + to < route.nodes.size())
      out.push_back({from, from + to, on_site + tied[node].within});
  }
}

bool TimingTerms::time_tails_alike(int one, int other) const {
  const auto terms = [&](int type) {
    const TimedVehicle& vehicle = timed_vehicles[type];
    return std::tie(vehicle.end, vehicle.network, vehicle.day.wage, vehicle.return_cost);
  };
  return terms(one) == terms(other);
}

}  // namespace flexvrp
