#include "core/schedule/day/day_timer.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/model/limits.h"

namespace flexvrp {
namespace {

/// Stands for a price so high that only the overrun counts.
constexpr double any_price = infinity;
/// At least one in so many levels of the search splits a choice, and not the departures.
constexpr int levels_per_choice = 4;
/// What a pass takes besides its pieces.
constexpr std::size_t pieces_per_pass = 64;
/// However long the route, it gets the passes that convex costs need.
constexpr std::size_t sure_passes = 16;
/// No price, the surcharge and any price: these find times that fit, if there are any to mix.
constexpr std::size_t passes_to_fit = 3;
constexpr double least_departure_split = 1000 * tolerance;

double rounding_of(double cost) {
  constexpr double relative_rounding = 1e-12;
  return cost < infinity ? cost_tolerance + (relative_rounding * std::abs(cost)) : 0;
}

/// The first index above the lower of the two that a mix of them cannot reach. If there is none,
/// the function is convex from one segment to the other.
std::optional<int> end_of_convex_run(PiecewiseView function, int one, int other) {
  const auto [low, high] = std::minmax(one, other);
  const int end = low + static_cast<int>(convex_run(function.subspan(low, high - low + 1)));
  return end <= high ? std::optional(end) : std::nullopt;
}

}  // namespace

double DayTimer::least_cost(const RouteFunctions& route, const DayTerms& day, double ceiling) {
  start(route, day, ceiling);
  ties_ = Ties::latest_start;
  return time_days(false);
}

double DayTimer::find_times(const RouteFunctions& route, const DayTerms& day, Ties ties) {
  start(route, day, infinity);
  ties_ = ties;
  return time_days(true);
}

void DayTimer::start(const RouteFunctions& route, const DayTerms& day, double ceiling) {
  route_ = &route;
  day_ = &day;
  allowed_.assign(route.window_costs.size(), {});
  departures_ = {-infinity, infinity};
  best_cost_ = ceiling;
  best_steps_.clear();
  passes_ = 0;
  is_exact_ = true;
  pass_.start_route();
}

double DayTimer::time_days(bool needs_steps) {
  double best = infinity;
  for (const double longest : day_->labels.short_days) {
    if (longest >= day_->longest || least_work() > longest + slack_at(longest)) continue;
    best = time_day(longest, needs_steps);
  }
  return std::min(best, time_day(day_->longest, needs_steps));
}

double DayTimer::least_work() const {
  double work = 0;
  for (const PiecewiseView gap_cost : route_->gap_costs) {
    if (!gap_cost.empty()) work += gap_cost.front().from;
  }
  return work;
}

/// Returns the least cost of this day and those before it.
double DayTimer::time_day(double longest, bool needs_steps) {
  longest_ = longest;
  usual_ = std::min(day_->dearer_after, longest);
  surcharge_ = usual_ < longest ? day_->surcharge : 0;
  passes_before_ = passes_;
  pieces_ = 0;
  likely_departure_.reset();
  has_fitted_ = false;
  if (usual_ == infinity && !needs_steps) return run_pass(departures_, 0);
  explore(0, 0);
  if (has_given_up()) {
    is_exact_ = false;
    // From a given departure, one pass finds the best times.
    if (likely_departure_) try_price({*likely_departure_, *likely_departure_}, 0);
  }
  return best_steps_.empty() ? infinity : best_cost_;
}

bool DayTimer::has_given_up() const {
  const std::size_t passes = passes_ - passes_before_;
  const std::size_t work = pieces_ + (passes * pieces_per_pass);
  // Once a pass is thinned out, its bound proves nothing, and only times that fit are sought.
  if (!is_exact_ && passes >= passes_to_fit) return has_fitted_ || work > limits_.pieces_in_passes;
  return passes >= limits::passes_on_route ||
         (passes >= sure_passes && work > limits_.pieces_in_passes);
}

bool DayTimer::can_improve(double bound) const {
  return bound < best_cost_ - rounding_of(best_cost_);
}

/// Finds the best of the schedules that are allowed now. `price` is the first to try.
// NOLINTBEGIN(misc-no-recursion): each level takes passes, which are limited.
void DayTimer::explore(double price, int depth) {
  const std::optional<Window> departures = possible_departures();
  const std::optional<double> best = departures ? best_price(*departures, price) : std::nullopt;
  if (!best) return;
  const double long_share = -short_.overrun / (long_.overrun - short_.overrun);
  const double bound = std::lerp(short_.cost, long_.cost, long_share);
  if (!can_improve(bound)) return;
  const std::optional<Split> split = find_split();
  if (!split) {
    keep_mix(long_share, bound);
    return;
  }
  const auto explore_both = [&](auto& limits, const auto& first, const auto& second) {
    const auto whole = limits;
    for (const auto& part : {first, second}) {
      limits = part;
      if (can_improve(bound) && !has_given_up()) explore(*best, depth + 1);
    }
    limits = whole;
  };
  // Narrow departures settle the choices of all stops at once, but only other splits must end.
  const double middle = std::lerp(short_.steps[0].time, long_.steps[0].time, long_share);
  if (depth % levels_per_choice != levels_per_choice - 1 && !differ_in_gap_runs() &&
      middle > departures->open + least_departure_split &&
      middle < departures->close - least_departure_split) {
    Window early{departures_.open, middle};
    Window late{middle, departures_.close};
    if (long_share <= 0.5) std::swap(early, late);
    explore_both(departures_, early, late);
    return;
  }
  ChoiceRange below{split->range->first, split->at};
  ChoiceRange above{split->at, split->range->last};
  if (split->long_is_below != (long_share > 0.5)) std::swap(below, above);
  explore_both(*split->range, below, above);
}
// NOLINTEND(misc-no-recursion)

/// Ends where a later departure would miss a window. The narrower this is, the better the bounds.
std::optional<Window> DayTimer::possible_departures() const {
  const auto window_cost = [&](std::size_t position) {
    return allowed_[position].window.of(route_->window_costs[position]);
  };
  double latest = last_allowed(window_cost(route_->gap_costs.size()), infinity);
  for (std::size_t leg = route_->gap_costs.size(); leg-- > 0;) {
    const PiecewiseView gap_cost = allowed_[leg].gap.of(route_->gap_costs[leg]);
    if (gap_cost.empty()) return std::nullopt;
    latest = last_allowed(window_cost(leg), latest - gap_cost.front().from);
  }
  const Window both{first_allowed(window_cost(0), departures_.open),
                    std::min(departures_.close, latest)};
  return both.open <= both.close && both.open < infinity ? std::optional(both) : std::nullopt;
}

/// The price at which `short_` and `long_` are both best, found by intersecting tangents. Absent if
/// the allowed schedules are settled without one.
std::optional<double> DayTimer::best_price(Window departures, double price) {
  bool has_short = false;
  bool has_long = false;
  while (!has_given_up() && try_price(departures, price)) {
    if (price == any_price) {
      if (trial_.overrun > 0) return std::nullopt;
    } else if (trial_.overrun == 0 || !can_improve(trial_.at(price))) {
      return std::nullopt;
    }
    if (has_short && has_long) {
      const double tie = std::min(short_.at(price), long_.at(price));
      if (trial_.at(price) >= tie - rounding_of(tie)) return price;
    }
    const bool is_long = trial_.overrun > 0;
    std::swap(trial_, is_long ? long_ : short_);
    (is_long ? has_long : has_short) = true;
    const double highest = longest_ < infinity ? any_price : surcharge_;
    if (has_short && has_long) {
      price =
          std::clamp((short_.cost - long_.cost) / (long_.overrun - short_.overrun), 0.0, highest);
    } else if (has_long) {
      price = price < surcharge_ ? surcharge_ : highest;
    } else {
      price = 0;
    }
  }
  return std::nullopt;
}

/// The lower bound that the price gives.
double DayTimer::run_pass(Window departures, double price) {
  ++passes_;
  const double weight = price == any_price ? 0 : 1;
  const double slope = price == any_price ? 1 : price;
  // The pass pays the price from the departure to the return, and gets it back from the clock-in.
  day_cost_.assign({{0, usual_, 0, -slope}});
  if (usual_ < longest_) {
    day_cost_.push_back(
        Segment::through(usual_, longest_, usual_, -slope * usual_, (weight * surcharge_) - slope));
  }
  const Segment clock_ins{departures.open, departures.close};
  const Segment any_return{-infinity, infinity};
  const double bound =
      pass_.run({.route = route_,
                 .day = day_,
                 .allowed = allowed_,
                 .departure = departures,
                 .longest = longest_,
                 .weight = weight,
                 .slope = (weight * day_->wage) + slope,
                 .closing = usual_ < infinity ? PiecewiseView(convolve_({&clock_ins, 1}, day_cost_))
                                              : PiecewiseView(&any_return, 1)},
                price == any_price ? infinity : best_cost_);
  pieces_ += pass_.pieces();
  is_exact_ = is_exact_ && !pass_.has_thinned();
  return bound;
}

/// Leaves the best schedule at this price in `trial_`, unless there is none of any use.
bool DayTimer::try_price(Window departures, double price) {
  const double bound = run_pass(departures, price);
  if (price == any_price ? bound == infinity : !can_improve(bound)) return false;
  const double functions = pass_.trace(ties_, trial_.steps);
  if (functions == infinity) return false;
  const double departure = trial_.steps.front().time;
  const double duration = trial_.steps.back().time - departure;
  trial_.overrun = clock_in(departures, price) - departure;
  const double slack = slack_at(std::abs(departure) + duration);
  if (std::abs(trial_.overrun) <= slack) trial_.overrun = 0;
  trial_.cost = functions + day_->pay(duration - trial_.overrun) + (day_->wage * trial_.overrun);
  const bool fits = trial_.overrun <= 0 || duration <= longest_ + (slack / 2);
  if (!has_fitted_) likely_departure_ = departure;
  has_fitted_ = has_fitted_ || fits;
  if (const double cost = functions + day_->pay(duration); fits && cost < best_cost_) {
    likely_departure_ = departure;
    best_cost_ = cost;
    best_steps_ = trial_.steps;
  }
  return true;
}

/// Of the clock-ins that are best for the trial's return, the nearest to its departure.
double DayTimer::clock_in(Window departures, double price) const {
  const double longest = price < surcharge_ ? usual_ : longest_;
  const double shortest = price <= surcharge_ ? usual_ : longest_;
  const double return_time = trial_.steps.back().time;
  double time = std::max(trial_.steps.front().time, return_time - longest);
  if (price > 0) time = std::min(time, return_time - shortest);
  return std::clamp(time, departures.open, departures.close);
}

/// A jump in a gap's cost saves as much at any time of day, so narrower departures would not settle
/// it.
bool DayTimer::differ_in_gap_runs() const {
  for (std::size_t leg = 0; leg < route_->gap_costs.size(); ++leg) {
    const int one = long_.steps[leg].chosen.gap;
    if (end_of_convex_run(route_->gap_costs[leg], one, short_.steps[leg].chosen.gap)) return true;
  }
  return false;
}

/// Of the positions whose choices forbid a mix, the one where the two schedules are furthest apart.
std::optional<DayTimer::Split> DayTimer::find_split() {
  std::optional<Split> best;
  double furthest = -1;
  for (std::size_t position = 0; position < allowed_.size(); ++position) {
    const double apart = std::abs(long_.steps[position].time - short_.steps[position].time);
    if (apart <= furthest) continue;
    if (const std::optional<Split> split = split_at(position)) {
      best = split;
      furthest = apart;
    }
  }
  return best;
}

std::optional<DayTimer::Split> DayTimer::split_at(std::size_t position) {
  const Choices<int>& one = long_.steps[position].chosen;
  const Choices<int>& other = short_.steps[position].chosen;
  Choices<ChoiceRange>& allowed = allowed_[position];
  if (auto end = end_of_convex_run(route_->window_costs[position], one.window, other.window)) {
    return Split{&allowed.window, *end, one.window < other.window};
  }
  if (one.layer != other.layer) {
    return Split{&allowed.layer, std::max(one.layer, other.layer), one.layer < other.layer};
  }
  if (position == route_->gap_costs.size()) return std::nullopt;
  if (one.pause != other.pause) {
    return Split{&allowed.pause, std::max(one.pause, other.pause), one.pause < other.pause};
  }
  if (auto end = end_of_convex_run(route_->gap_costs[position], one.gap, other.gap)) {
    return Split{&allowed.gap, *end, one.gap < other.gap};
  }
  return std::nullopt;
}

void DayTimer::keep_mix(double long_share, double cost) {
  best_cost_ = cost;
  best_steps_ = short_.steps;
  for (std::size_t position = 0; position < best_steps_.size(); ++position) {
    double& time = best_steps_[position].time;
    time = std::lerp(time, long_.steps[position].time, long_share);
  }
}

}  // namespace flexvrp
