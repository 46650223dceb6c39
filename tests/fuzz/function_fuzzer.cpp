// The algebra of piecewise-linear functions, against each operation's definition point by point.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "core/schedule/functions/convex.h"
#include "core/schedule/functions/convolution.h"
#include "tests/fuzz/fuzz.h"

namespace flexvrp::fuzz {
namespace {

/// An operation may move a jump by a few tolerances, and a value by that times a slope.
constexpr double time_slack = 100 * tolerance;
constexpr double cost_slack = 0.01;

/// Segments that may overlap and come in any order.
using Segments = std::vector<Segment>;

/// Draws functions from the input, which goes on with zeros after its end.
class Source {
 public:
  explicit Source(std::string_view input) : rest_(input) {}

  [[nodiscard]] bool empty() const { return rest_.empty(); }

  int below(int bound) {
    if (rest_.empty()) return 0;
    const auto byte = static_cast<unsigned char>(rest_.front());
    rest_.remove_prefix(1);
    return byte % bound;
  }

  /// Few values, so that ends often meet; some miss by rounding or by about the tolerance.
  double length() {
    constexpr std::array offsets{0.0, 0.0, 0.0, 0.5, 0.1, 1.0 / 3, tolerance / 3, 2 * tolerance};
    const int drawn = below(128);
    return (drawn % 16) + offsets.at(static_cast<std::size_t>(drawn / 16));
  }

  double slope() { return (below(25) - 12) / 3.0; }

  double ceiling() {
    const int drawn = below(128);
    return drawn < 64 ? infinity : drawn - 64;
  }

  /// Never negative.
  Segments segments() {
    Segments drawn(static_cast<std::size_t>(1 + below(6)));
    for (Segment& segment : drawn) {
      const double from = length();
      const double rise = slope();
      const double to = rise >= 0 && below(4) == 0 ? infinity : from + length();
      segment = Segment::through(from, to, rise < 0 ? to : from, length(), rise);
    }
    return drawn;
  }

  Piecewise convex() {
    Piecewise drawn;
    double from = length();
    double cost = length();
    double rise = slope();
    for (int left = below(5); left >= 0; --left) {
      const double to = left == 0 && rise >= 0 && below(2) == 0 ? infinity : from + length();
      append(drawn, Segment::through(from, to, from, cost, rise));
      cost += rise * (to - from);
      from = to;
      rise += below(7) / 3.0;
    }
    return drawn;
  }

 private:
  std::string_view rest_;
};

/// The definition of a function: the least over the segments within `slack` of t.
double at(PiecewiseView segments, double t, double slack) {
  double best = infinity;
  for (const Segment& segment : segments) {
    if (t < segment.from - slack || t > segment.to + slack) continue;
    best = std::min(best, segment.intercept + (segment.slope * t));
  }
  return best;
}

double at(const Convex& function, double t, double slack) {
  const auto side = [slack](const Hinges& hinges, double x) {
    double sum = 0;
    for (const Hinge& hinge : hinges) {
      if (x > hinge.at + slack) sum += hinge.weight * (x - hinge.at);
    }
    return sum;
  };
  return function.least + side(function.late, t) + side(function.early, -t);
}

/// For two segments the sum is linear in the gap, so one end of its range is the least.
double convolution_at(PiecewiseView first, PiecewiseView second, double t, double slack) {
  double best = infinity;
  for (const Segment& a : first) {
    for (const Segment& b : second) {
      const double shortest = std::max(b.from, t - a.to);
      const double longest = std::min(b.to, t - a.from);
      if (shortest > longest + slack) continue;
      for (const double gap : {shortest, longest}) {
        if (std::isfinite(gap)) best = std::min(best, a.at(t - gap) + b.at(gap));
      }
    }
  }
  return best;
}

/// At, between and beyond the ends of the segments.
std::vector<double> probes(std::initializer_list<PiecewiseView> functions) {
  std::vector<double> ends{-1000, 1000};
  for (const PiecewiseView function : functions) {
    for (const Segment& segment : function) {
      for (const double end : {segment.from, segment.to}) {
        if (std::isfinite(end)) ends.push_back(end);
      }
    }
  }
  std::ranges::sort(ends);
  std::vector<double> points{ends.front()};
  for (const double end : ends) {
    if (end != points.back()) points.insert(points.end(), {(points.back() + end) / 2, end});
  }
  return points;
}

/// `found` and `wanted` take a time and a slack. Above `ceiling`, `found` only has to stay there.
template <class Found, class Wanted>
void require_same(std::string_view operation, const std::vector<double>& points, const Found& found,
                  const Wanted& wanted, double ceiling = infinity) {
  for (const double t : points) {
    const double exact = wanted(t, 0);
    if ((exact > ceiling - cost_slack || found(t, time_slack) <= exact + cost_slack) &&
        found(t, 0) >= std::min(ceiling, wanted(t, time_slack)) - cost_slack) {
      continue;
    }
    require(false, operation, fmt::format("at {} it is {}, not {}", t, found(t, 0), exact));
  }
}

template <class Function>
auto values_of(const Function& function) {
  return [&function](double t, double slack) { return at(function, t, slack); };
}

template <class Function>
auto sum_of(const Function& first, const Function& second) {
  return [&](double t, double slack) { return at(first, t, slack) + at(second, t, slack); };
}

auto convolution_of(const Piecewise& first, const Piecewise& second) {
  return [&](double t, double slack) { return convolution_at(first, second, t, slack); };
}

/// The least at any of the points up to t: the cost where waiting is free.
template <class Values>
auto lows_of(const std::vector<double>& points, Values values) {
  return [&points, values](double t, double slack) {
    double best = infinity;
    for (const double point : points) {
      if (point <= t) best = std::min(best, values(point, slack));
    }
    return best;
  };
}

void require_in_order(PiecewiseView function) {
  double reached = -infinity;
  for (const Segment& segment : function) {
    require(reached <= segment.from && segment.from <= segment.to, "segments are in order");
    require(std::isfinite(segment.least()), "a function is bounded below");
    reached = segment.to;
  }
}

/// `lowest` and `highest` are what is right with and without slack.
void require_between(std::string_view operation, double found, double lowest, double highest) {
  require(found >= lowest - cost_slack && found <= highest + cost_slack, operation,
          fmt::format("it is {}, not {} to {}", found, lowest, highest));
}

Piecewise checked_envelope(const Segments& segments, bool mirror) {
  Piecewise function = lower_envelope(segments);
  require_in_order(function);
  const std::vector<double> points = probes({segments, function});
  const auto by_value = [&](double t, double slack) { return value(function, t, slack); };
  require_same("lower_envelope", points, by_value, values_of(segments));
  const double lowest = lows_of(points, values_of(segments))(infinity, 0);
  require_between("least", least(function), lowest, lowest);
  require_between("best_argument", at(segments, best_argument(function), time_slack), lowest,
                  lowest);
  if (!mirror) return function;
  Piecewise image = mirrored(function);
  require_in_order(image);
  const auto reflected = [&](double t, double slack) { return at(image, -t, slack); };
  require_same("mirrored", points, reflected, values_of(function));
  return image;
}

void test_sums(const Piecewise& first, const Piecewise& second, double ceiling, Piecewise& sum) {
  const std::vector<double> points = probes({first, second});
  add_new_lows(first, second, ceiling, sum);
  require_in_order(sum);
  const auto lows = lows_of(points, sum_of(first, second));
  if (points.size() < 40) {  // The check is cubic.
    require_same("add_new_lows", points, lows_of(points, values_of(sum)), lows, ceiling);
  }
  require_between("least_of_mirrored_sum", least_of_mirrored_sum(first, mirrored(second)),
                  lows(infinity, time_slack), lows(infinity, 0));
  add(first, second, ceiling, sum);
  require_in_order(sum);
  require_same("add", points, values_of(sum), sum_of(first, second), ceiling);
}

/// A few steps of the DP, forward or backward, so that results are inputs too.
void test_piecewise(Source& source) {
  const bool backward = source.below(2) == 1;
  Piecewise state = checked_envelope(source.segments(), backward);
  Convolver convolve;
  for (int step = 0; step < 4 && !source.empty() && !state.empty(); ++step) {
    const Piecewise gap_cost = checked_envelope(source.segments(), /*mirror=*/false);
    const Piecewise& arrival = convolve(state, gap_cost);
    require_in_order(arrival);
    require_same("convolution", probes({arrival, state}), values_of(arrival),
                 convolution_of(state, gap_cost));
    const Piecewise window_cost = checked_envelope(source.segments(), backward);
    test_sums(arrival, window_cost, source.ceiling(), state);
  }
}

Convex checked_hinges(const Piecewise& function) {
  Convex hinges;
  hinges.assign(function);
  require_same("Convex::assign", probes({function}), values_of(hinges), values_of(function));
  return hinges;
}

/// The same steps with hinges, beside the lists of pieces that are checked above.
void test_convex(Source& source) {
  const bool backward = source.below(2) == 1;
  Piecewise state = backward ? mirrored(source.convex()) : source.convex();
  Convex hinges = checked_hinges(state);
  Convolver convolve_pieces;
  for (int step = 0; step < 4 && !source.empty() && !state.empty(); ++step) {
    const Piecewise gap_cost = source.convex();
    const Piecewise window = source.convex();
    const Piecewise window_cost = backward ? mirrored(window) : window;
    const Piecewise& arrival = convolve_pieces(state, gap_cost);
    const std::vector<double> points = probes({arrival, window_cost});
    const Convex gap_hinges = checked_hinges(gap_cost);

    const auto lows = lows_of(points, sum_of(arrival, window_cost));
    require_between("least_with_zero_sum",
                    least_with_zero_sum(hinges, gap_hinges, checked_hinges(mirrored(window_cost))),
                    lows(infinity, time_slack), lows(infinity, 0));
    Convex next;
    for (const double ceiling : {source.ceiling(), infinity}) {
      convolve(hinges, gap_hinges, ceiling, next);
      require_same("convolve", points, values_of(next), convolution_of(state, gap_cost), ceiling);
    }
    next.add(checked_hinges(window), backward);
    require_same("Convex::add", points, values_of(next), sum_of(arrival, window_cost));
    add(arrival, window_cost, infinity, state);
    if (next.least == infinity) return;
    hinges = next;
  }
}

}  // namespace

void test_one(std::string_view input) {
  Source source(input);
  if (source.below(3) == 0) {
    test_convex(source);
  } else {
    test_piecewise(source);
  }
}

}  // namespace flexvrp::fuzz
