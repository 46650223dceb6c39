#include "core/schedule/functions/piecewise.h"

#include <algorithm>
#include <cmath>

#include "core/schedule/functions/overlaps.h"
#include "core/schedule/functions/tolerance.h"

namespace flexvrp {
namespace {

constexpr double relative_rounding = 1e-14;

bool is_point(const Segment& segment) {
  return segment.to - segment.from <= tolerance;
}

bool meet(const Segment& left, const Segment& right) {
  const double slack = cost_tolerance + (relative_rounding * std::abs(left.intercept));
  return std::abs(left.at(left.to) - right.at(right.from)) <= slack;
}

Segment cut(Segment segment, double from, double to) {
  segment.from = from;
  segment.to = to;
  return segment;
}

void append_lower_line(const Segment& first, const Segment& second, double from, double to,
                       Piecewise& out) {
  // Slopes that differ only by rounding would cross at some absurd time.
  if (std::abs(first.slope - second.slope) <= relative_rounding * std::abs(first.slope)) {
    append(out, cut(first.intercept <= second.intercept ? first : second, from, to));
    return;
  }
  const Segment& steep = first.slope > second.slope ? first : second;
  const Segment& shallow = first.slope > second.slope ? second : first;
  const double crossing = (shallow.intercept - steep.intercept) / (steep.slope - shallow.slope);
  if (crossing > from) append(out, cut(steep, from, std::min(crossing, to)));
  if (crossing < to) append(out, cut(shallow, std::max(crossing, from), to));
}

/// Walks a function's segments, the current one of which can be eaten from the left.
class Cursor {
 public:
  explicit Cursor(PiecewiseView function) : rest_(function) { advance(); }

  void advance() {
    done = rest_.empty();
    if (done) return;
    current = rest_.front();
    rest_ = rest_.subspan(1);
  }

  Segment current;
  bool done = false;

 private:
  PiecewiseView rest_;
};

/// Calls `visit` with the sum of each two segments that overlap or nearly touch, while it returns
/// true. With `Mirror`, the second function is its mirror image.
template <bool Mirror = false, class Visitor>
void for_each_sum(PiecewiseView first, PiecewiseView second, Visitor visit) {
  Overlaps<Mirror> overlaps(second);
  for (const Segment& segment : first) {
    if (!overlaps.for_each_sum(segment, visit)) return;
  }
}

}  // namespace

void append_at_joint(Piecewise& function, Segment segment) {
  while (!function.empty() && segment.from <= function.back().to + tolerance) {
    Segment& last = function.back();
    if (last.to == infinity) return;
    segment.from = std::max(segment.from, last.to);
    segment.to = std::max(segment.to, segment.from);
    const double step = segment.at(segment.from) - last.at(last.to);
    if (is_point(segment) && step >= -cost_tolerance) return;
    if (is_point(last) && step <= cost_tolerance) {
      segment.from = last.from;
      function.pop_back();
      continue;
    }
    if (std::abs(segment.slope - last.slope) <= cost_tolerance * std::abs(last.slope) &&
        meet(last, segment)) {
      last.to = segment.to;
      return;
    }
    break;
  }
  function.push_back(segment);
}

void append_lower_envelope(PiecewiseView first, PiecewiseView second, Piecewise& out) {
  Cursor a(first);
  Cursor b(second);
  while (!a.done && !b.done) {
    const bool a_leads = a.current.from != b.current.from ? a.current.from < b.current.from
                                                          : a.current.to <= b.current.to;
    Cursor& lead = a_leads ? a : b;
    Cursor& other = a_leads ? b : a;
    if (lead.current.to <= other.current.from) {
      append(out, lead.current);
      lead.advance();
    } else if (lead.current.from < other.current.from) {
      append(out, cut(lead.current, lead.current.from, other.current.from));
      lead.current.from = other.current.from;
    } else {
      append_lower_line(lead.current, other.current, lead.current.from, lead.current.to, out);
      other.current.from = lead.current.to;
      if (other.current.from == other.current.to) other.advance();
      lead.advance();
    }
  }
  for (Cursor& rest = a.done ? b : a; !rest.done; rest.advance()) append(out, rest.current);
}

Piecewise lower_envelope(std::span<const Segment> segments) {
  if (segments.size() <= 1) return {segments.begin(), segments.end()};
  const std::size_t half = segments.size() / 2;
  Piecewise envelope;
  append_lower_envelope(lower_envelope(segments.first(half)),
                        lower_envelope(segments.subspan(half)), envelope);
  return envelope;
}

void add(PiecewiseView first, PiecewiseView second, double ceiling, Piecewise& out) {
  out.clear();
  for_each_sum(first, second, [&](const Segment& sum) {
    if (sum.least() <= ceiling) append(out, sum);
    return true;
  });
}

void add_new_lows(PiecewiseView first, PiecewiseView second, double ceiling, Piecewise& out) {
  out.clear();
  const double floor = least(first) + cost_tolerance;
  for_each_sum(first, second, [&](const Segment& sum) {
    if (sum.least() > ceiling) return true;
    append(out, sum);
    ceiling = sum.least() - cost_tolerance;
    return sum.least() > floor;
  });
}

void clip(PiecewiseView function, double from, double to, Piecewise& out) {
  out.clear();
  if (from > to + tolerance || from == infinity || to == -infinity) return;
  from = std::min(from, to);
  for (const Segment& segment : function) {
    if (segment.from > to + tolerance) break;
    if (segment.to < from - tolerance) continue;
    append(out, cut(segment, std::clamp(segment.from, from, to), std::clamp(segment.to, from, to)));
  }
}

double least_of_mirrored_sum(PiecewiseView first, PiecewiseView second) {
  double best = infinity;
  for_each_sum<true>(first, second, [&](const Segment& sum) {
    best = std::min(best, sum.least());
    return true;
  });
  return best;
}

Piecewise mirrored(PiecewiseView function) {
  Piecewise image(function.size());
  std::ranges::transform(function, image.rbegin(),
                         [](const Segment& segment) { return mirrored(segment); });
  return image;
}

Piecewise scaled(Piecewise function, double weight, double slope, double constant) {
  for (Segment& segment : function) {
    segment.intercept = (weight * segment.intercept) + constant;
    segment.slope = (weight * segment.slope) + slope;
  }
  return function;
}

void postpone(Piecewise& function, double delay) {
  for (Segment& segment : function) {
    segment.from += delay;
    segment.to += delay;
    segment.intercept -= segment.slope * delay;
  }
}

Piecewise to_piecewise(const CostFunction& function, double origin) {
  std::vector<Segment> segments;
  for (const Piece& piece : function) {
    if (piece.to < std::max(piece.from, 0.0)) continue;
    segments.push_back(Segment::through(std::max(piece.from, 0.0) - origin, piece.to - origin,
                                        piece.from - origin, piece.cost, piece.slope));
  }
  return lower_envelope(segments);
}

double least(PiecewiseView function) {
  double best = infinity;
  for (const Segment& segment : function) best = std::min(best, segment.least());
  return best;
}

double best_argument(PiecewiseView function) {
  const double good_enough = least(function) + cost_tolerance;
  return std::ranges::find_if(
             function, [&](const Segment& segment) { return segment.least() <= good_enough; })
      ->best_argument();
}

double value(PiecewiseView function, double t, double slack) {
  double best = infinity;
  for (const Segment& segment : function) {
    if (segment.from - slack <= t && t <= segment.to + slack) {
      best = std::min(best, segment.at(std::clamp(t, segment.from, segment.to)));
    }
  }
  return best;
}

double first_allowed(PiecewiseView function, double t) {
  const auto next = std::ranges::partition_point(
      function, [t](const Segment& segment) { return segment.to < t - tolerance; });
  return next == function.end() ? infinity : std::clamp(t, next->from, next->to);
}

double last_allowed(PiecewiseView function, double t) {
  const auto after = std::ranges::partition_point(
      function, [t](const Segment& segment) { return segment.from <= t + tolerance; });
  return after == function.begin() ? -infinity : std::clamp(t, after[-1].from, after[-1].to);
}

std::size_t convex_run(PiecewiseView function) {
  for (std::size_t next = 1; next < function.size(); ++next) {
    const Segment& left = function[next - 1];
    const Segment& right = function[next];
    if (right.from - left.to > tolerance || right.slope < left.slope || !meet(left, right)) {
      return next;
    }
  }
  return function.size();
}

}  // namespace flexvrp
