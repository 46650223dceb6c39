// One pass of the DP over a route with pauses. It keeps a function for each position and each
// label, whose functions are called a layer.
#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "core/model/problem.h"
#include "core/schedule/day/route_functions.h"
#include "core/schedule/functions/convolution.h"
#include "core/schedule/functions/thinning.h"
#include "core/schedule/terms/day_terms.h"

namespace flexvrp {

/// What a schedule chooses at one position, and on the leg that starts there.
template <class Value>
struct Choices {
  Value window{};  ///< The segment of the window cost.
  Value gap{};     ///< The segment of the gap cost.
  Value layer{};
  Value pause{};  ///< Which of Labels::pauses; 0 on a leg without any.
};

/// The indices from `first` up to, but without, `last`.
struct ChoiceRange {
  int first = 0;
  int last = std::numeric_limits<int>::max();

  [[nodiscard]] bool contains(int index) const { return first <= index && index < last; }
  template <class Item>
  [[nodiscard]] std::span<const Item> of(std::span<const Item> all) const {
    const std::size_t end = std::min(all.size(), static_cast<std::size_t>(last));
    return all.first(end).subspan(std::min(end, static_cast<std::size_t>(first)));
  }
};

/// One position of a schedule.
struct DayStep {
  double time = 0;
  Choices<int> chosen;
};

/// Which of equally cheap schedules a walk back from the earliest return takes.
enum class Ties : std::uint8_t { latest_start, earliest_start };

/// A pass minimises weight * (the route's functions) + slope * duration + closing(return).
struct PassTerms {
  const RouteFunctions* route = nullptr;
  const DayTerms* day = nullptr;
  std::span<const Choices<ChoiceRange>> allowed;  ///< By position.
  Window departure;
  double longest = infinity;  ///< A label for shorter days cannot begin or end the route.
  double weight = 1;
  double slope = 0;
  PiecewiseView closing;
};

/// Holds scratch space, so that reuse allocates nothing.
class DayPass {
 public:
  explicit DayPass(TimingLimits limits) : convolve_(limits) {}

  /// The least value. It may come out infinite if it is above `ceiling`.
  [[nodiscard]] double run(const PassTerms& terms, double ceiling);
  /// After a run with a finite value, and while its terms last: writes a best schedule, and returns
  /// the plain sum of the route's functions at its times.
  [[nodiscard]] double trace(Ties ties, std::vector<DayStep>& steps) const;
  /// How many the last run held.
  [[nodiscard]] std::size_t pieces() const { return pieces_.count(); }
  void start_route() { convolve_.start_route(); }
  /// A run on this route had too many, so its value may be above the least.
  [[nodiscard]] bool has_thinned() const {
    return pieces_.has_thinned() || convolve_.has_thinned();
  }

 private:
  [[nodiscard]] Piecewise& function(std::size_t position, int layer) {
    return functions_[(position * layers_) + layer];
  }
  [[nodiscard]] const Piecewise& function(std::size_t position, int layer) const {
    return functions_[(position * layers_) + layer];
  }
  [[nodiscard]] PiecewiseView allowed_window_cost(std::size_t position) const;
  [[nodiscard]] PiecewiseView weighted_window_cost(std::size_t position);
  void prepare();
  bool depart(double ceiling);
  bool advance(std::size_t leg, double ceiling);
  [[nodiscard]] PiecewiseView arrive(std::size_t leg, int layer);
  void arrive_paused(std::size_t leg, PiecewiseView before, const Pause& pause);
  void lower_arrival_by(PiecewiseView other);
  double close();
  [[nodiscard]] double step_back(std::size_t leg, Ties ties, std::span<DayStep> steps) const;
  [[nodiscard]] double choose_window(std::size_t position, DayStep& step) const;

  PassTerms terms_;
  int layers_ = 1;
  RoutePieces pieces_;
  DayStep best_return_;
  std::vector<Piecewise> functions_;
  std::vector<Piecewise> gap_costs_;  ///< The allowed segments, with weight and slope.
  std::vector<double> still_to_pay_;  ///< By position: the least that all after it adds.
  Convolver convolve_;
  Piecewise window_cost_;
  Piecewise arrival_;
  Piecewise clipped_;
  Piecewise paused_gap_;
  Piecewise merged_;
};

}  // namespace flexvrp
