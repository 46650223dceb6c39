#include "core/search/rebuild/insertion_order.h"

#include <algorithm>
#include <array>

#include "core/model/limits.h"

namespace flexvrp {
namespace {

enum class Order : std::uint8_t { shuffled, heavy, far, near, narrow, opening, closing };
constexpr std::size_t order_count = 7;

// Each order appears as often as it is drawn.
constexpr std::array orders{Order::shuffled, Order::shuffled, Order::shuffled, Order::shuffled,
                            Order::heavy,    Order::heavy,    Order::heavy,    Order::far,
                            Order::far,      Order::near,     Order::narrow,   Order::narrow,
                            Order::opening,  Order::closing};

double key(const CompiledProblem& problem, double remoteness, Order order, Node stop) {
  const RelaxedPlace& place = problem.relaxation.places[stop];
  switch (order) {
    case Order::shuffled:
      return 0;
    case Order::heavy:
      return -problem.handled[stop];
    case Order::far:
      return -remoteness;
    case Order::near:
      return remoteness;
    case Order::narrow:
      return place.close - place.open;
    case Order::opening:
      return place.open;
    default:
      return -place.close;
  }
}

/// An insertion sort without a branch that depends on the keys.
void sort_few(std::span<std::uint64_t> keys) {
  for (std::uint64_t& last : keys) {
    std::uint64_t carried = last;
    for (std::uint64_t& kept : std::span(keys.data(), &last)) {
      const std::uint64_t difference =
          (kept ^ carried) & -static_cast<std::uint64_t>(kept > carried);
      kept ^= difference;
      carried ^= difference;
    }
    last = carried;
  }
}

}  // namespace

InsertionOrder::InsertionOrder(const CompiledProblem& problem, std::span<const double> remoteness)
    : nodes_(remoteness.size()), ranks_(order_count * nodes_) {
  std::vector<double> keys(nodes_);
  for (std::size_t order = 0; order < order_count; ++order) {
    for (std::size_t node = 0; node < nodes_; ++node) {
      keys[node] =
          key(problem, remoteness[node], static_cast<Order>(order), static_cast<Node>(node));
    }
    std::vector<double> sorted = keys;
    std::ranges::sort(sorted);
    for (std::size_t node = 0; node < nodes_; ++node) {
      ranks_[(order * nodes_) + node] =
          static_cast<std::uint32_t>(std::ranges::lower_bound(sorted, keys[node]) - sorted.begin());
    }
  }
}

void InsertionOrder::arrange(std::span<Node> stops, Random& random,
                             std::vector<std::uint64_t>& keys) const {
  // A key holds the rank, random bits that shuffle equals, and the node.
  constexpr unsigned field = 21;
  constexpr std::uint64_t mask = (std::uint64_t{1} << field) - 1;
  static_assert(limits::stops + limits::depots < mask);
  const std::uint32_t* ranks = &ranks_[static_cast<std::size_t>(random.pick(orders)) * nodes_];
  keys.resize(stops.size());
  std::ranges::transform(stops, keys.begin(), [&](Node stop) {
    return (std::uint64_t{ranks[stop]} << (2 * field)) | (random.next() & (mask << field)) |
           static_cast<std::uint64_t>(stop);
  });
  constexpr std::size_t few = 40;
  if (keys.size() <= few) {
    sort_few(keys);
  } else {
    std::ranges::sort(keys);
  }
  std::ranges::transform(keys, stops.begin(),
                         [](std::uint64_t key) { return static_cast<Node>(key & mask); });
}

}  // namespace flexvrp
