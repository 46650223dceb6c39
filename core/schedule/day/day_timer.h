#pragma once

#include <optional>
#include <vector>

#include "core/schedule/day/day_pass.h"
#include "core/schedule/day/route_functions.h"
#include "core/schedule/functions/piecewise.h"
#include "core/schedule/terms/day_terms.h"

namespace flexvrp {

/// Times a whole route exactly, with its pauses and the cost of its span. An object holds
/// scratch space and serves one thread.
///
/// A surcharge and the longest duration tie the return to the departure, which a DP along the route
/// cannot see. So a pass measures the day from a `clock_in` of its own choice, and pays a price for
/// each unit that this lies after the departure. Any price gives a lower bound. At the best price a
/// short and a long schedule tie; where the costs are convex between them, their mix is optimal,
/// and otherwise the search branches.
///
/// Only a short day may begin or end in some labels. So the route is timed once for each such
/// length, with that as its longest duration, and once for a day of any length.
class DayTimer {
 public:
  explicit DayTimer(TimingLimits limits = {}) : limits_(limits), pass_(limits) {}

  /// The least sum of the functions and the day's pay, or infinity if no times fit. A value that is
  /// not below `ceiling` may come out wrong, but stays so.
  [[nodiscard]] double least_cost(const RouteFunctions& route, const DayTerms& day, double ceiling);
  /// The same without a ceiling. If it is finite, `steps()` has the schedule.
  [[nodiscard]] double find_times(const RouteFunctions& route, const DayTerms& day, Ties ties);

  [[nodiscard]] const std::vector<DayStep>& steps() const { return best_steps_; }
  /// Of the last call.
  [[nodiscard]] std::size_t passes() const { return passes_; }
  /// False if the last call reached a limit. Its value is then that of the best times it found.
  [[nodiscard]] bool is_exact() const { return is_exact_; }

 private:
  /// A schedule that a pass found.
  struct Trial {
    std::vector<DayStep> steps;
    double cost = 0;     ///< With the surcharge that its clock-in gives.
    double overrun = 0;  ///< Clock-in less departure.

    [[nodiscard]] double at(double price) const { return cost + (price * overrun); }
  };
  /// Two sets of schedules: those whose choice is below `at`, and the rest.
  struct Split {
    ChoiceRange* range = nullptr;
    int at = 0;
    bool long_is_below = false;
  };

  void start(const RouteFunctions& route, const DayTerms& day, double ceiling);
  [[nodiscard]] double time_days(bool needs_steps);
  [[nodiscard]] double least_work() const;
  [[nodiscard]] double time_day(double longest, bool needs_steps);
  [[nodiscard]] bool has_given_up() const;
  void explore(double price, int depth);
  [[nodiscard]] std::optional<Window> possible_departures() const;
  [[nodiscard]] std::optional<double> best_price(Window departures, double price);
  [[nodiscard]] double run_pass(Window departures, double price);
  bool try_price(Window departures, double price);
  [[nodiscard]] double clock_in(Window departures, double price) const;
  [[nodiscard]] bool differ_in_gap_runs() const;
  [[nodiscard]] std::optional<Split> find_split();
  [[nodiscard]] std::optional<Split> split_at(std::size_t position);
  void keep_mix(double long_share, double cost);
  [[nodiscard]] bool can_improve(double bound) const;

  TimingLimits limits_;
  const RouteFunctions* route_ = nullptr;
  const DayTerms* day_ = nullptr;
  Ties ties_ = Ties::latest_start;
  // Of the length of day at hand.
  double longest_ = infinity;
  double usual_ = infinity;  ///< Up to this duration, wages are all that it costs.
  double surcharge_ = 0;
  std::size_t passes_before_ = 0;
  std::size_t pieces_ = 0;
  std::optional<double> likely_departure_;
  bool has_fitted_ = false;  ///< Some trial was short enough.

  std::vector<Choices<ChoiceRange>> allowed_;
  Window departures_;
  double best_cost_ = infinity;  ///< The ceiling, until a schedule is below it.
  std::vector<DayStep> best_steps_;
  std::size_t passes_ = 0;
  bool is_exact_ = true;
  Trial trial_;
  Trial short_;
  Trial long_;
  DayPass pass_;
  Convolver convolve_;
  Piecewise day_cost_;
};

}  // namespace flexvrp
