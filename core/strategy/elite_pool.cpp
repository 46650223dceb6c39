#include "core/strategy/elite_pool.h"

#include <algorithm>

namespace flexvrp {

std::vector<std::uint32_t> successors(const Routes& routes, std::size_t stops) {
  std::vector<std::uint32_t> next(stops, stops + 1);
  for (const Route& route : routes) {
    for (std::size_t position = 0; position < route.stops.size(); ++position) {
      const bool is_last = position + 1 == route.stops.size();
      next[route.stops[position].value] = is_last ? stops : route.stops[position + 1].value;
    }
  }
  return next;
}

bool ElitePool::add(Elite elite, double spacing, std::uint64_t replaces) {
  Legs legs = successors(elite.routes, stops_);
  const auto is_alike = [&](std::ptrdiff_t kept) {
    return (replaces != 0 && plans_[kept].found_by == replaces) ||
           difference(legs_[kept], legs) <= spacing;
  };
  std::ptrdiff_t rank = 0;
  for (; rank < std::ssize(plans_) && plans_[rank].score <= elite.score; ++rank) {
    if (is_alike(rank)) return false;
  }
  for (std::ptrdiff_t worse = std::ssize(plans_) - 1; worse >= rank; --worse) {
    if (!is_alike(worse)) continue;
    plans_.erase(plans_.begin() + worse);
    legs_.erase(legs_.begin() + worse);
  }
  plans_.insert(plans_.begin() + rank, std::move(elite));
  legs_.insert(legs_.begin() + rank, std::move(legs));
  plans_.resize(std::min(plans_.size(), capacity_));
  legs_.resize(plans_.size());
  return rank == 0;
}

std::size_t ElitePool::tournament(Random& random) const {
  const int size = static_cast<int>(plans_.size());
  const int first = random.below(size);
  return std::min(first, random.below(size));
}

double ElitePool::mean_difference() const {
  double sum = 0;
  int pairs = 0;
  for (std::size_t one = 0; one < legs_.size(); ++one) {
    for (std::size_t other = 0; other < one; ++other, ++pairs) {
      sum += difference(legs_[one], legs_[other]);
    }
  }
  return sum / std::max(pairs, 1);
}

double ElitePool::difference(const Legs& one, const Legs& other) const {
  int different = 0;
  for (std::size_t stop = 0; stop < stops_; ++stop) different += one[stop] != other[stop] ? 1 : 0;
  return different / static_cast<double>(std::max<std::size_t>(stops_, 1));
}

}  // namespace flexvrp
