#include "core/strategy/recombining/edge_assembly.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace flexvrp {
namespace {

/// A plan as a permutation of the stops and, past them, one terminal for each route. A terminal
/// leads to its route's first stop, and follows the last stop of any route. An unserved stop, or an
/// idle terminal, may follow itself.
using Successors = std::vector<std::size_t>;

Successors successors_of(const Routes& routes, std::size_t stops, std::size_t terminals) {
  Successors next(stops + terminals);
  std::iota(next.begin(), next.end(), 0);
  for (std::size_t terminal = stops; const Route& route : routes) {
    std::size_t last = terminal;
    for (const StopIndex stop : route.stops) last = next[last] = stop.value;
    next[last] = terminal++;
  }
  return next;
}

Successors inverse(const Successors& next) {
  Successors previous(next.size());
  for (std::size_t each = 0; each < next.size(); ++each) previous[next[each]] = each;
  return previous;
}

/// Terminals are interchangeable, so the donor's are renamed to share as many legs with the base as
/// they can. For the legs into terminals, pass the two inverses.
void align_terminals(const Successors& base, Successors& donor, std::size_t stops) {
  Successors leads_to = inverse(donor);
  for (std::size_t terminal = stops; terminal < base.size(); ++terminal) {
    const std::size_t other = leads_to[base[terminal]];
    if (other < stops) continue;
    std::swap(donor[terminal], donor[other]);
    std::swap(leads_to[donor[terminal]], leads_to[donor[other]]);
  }
}

}  // namespace

Routes assemble_edges(std::size_t stops, const Routes& base, const Routes& donor, double chance,
                      Random& random) {
  const std::size_t terminals = std::max(base.size(), donor.size());
  Routes shuffled = donor;
  random.shuffle(shuffled);
  Successors next = successors_of(base, stops, terminals);
  const Successors previous = inverse(next);
  Successors donated = inverse(successors_of(shuffled, stops, terminals));
  align_terminals(previous, donated, stops);
  donated = inverse(donated);
  align_terminals(next, donated, stops);

  std::vector<std::size_t> differing;
  for (std::size_t each = 0; each < next.size(); ++each) {
    if (next[each] != donated[each]) differing.push_back(each);
  }
  random.shuffle(differing);
  std::vector<char> visited(next.size());
  for (const std::size_t first : differing) {
    if (visited[first] != 0) continue;
    const bool traded = first == differing.front() || random.chance(chance);
    for (std::size_t each = first; std::exchange(visited[each], 1) == 0;
         each = previous[donated[each]]) {
      if (traded) next[each] = donated[each];
    }
  }

  Routes child;
  for (std::size_t terminal = 0; terminal < terminals; ++terminal) {
    Route route{(terminal < base.size() ? base : shuffled)[terminal].vehicle, {}};
    for (std::size_t stop = next[stops + terminal]; stop < stops; stop = next[stop]) {
      route.stops.emplace_back(stop);
    }
    if (!route.stops.empty()) child.push_back(std::move(route));
  }
  return child;
}

}  // namespace flexvrp
