#include "core/schedule/ties/tension_solver.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace flexvrp {
namespace {

constexpr std::size_t unreached = std::numeric_limits<std::size_t>::max();
constexpr std::size_t as_source = unreached - 1;
/// A difference this close to a corner is at it.
constexpr double nearly = 2 * tolerance;

}  // namespace

void TensionSolver::clear(std::size_t nodes) {
  corners_.clear();
  arcs_.clear();
  times_.resize(nodes);
  arcs_at_.resize(nodes);
  for (std::vector<std::size_t>& each : arcs_at_) each.clear();
}

void TensionSolver::add(std::size_t from, std::size_t to, PiecewiseView function) {
  const std::size_t first = corners_.size();
  for (const Segment& segment : function) {
    add_corner(first, segment.from, segment.at(segment.from));
    if (segment.to < infinity) add_corner(first, segment.to, segment.at(segment.to));
  }
  if (const Segment& last = function.back(); last.to == infinity) {
    while (corners_.size() > first + 1 && corners_[corners_.size() - 2].slope >= last.slope)
      corners_.pop_back();
    corners_.back().slope = last.slope;
  }
  for (const std::size_t node : {from, to}) arcs_at_[node].push_back(arcs_.size());
  arcs_.push_back({from, to, first, corners_.size()});
}

void TensionSolver::add_corner(std::size_t first, double at, double cost) {
  if (corners_.size() > first && at - corners_.back().at <= tolerance) {
    if (cost >= corners_.back().cost) return;
    corners_.pop_back();
  }
  while (corners_.size() > first) {
    Corner& last = corners_.back();
    last.slope = (cost - last.cost) / (at - last.at);
    if (corners_.size() == first + 1 || corners_[corners_.size() - 2].slope < last.slope) break;
    corners_.pop_back();
  }
  corners_.push_back({at, cost});
}

double TensionSolver::cost(std::size_t arc) const {
  const double at = difference(arc);
  std::size_t corner = arcs_[arc].first;
  while (corner + 1 < arcs_[arc].end && corners_[corner + 1].at <= at) ++corner;
  const Corner& left = corners_[corner];
  return left.cost + (left.slope < infinity ? left.slope * std::max(0.0, at - left.at) : 0);
}

bool TensionSolver::solve(std::ptrdiff_t& work) {
  for (Arc& arc : arcs_) {
    arc.low = corners_[arc.first].at;
    arc.high = corners_[arc.end - 1].slope < infinity ? infinity : corners_[arc.end - 1].at;
  }
  if (!find_earliest(work)) return false;
  start_flows();
  while (pass_surplus_on() || move_reached_earlier()) {
    work -= std::ssize(arcs_);
    if (work < 0) return true;
  }
  // All the cheapest times lie where each function has its arc's flow as a slope.
  for (Arc& arc : arcs_) {
    if (arc.flow - arc.left > negligible_) arc.low = difference(arc);
    if (arc.right - arc.flow > negligible_) arc.high = difference(arc);
  }
  surplus_ = times_;
  if (!find_earliest(work)) times_ = surplus_;
  return true;
}

/// Within each arc's `low` and `high`, by Bellman and Ford.
bool TensionSolver::find_earliest(std::ptrdiff_t& work) {
  std::ranges::fill(times_, -infinity);
  times_.front() = 0;
  for (std::size_t round = 0; round <= times_.size(); ++round) {
    bool has_changed = false;
    const auto raise = [&](std::size_t node, double least) {
      if (!(least > times_[node] + nearly)) return;
      times_[node] = least;
      has_changed = true;
    };
    for (const Arc& arc : arcs_) raise(arc.to, times_[arc.from] + arc.low);
    for (std::size_t back = arcs_.size(); back-- > 0;)
      raise(arcs_[back].from, times_[arcs_[back].to] - arcs_[back].high);
    work -= std::ssize(arcs_);
    if (times_.front() > 0) return false;
    if (!has_changed) return true;
  }
  return false;
}

void TensionSolver::locate(Arc& arc) const {
  const double at = difference(arc);
  arc.left = arc.low = -infinity;
  arc.right = corners_[arc.first].slope;
  arc.high = infinity;
  for (std::size_t each = arc.first; each < arc.end; ++each) {
    const Corner& corner = corners_[each];
    if (corner.at > at + nearly && each > arc.first) {
      arc.high = corner.at;
      return;
    }
    arc.right = corner.slope;
    if (corner.at >= at - nearly || corner.slope == infinity) continue;
    arc.left = corner.slope;
    arc.low = corner.at;
  }
}

void TensionSolver::start_flows() {
  constexpr double share_of_steepest = 1e-12;
  double steepest = 1;
  for (const Corner& corner : corners_) {
    if (corner.slope < infinity) steepest = std::max(steepest, std::abs(corner.slope));
  }
  negligible_ = share_of_steepest * steepest;
  surplus_.assign(times_.size(), 0);
  for (Arc& arc : arcs_) {
    locate(arc);
    arc.flow = std::clamp(0.0, arc.left, arc.right);
    surplus_[arc.to] += arc.flow;
    surplus_[arc.from] -= arc.flow;
  }
}

/// False if no surplus can reach a node that lacks some.
bool TensionSolver::pass_surplus_on() {
  reached_.clear();
  reached_by_.assign(times_.size(), unreached);
  for (std::size_t node = 0; node < times_.size(); ++node) {
    if (surplus_[node] <= negligible_) continue;
    reached_by_[node] = as_source;
    reached_.push_back(node);
  }
  for (std::size_t next = 0; next < reached_.size(); ++next) {
    const std::size_t node = reached_[next];
    if (surplus_[node] < 0) {
      augment(node);
      return true;
    }
    for (const std::size_t number : arcs_at_[node]) {
      const Arc& arc = arcs_[number];
      const std::size_t other = arc.from + arc.to - node;
      if (reached_by_[other] != unreached || room(arc, node) <= negligible_) continue;
      reached_by_[other] = number;
      reached_.push_back(other);
    }
  }
  return false;
}

void TensionSolver::augment(std::size_t node) {
  const auto walk_back = [&](auto visit) {
    std::size_t at = node;
    while (reached_by_[at] != as_source) {
      Arc& arc = arcs_[reached_by_[at]];
      at = arc.from + arc.to - at;
      visit(arc, at);
    }
    return at;
  };
  double amount = -surplus_[node];
  const std::size_t source =
      walk_back([&](const Arc& arc, std::size_t at) { amount = std::min(amount, room(arc, at)); });
  amount = std::min(amount, surplus_[source]);
  walk_back([&](Arc& arc, std::size_t at) { arc.flow += at == arc.to ? -amount : amount; });
  surplus_[source] -= amount;
  surplus_[node] += amount;
}

/// The reached nodes gain by being earlier together, as far as the next corner.
bool TensionSolver::move_reached_earlier() {
  const auto is_reached = [&](std::size_t node) { return reached_by_[node] != unreached; };
  double step = infinity;
  for (const Arc& arc : arcs_) {
    if (is_reached(arc.from) == is_reached(arc.to)) continue;
    step =
        std::min(step, is_reached(arc.to) ? difference(arc) - arc.low : arc.high - difference(arc));
  }
  if (step == infinity) return false;
  for (const std::size_t node : reached_) times_[node] -= step;
  for (Arc& arc : arcs_) {
    if (is_reached(arc.from) != is_reached(arc.to)) locate(arc);
  }
  return true;
}

}  // namespace flexvrp
