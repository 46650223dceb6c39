#include "core/search/tour/tour_legs.h"

#include <algorithm>

namespace flexvrp {

TourLegs::TourLegs(const SearchSpace& space, RouteView route)
    : nodes_(route.nodes.begin(), route.nodes.end()),
      roads_(&space.problem.roads(route.vehicle)),
      distance_price_(space.problem.vehicles[route.vehicle].distance_price),
      wage_(space.problem.vehicles[route.vehicle].day.wage),
      without_road_(1e6 * space.cost_scale) {
  const int last = size() - 1;
  std::vector<int> index_of(space.problem.node_count());
  for (int index = 1; index < last; ++index) index_of[nodes_[index]] = index;

  std::vector<Link> near;
  for (int from = 0; from <= last; ++from) {
    near.clear();
    const auto consider = [&](int to) { near.push_back({cost(from, to), to}); };
    if (from == 0 || from == last) {
      for (int to = 1; to < last; ++to) consider(to);
    } else {
      for (const Node other : space.neighbours(nodes_[from], space.parameters.neighbours)) {
        if (index_of[other] != 0) consider(index_of[other]);
      }
      for (const int to : {0, last, from - 1, from + 1}) consider(to);
    }
    add_links(near);
    for (const Link& link : links(from))
      is_symmetric_ = is_symmetric_ && cost(link.to, from) == link.cost;
  }
}

// The nearest few, and then those that no nearer link leads towards, which reach across gaps.
void TourLegs::add_links(std::vector<Link>& near) {
  constexpr std::size_t nearest = 5;
  constexpr std::size_t most = 10;
  std::ranges::sort(near);
  near.erase(std::ranges::unique(near).begin(), near.end());
  const std::size_t first = links_.size();
  for (const Link& link : near) {
    const std::span<const Link> kept = std::span(links_).subspan(first);
    if (kept.size() == most) break;
    const auto leads_there = [&](const Link& nearer) {
      return nearer.to != size() - 1 && cost(nearer.to, link.to) < link.cost;
    };
    if (kept.size() < nearest || std::ranges::none_of(kept, leads_there)) links_.push_back(link);
  }
  firsts_.push_back(links_.size());
}

}  // namespace flexvrp
