#include "core/strategy/elite_pool.h"

#include <algorithm>

namespace flexvrp {
namespace {

/// By stop: the next stop, or one of two values past the stops for "last" and "unserved".
std::vector<std::size_t> successors(const Routes& routes, std::size_t stops) {
  std::vector<std::size_t> next(stops, stops + 1);
  for (const Route& route : routes) {
    for (std::size_t position = 0; position < route.stops.size(); ++position) {
      const bool is_last = position + 1 == route.stops.size();
      next[route.stops[position].value] = is_last ? stops : route.stops[position + 1].value;
    }
  }
  return next;
}

}  // namespace

bool ElitePool::add(Elite elite, std::uint64_t replaces) {
  const auto is_alike = [&](const Elite& kept) {
    return (replaces != 0 && kept.found_by == replaces) ||
           difference(kept.routes, elite.routes) <= least_difference_;
  };
  if (std::ranges::any_of(
          plans_, [&](const Elite& kept) { return kept.score <= elite.score && is_alike(kept); })) {
    return false;
  }
  const bool is_best = plans_.empty() || elite.score < plans_.front().score;
  std::erase_if(plans_, is_alike);
  const auto place =
      std::ranges::find_if(plans_, [&](const Elite& kept) { return elite.score < kept.score; });
  plans_.insert(place, std::move(elite));
  if (plans_.size() > capacity_) plans_.pop_back();
  return is_best;
}

std::size_t ElitePool::tournament(Random& random) const {
  const int size = static_cast<int>(plans_.size());
  const int first = random.below(size);
  return std::min(first, random.below(size));
}

double ElitePool::difference(const Routes& one, const Routes& other) const {
  const std::vector<std::size_t> first = successors(one, stops_);
  const std::vector<std::size_t> second = successors(other, stops_);
  double different = 0;
  for (std::size_t stop = 0; stop < stops_; ++stop)
    different += first[stop] != second[stop] ? 1 : 0;
  return different / static_cast<double>(std::max<std::size_t>(stops_, 1));
}

}  // namespace flexvrp
