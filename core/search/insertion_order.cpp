#include "core/search/insertion_order.h"

#include <algorithm>
#include <array>
#include <ranges>

namespace flexvrp {
namespace {

enum class Order : std::uint8_t { shuffled, heavy, far, near, narrow, opening, closing };

// Each order appears as often as it is drawn.
constexpr std::array orders{Order::shuffled, Order::shuffled, Order::shuffled, Order::shuffled,
                            Order::heavy,    Order::heavy,    Order::heavy,    Order::far,
                            Order::far,      Order::near,     Order::narrow,   Order::narrow,
                            Order::opening,  Order::closing};

double key(const SearchSpace& space, Order order, Node stop) {
  const RelaxedPlace& place = space.problem.relaxation.places[stop];
  switch (order) {
    case Order::heavy:
      return -space.problem.demand(stop).front();
    case Order::far:
      return -space.remoteness[stop];
    case Order::near:
      return space.remoteness[stop];
    case Order::narrow:
      return place.close - place.open;
    case Order::opening:
      return place.open;
    default:
      return -place.close;
  }
}

}  // namespace

void InsertionOrder::arrange(std::vector<Node>& stops, Random& random) {
  random.shuffle(stops);
  const Order order = random.pick(orders);
  if (order == Order::shuffled) return;
  // Ties keep their shuffled order; std::stable_sort would allocate.
  keyed_.clear();
  for (const Node stop : stops) keyed_.emplace_back(key(*space_, order, stop), keyed_.size());
  std::ranges::sort(keyed_);
  for (auto& entry : keyed_) entry.second = stops[entry.second];
  std::ranges::copy(keyed_ | std::views::values, stops.begin());
}

}  // namespace flexvrp
