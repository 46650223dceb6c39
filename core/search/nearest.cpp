#include "core/search/nearest.h"

#include <nanoflann.hpp>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <tuple>

namespace flexvrp {
namespace {

constexpr int axes = 3;

/// The third is too small to matter, but where stops share a place.
std::array<double, axes> coordinates(const Network& network, Node stop) {
  constexpr double tiny = 1e-18;
  return {network.point(stop).x, network.point(stop).y, tiny * stop};
}

/// The interface through which nanoflann reads points.
struct Cloud {
  const Network* network;
  std::span<const Node> stops;

  [[nodiscard]] std::size_t kdtree_get_point_count() const { return stops.size(); }
  [[nodiscard]] double kdtree_get_pt(std::size_t index, std::size_t axis) const {
    return coordinates(*network, stops[index]).at(axis);
  }
  template <class Box>
  bool kdtree_get_bbox(Box& /*box*/) const {
    return false;
  }
};

void order_by_halving(const Network& network, std::span<Node> stops, bool by_y) {
  constexpr std::size_t few = 16;
  if (stops.size() <= few) return;
  const std::size_t half = stops.size() / 2;
  std::ranges::nth_element(
      stops, stops.begin() + static_cast<std::ptrdiff_t>(half), {},
      [&](Node stop) { return by_y ? network.point(stop).y : network.point(stop).x; });
  order_by_halving(network, stops.first(half), !by_y);
  order_by_halving(network, stops.subspan(half), !by_y);
}

}  // namespace

struct Nearest::Tree {
  Tree(const Network& network, std::span<const Node> stops)
      : cloud{&network, stops}, index(axes, cloud) {}

  Cloud cloud;
  nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<double, Cloud>, Cloud, axes>
      index;
};

Nearest::Nearest(const Network& network, std::span<const Node> stops)
    : network_(&network),
      stops_(stops),
      tree_(network.has_matrix() ? nullptr : std::make_unique<Tree>(network, stops)) {}

Nearest::~Nearest() = default;

std::vector<Node> Nearest::in_order() const {
  std::vector<Node> stops(stops_.begin(), stops_.end());
  if (tree_) order_by_halving(*network_, stops, false);
  return stops;
}

std::vector<Node> Nearest::to(Node stop, std::size_t count) const {
  std::vector<Node> found;
  if (tree_) {
    const std::array centre = coordinates(*network_, stop);
    std::vector<std::uint32_t> indices(count + 1);
    std::vector<double> squares(count + 1);
    tree_->index.knnSearch(centre.data(), count + 1, indices.data(), squares.data());
    for (const std::uint32_t index : indices) {
      if (stops_[index] != stop && found.size() < count) found.push_back(stops_[index]);
    }
    return found;
  }
  const FloatRow row = network_->float_distances(stop);
  std::vector<std::pair<float, Node>> ranked;
  ranked.reserve(stops_.size());
  for (const Node other : stops_) {
    const int road = network_->row(other) << row.shift;
    if (other != stop) ranked.emplace_back(std::min(row.out[road], row.in[road]), other);
  }
  std::ranges::nth_element(
      ranked, ranked.begin() + static_cast<std::ptrdiff_t>(count), {}, [&](const auto& each) {
        return std::tuple(each.first, std::abs(each.second - stop), each.second);
      });
  for (std::size_t rank = 0; rank < count; ++rank) found.push_back(ranked[rank].second);
  return found;
}

}  // namespace flexvrp
