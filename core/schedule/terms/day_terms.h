#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "core/model/cost_function.h"

namespace flexvrp {

/// The cost of the time from a route's departure to its return.
struct SpanCost {
  double wage = 0;
  double dearer_after = infinity;
  double surcharge = 0;  ///< For each unit beyond that, on top of the wage.
  double longest = infinity;

  /// Whatever `longest` says.
  [[nodiscard]] double pay(double duration) const {
    return (wage * duration) + (surcharge * std::max(0.0, duration - dearer_after));
  }
  /// Up to this duration, wages are all that it costs.
  [[nodiscard]] double usual_duration() const { return std::min(dearer_after, longest); }
};

/// Time off on a leg, which leads from one label to a later one. The service before it must end by
/// `latest_start`, and the next one starts no earlier than `earliest_end`.
struct Pause {
  double latest_start = infinity;
  double earliest_end = -infinity;
  double duration = 0;
};

/// A state that a route can be in at a position, and what it takes to begin or end in it.
struct Label {
  double earliest_departure = -infinity;  ///< Infinite if no route begins in it.
  double latest_return = infinity;        ///< Minus infinity if none ends in it.
  double longest_if_first = infinity;     ///< The longest duration of a route that begins in it.
  double longest_if_last = infinity;
};

/// The labels that a route passes through in order. The DP keeps one function for each.
class Labels {
 public:
  explicit Labels(int last = 0)
      : last_(last), labels_(last + 1), pauses_(last > 0 ? (last + 1) * (last + 1) : 0) {}

  /// 0 for a route without pauses.
  [[nodiscard]] int last() const { return last_; }
  [[nodiscard]] const Label& operator[](int label) const { return labels_[label]; }
  [[nodiscard]] Label& operator[](int label) { return labels_[label]; }

  /// The ways from one label to a later one, all of one duration. None is better than another in
  /// both of its times, and the earliest comes first.
  [[nodiscard]] const std::vector<Pause>& pauses(int from, int to) const {
    return pauses_[(from * (last_ + 1)) + to];
  }
  [[nodiscard]] std::vector<Pause>& pauses(int from, int to) {
    return pauses_[(from * (last_ + 1)) + to];
  }
  [[nodiscard]] double paused(int from, int to) const {
    return from < to ? pauses(from, to).front().duration : 0;
  }
  /// The latest start of the pause that leaves a label; infinite if none does.
  [[nodiscard]] double next_pause_by(int label) const {
    return label == last_ ? infinity : pauses(label, label + 1).back().latest_start;
  }

  /// The labels' finite longest durations, each once and in rising order.
  std::vector<double> short_days;

 private:
  int last_;
  std::vector<Label> labels_;
  std::vector<std::vector<Pause>> pauses_;
};

/// What a vehicle's day asks of a route's times, which are measured from an origin.
struct DayTerms : SpanCost {
  Labels labels{0};

  [[nodiscard]] bool has_pauses() const { return labels.last() > 0; }
  /// Without these, the cost of a route's times is a sum over its legs and stops.
  [[nodiscard]] bool spans_route() const { return usual_duration() < infinity || has_pauses(); }
};

}  // namespace flexvrp
