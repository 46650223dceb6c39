#include "core/schedule/functions/convex.h"

#include <algorithm>

#include "core/schedule/functions/tolerance.h"

namespace flexvrp {
namespace {

/// Eats a list of hinges outwards, a slope at a time.
class Outwards {
 public:
  explicit Outwards(const Hinges& hinges)
      : next_(hinges.begin()), end_(next_ + hinges.size()), weight_(next_->weight) {}

  [[nodiscard]] double at() const { return next_->at; }
  [[nodiscard]] double weight() const { return weight_; }
  /// False when the list is used up.
  bool take(double weight) {
    weight_ -= weight;
    if (weight_ > cost_tolerance * weight) return true;
    if (++next_ == end_) return false;
    weight_ = next_->weight;
    return true;
  }

 private:
  const Hinge* next_;
  const Hinge* end_;
  double weight_;
};

[[gnu::always_inline]] inline void insert(Hinges& side, Hinge hinge) {
  Hinge* const first = side.make_room(side.size() + 1);
  Hinge* const end = side.end();
  Hinge* place = first;
  while (place != end && place->at < hinge.at) ++place;
  if (place != first && place[-1].weight == infinity) return;
  if (hinge.weight == infinity) {
    *place = hinge;
    side.end_at(place + 1);
  } else if (place != end && place->at == hinge.at) {
    place->weight += hinge.weight;
  } else {
    for (; place != end; ++place) std::swap(*place, hinge);
    *end = hinge;
    side.end_at(end + 1);
  }
}

/// A hinge that starts before the minimum pulls it that way: weight then changes sides.
[[gnu::noinline]] void pull(Hinge hinge, Hinges& side, Hinges& opposite, double& least) {
  double pulled = 0;
  while (hinge.weight > 0 && !opposite.empty() && -opposite.front().at > hinge.at) {
    Hinge& nearest = *opposite.begin();
    const double overlap = -nearest.at - hinge.at;
    const double weight = std::min(hinge.weight, nearest.weight);
    if (weight == infinity) {
      if (overlap > tolerance) least = infinity;
      nearest.at = -hinge.at;
      break;
    }
    least += weight * overlap;
    insert(side, {-nearest.at, weight});
    pulled += weight;
    hinge.weight -= weight;
    nearest.weight -= weight;
    if (nearest.weight <= cost_tolerance * weight) {
      opposite.end_at(
          std::ranges::copy(opposite.begin() + 1, opposite.end(), opposite.begin()).out);
    }
    if (hinge.weight <= cost_tolerance * weight) hinge.weight = 0;
  }
  if (pulled > 0) insert(opposite, {-hinge.at, pulled});
  if (hinge.weight > 0) insert(side, hinge);
}

[[gnu::always_inline]] inline void add_hinge(Hinge hinge, Hinges& side, Hinges& opposite,
                                             double& least) {
  if (!opposite.empty() && -opposite.front().at > hinge.at) {
    pull(hinge, side, opposite, least);
  } else {
    insert(side, hinge);
  }
}

/// With a single hinge, a convolution moves the others and caps their slope.
Hinge* move_and_cap(const Hinges& hinges, Hinge cap, double headroom, Hinge* out) {
  double slope = 0;
  double previous = hinges.front().at;
  for (const Hinge hinge : hinges) {
    headroom -= slope * (hinge.at - previous);
    if (headroom < 0 && slope > 0) break;
    const double weight = std::min(hinge.weight, cap.weight);
    *out++ = {hinge.at + cap.at, weight};
    if (cap.weight <= weight * (1 + cost_tolerance)) break;
    cap.weight -= weight;
    slope += weight;
    previous = hinge.at;
  }
  return out;
}

Hinge* merge_by_slope(const Hinges& first, const Hinges& second, double headroom, Hinge* out) {
  Outwards a(first);
  Outwards b(second);
  double slope = 0;
  double previous = a.at() + b.at();
  while (true) {
    const Hinge hinge{a.at() + b.at(), std::min(a.weight(), b.weight())};
    headroom -= slope * (hinge.at - previous);
    if (headroom < 0 && slope > 0) return out;
    *out++ = hinge;
    if (hinge.weight == infinity || !a.take(hinge.weight) || !b.take(hinge.weight)) return out;
    slope += hinge.weight;
    previous = hinge.at;
  }
}

void convolve_side(const Hinges& first, const Hinges& second, double headroom, Hinges& out) {
  if (first.empty() || second.empty()) {
    out.clear();
    return;
  }
  Hinge* const room = out.make_room(first.size() + second.size());
  out.end_at(second.size() == 1 ? move_and_cap(first, second.front(), headroom, room)
                                : merge_by_slope(first, second, headroom, room));
}

double side_cost_at_zero(const Hinges& first, const Hinges& second, const Hinges& third) {
  if (first.empty() || second.empty() || third.empty()) return 0;
  Outwards a(first);
  Outwards b(second);
  Outwards c(third);
  double cost = 0;
  while (true) {
    const double overlap = -(a.at() + b.at() + c.at());
    if (overlap <= 0) return cost;
    const double weight = std::min({a.weight(), b.weight(), c.weight()});
    if (weight == infinity) return overlap > tolerance ? infinity : cost;
    cost += weight * overlap;
    if (!a.take(weight) || !b.take(weight) || !c.take(weight)) return cost;
  }
}

}  // namespace

[[gnu::noinline]] void Hinges::grow(std::size_t hinges) {
  room_.resize(2 * hinges);
}

void Convex::assign(PiecewiseView function) {
  early.clear();
  late.clear();
  least = flexvrp::least(function);
  if (function.empty()) return;
  const auto corner = [&](double at, double before, double after) {
    if (after > 0 && after > before) late.push_back({at, after - std::max(before, 0.0)});
    if (before < 0 && after > before) early.push_back({-at, std::min(after, 0.0) - before});
  };
  double slope = -infinity;
  for (const Segment& segment : function) {
    corner(segment.from, slope, segment.slope);
    slope = segment.slope;
  }
  if (function.back().to < infinity) corner(function.back().to, slope, infinity);
  std::ranges::reverse(early);
}

[[gnu::flatten]] void Convex::add(const Convex& other, bool mirror) {
  least += other.least;
  for (const Hinge& hinge : mirror ? other.late : other.early) add_hinge(hinge, early, late, least);
  for (const Hinge& hinge : mirror ? other.early : other.late) add_hinge(hinge, late, early, least);
}

[[gnu::flatten]] void convolve(const Convex& first, const Convex& second, double ceiling,
                               Convex& out) {
  out.least = first.least + second.least;
  const double headroom = out.least < infinity ? ceiling - out.least : 0;
  convolve_side(first.early, second.early, headroom, out.early);
  convolve_side(first.late, second.late, headroom, out.late);
}

double least_with_zero_sum(const Convex& first, const Convex& second, const Convex& third) {
  return first.least + second.least + third.least +
         side_cost_at_zero(first.early, second.early, third.early) +
         side_cost_at_zero(first.late, second.late, third.late);
}

}  // namespace flexvrp
