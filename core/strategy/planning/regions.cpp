#include "core/strategy/planning/regions.h"

#include <algorithm>

#include "core/model/requests.h"
#include "core/model/roads.h"

namespace flexvrp {
namespace {

double separation(const Problem& problem, StopIndex one, StopIndex other) {
  constexpr double no_road = 1e15;
  const Roads roads(problem, problem.vehicles.front());
  return std::min({roads.distance(problem.place(one), problem.place(other)),
                   roads.distance(problem.place(other), problem.place(one)), no_road});
}

double mean_separation(const Problem& problem, const Route& route, StopIndex centre) {
  double sum = 0;
  for (const StopIndex stop : route.stops) sum += separation(problem, stop, centre);
  return sum / static_cast<double>(route.stops.size());
}

template <class Key>
Routes sorted_by(Routes routes, Key key) {
  std::vector<std::pair<double, std::size_t>> order;
  for (const Route& route : routes) order.emplace_back(key(route), order.size());
  std::ranges::sort(order);
  Routes sorted;
  for (const auto& [value, index] : order) sorted.push_back(std::move(routes[index]));
  return sorted;
}

/// Halves the routes by which of two random stops they are nearer to, until there are `count`
/// groups.
void bisect(const Problem& problem, Routes routes, int count, Random& random,
            std::vector<Routes>& groups) {
  if (count == 1) {
    groups.push_back(std::move(routes));
    return;
  }
  const StopIndex left = random.pick(random.pick(routes).stops);
  const StopIndex right = random.pick(random.pick(routes).stops);
  routes = sorted_by(std::move(routes), [&](const Route& route) {
    return mean_separation(problem, route, left) - mean_separation(problem, route, right);
  });
  const auto middle = routes.begin() + (std::ssize(routes) * (count / 2) / count);
  bisect(problem, {routes.begin(), middle}, count / 2, random, groups);
  bisect(problem, {middle, routes.end()}, count - (count / 2), random, groups);
}

void share_idle_vehicles(const Problem& problem, const Routes& routes, Random& random,
                         std::vector<Task>& tasks) {
  const int count = static_cast<int>(tasks.size());
  for (std::size_t type = 0; type < problem.vehicles.size(); ++type) {
    const VehicleIndex vehicle(type);
    const auto idle =
        problem.vehicles[type].count - std::ranges::count(routes, vehicle, &Route::vehicle);
    // A fleet that cannot run out needs no sharing.
    if (problem.vehicles[type].count >= std::ssize(problem.stops)) continue;
    int owner = random.below(count);
    for (int each = 0; each < idle; ++each, owner = (owner + 1) % count) {
      for (int other = 0; other < count; ++other) {
        if (other != owner) tasks[other].frozen.push_back({vehicle, {}});
      }
    }
  }
}

void share_unserved_stops(const Problem& problem, const Routes& routes, Random& random,
                          std::vector<Task>& tasks) {
  std::vector<char> served(problem.stops.size());
  const RequestIndex shipments(problem);
  for (const Route& route : routes) {
    for (const StopIndex stop : route.stops) served[shipments.first_choice(stop).value] = 1;
  }
  for (std::size_t stop = 0; stop < served.size(); ++stop) {
    const Shipment* shipment = shipments.of(StopIndex(stop));
    if (served[stop] != 0 || (shipment != nullptr && shipment->delivery.value == stop)) continue;
    if (shipments.first_choice(StopIndex(stop)).value != stop) continue;
    // The owner is the region with the nearest of a few sampled stops.
    constexpr int samples = 16;
    std::pair<double, std::size_t> nearest{infinity, 0};
    for (std::size_t sample = 0; sample < samples * tasks.size(); ++sample) {
      const std::size_t region = sample % tasks.size();
      const StopIndex other = random.pick(random.pick(tasks[region].start).stops);
      nearest = std::min(nearest, {separation(problem, StopIndex(stop), other), region});
    }
    for (std::size_t region = 0; region < tasks.size(); ++region) {
      if (region == nearest.second) continue;
      tasks[region].reserved.push_back(stop);
      if (shipment != nullptr) tasks[region].reserved.push_back(shipment->delivery.value);
    }
  }
}

}  // namespace

Routes nearest_first(const Problem& problem, Routes routes, StopIndex centre) {
  return sorted_by(std::move(routes),
                   [&](const Route& route) { return mean_separation(problem, route, centre); });
}

std::vector<Task> split_into_regions(const Problem& problem, const Task& whole, int count,
                                     Random& random) {
  std::vector<Routes> groups;
  bisect(problem, whole.start, count, random, groups);
  std::vector<Task> tasks(groups.size(), whole);
  for (std::size_t region = 0; region < tasks.size(); ++region) {
    Task& task = tasks[region];
    task.kind = TaskKind::region;
    task.start = groups[region];
    task.best.clear();
    for (std::size_t other = 0; other < groups.size(); ++other) {
      if (other != region)
        task.frozen.insert(task.frozen.end(), groups[other].begin(), groups[other].end());
    }
  }
  share_idle_vehicles(problem, whole.start, random, tasks);
  share_unserved_stops(problem, whole.start, random, tasks);
  return tasks;
}

}  // namespace flexvrp
