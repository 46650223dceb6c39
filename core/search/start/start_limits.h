// What a start keeps: the demands, the relaxed windows, the longest route and day, and the rules
// that add up along a path.
#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <vector>

#include "core/search/compiled_problem.h"

namespace flexvrp {

/// When a run of stops can start without being late, and how long it then takes at least.
struct TimeSpan {
  double earliest = 0;
  double latest = 0;
  double duration = 0;

  explicit TimeSpan(const RelaxedPlace& place)
      : earliest(place.open), latest(place.close), duration(place.service) {}

  /// Nothing if `next` would be late.
  [[nodiscard]] std::optional<TimeSpan> then(double drive, const TimeSpan& next) const {
    const double gap = duration + drive;
    if (earliest + gap > next.latest) return std::nullopt;
    TimeSpan joined = *this;
    joined.latest = std::min(latest, next.latest - gap);
    joined.earliest = std::min(std::max(earliest, next.earliest - gap), joined.latest);
    const double waiting = next.earliest > latest + gap ? next.earliest - (latest + gap) : 0;
    joined.duration = gap + waiting + next.duration;
    return joined;
  }
};

/// Stops in a row, without the drives from and to the depot.
struct Chain {
  Node first;
  Node last;

  double length;
  TimeSpan span;
};

[[nodiscard]] bool fits_day(const CompiledProblem& problem, int type, const Chain& chain);

/// The longest duration that leaves time for every pause.
[[nodiscard]] double longest_work(const CompiledVehicle& vehicle);

/// Holds scratch space.
class StartRules {
 public:
  explicit StartRules(const CompiledProblem& problem)
      : problem_(&problem), marks_(problem.node_count()) {}

  /// If not, they allow any route.
  [[nodiscard]] bool exist() const { return !problem_->rules.empty(); }
  /// For a route of these stops.
  [[nodiscard]] bool allow(int type, std::span<const Node> stops);

 private:
  const CompiledProblem* problem_;
  NodeMarks marks_;
  std::vector<Node> nodes_;
};

inline constexpr int no_vehicle = -1;

/// The nearest vehicle type that can serve the stop alone, and of those the largest.
[[nodiscard]] int home_vehicle(const CompiledProblem& problem, StartRules& rules, Node stop);

}  // namespace flexvrp
