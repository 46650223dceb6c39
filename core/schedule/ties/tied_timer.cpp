#include "core/schedule/ties/tied_timer.h"

#include <algorithm>
#include <cmath>

#include "core/schedule/functions/leeway.h"

namespace flexvrp {
namespace {

/// Costs that differ by no more are not worth a branch.
double blur_of(double cost) {
  return cost < infinity ? tolerance + (cost_tolerance * std::abs(cost)) : 0;
}

Piecewise pay_up_to(const SpanCost& day, double longest) {
  Piecewise pay{{0, std::min(day.dearer_after, longest), 0, day.wage}};
  if (day.dearer_after < longest) {
    pay.push_back(Segment::through(day.dearer_after, longest, day.dearer_after,
                                   day.pay(day.dearer_after), day.wage + day.surcharge));
  }
  return pay;
}

}  // namespace

TiedTimer::TiedTimer(TimingLimits limits) : untied_(limits) {
  constexpr std::size_t arcs_per_piece = 50;
  constexpr std::size_t most_pieces = 4'000'000;  // About a second.
  most_work_ =
      static_cast<std::ptrdiff_t>(arcs_per_piece * std::min(limits.pieces_in_passes, most_pieces));
}

double TiedTimer::least_cost(const RouteFunctions& route, const DayTerms& day, double ceiling) {
  work_ = most_work_;
  if (route.ties.empty()) return untied_.least_cost(route, day, ceiling);
  return find_times(route, day, Ties::latest_start, ceiling);
}

double TiedTimer::find_times(const RouteFunctions& route, const DayTerms& day, Ties ties,
                             double ceiling) {
  work_ = most_work_;
  floor_ = untied_.find_times(route, day, ties);
  best_steps_ = untied_.steps();
  const auto is_kept = [&](const Tie& tie) {
    return best_steps_[tie.to].time - best_steps_[tie.from].time <= tie.longest + tolerance;
  };
  if (floor_ >= ceiling || std::ranges::all_of(route.ties, is_kept)) return floor_;
  route_ = &route;
  day_ = &day;
  best_cost_ = ceiling;
  steps_.swap(best_steps_);
  best_steps_.clear();
  try_steps();
  for (int label = 0; day.has_pauses() && label <= day.labels.last(); ++label) {
    place_pauses(0, label,
                 first_allowed(route.window_costs.front(), day.labels[label].earliest_departure));
  }
  return best_steps_.empty() ? infinity : best_cost_;
}

bool TiedTimer::is_done() const {
  return work_ < 0 || best_cost_ <= floor_ + blur_of(floor_);
}

/// The route has this label at the start of the leg, which it reaches no earlier than `time`.
void TiedTimer::place_pauses(std::size_t leg, int label, double time) {
  for (; time < infinity && !is_done(); ++leg, --work_) {
    steps_[leg].chosen.layer = label;
    if (leg == route_->gap_costs.size()) {
      if (time <= day_->labels[label].latest_return + slack_at(time)) try_steps();
      return;
    }
    try_pauses_on(leg, label, time);
    time = next_start(leg, time, nullptr);
  }
}

void TiedTimer::try_pauses_on(std::size_t leg, int label, double time) {
  for (int next = label + 1; next <= day_->labels.last(); ++next) {
    for (int way = 0; const Pause& pause : day_->labels.pauses(label, next)) {
      steps_[leg].chosen.pause = way++;
      if (time + route_->services[leg] <= pause.latest_start + slack_at(time))
        place_pauses(leg + 1, next, next_start(leg, time, &pause));
    }
  }
}

double TiedTimer::next_start(std::size_t leg, double time, const Pause* pause) const {
  time += route_->gap_costs[leg].front().from;
  if (pause != nullptr) time = std::max(time + pause->duration, pause->earliest_end);
  return first_allowed(route_->window_costs[leg + 1], time);
}

const Pause* TiedTimer::pause_on(std::size_t leg) const {
  const Choices<int>& chosen = steps_[leg].chosen;
  const int next = steps_[leg + 1].chosen.layer;
  return next > chosen.layer ? &day_->labels.pauses(chosen.layer, next)[chosen.pause] : nullptr;
}

void TiedTimer::try_steps() {
  work_ -= std::ssize(steps_);
  if (write_terms()) branch(0);
}

/// False if one of them allows nothing.
bool TiedTimer::write_terms() {
  const std::size_t legs = route_->gap_costs.size();
  const Label& first = day_->labels[steps_.front().chosen.layer];
  const Label& last = day_->labels[steps_.back().chosen.layer];
  terms_.resize((2 * legs) + 2 + route_->ties.size());
  auto term = terms_.begin();
  const auto add = [&](std::size_t from, std::size_t to) -> Piecewise& {
    term->from = from;
    term->to = to;
    return (term++)->function;
  };
  const double departure = route_->window_costs.front().front().from;
  double earliest = first.earliest_departure;
  for (std::size_t at = 0; at <= legs; ++at) {
    const Pause* pause = at < legs ? pause_on(at) : nullptr;
    double latest = at == legs ? last.latest_return : infinity;
    if (pause != nullptr) latest = pause->latest_start - route_->services[at];
    clip(route_->window_costs[at], std::max(departure, earliest), latest, add(0, at + 1));
    if (at == legs) break;
    Piecewise& gap = add(at + 1, at + 2);
    clip(route_->gap_costs[at], pause != nullptr ? route_->services[at] : 0, infinity, gap);
    if (pause != nullptr) postpone(gap, pause->duration);
    earliest = pause != nullptr ? pause->earliest_end : departure;
  }
  add(1, legs + 1) =
      pay_up_to(*day_, std::min({day_->longest, first.longest_if_first, last.longest_if_last}));
  for (const Tie& tie : route_->ties) add(tie.from + 1, tie.to + 1) = {{0, tie.longest}};
  for (Term& each : terms_) each.allowed = each.function;
  return std::ranges::none_of(terms_, &Piecewise::empty, &Term::function);
}

void TiedTimer::branch(int depth) {
  constexpr int deepest = 2000;
  if (depth > deepest) work_ = -1;
  if (depth > 0 && is_done()) return;
  solver_.clear(steps_.size() + 1);
  for (const Term& term : terms_) {
    solver_.add(term.from, term.to, term.allowed);
    work_ -= std::ssize(term.allowed);
  }
  if (!solver_.solve(work_)) return;
  double bound = 0;
  double cost = 0;
  double widest = 0;
  std::size_t worst = 0;
  for (std::size_t at = 0; at < terms_.size(); ++at) {
    const double difference = solver_.difference(at);
    const double hull = solver_.cost(at);
    const double actual = value(terms_[at].allowed, difference, 2 * slack_at(difference));
    bound += hull;
    cost += actual;
    if (actual - hull <= widest || terms_[at].allowed.size() == 1) continue;
    widest = actual - hull;
    worst = at;
  }
  if (cost < best_cost_ - blur_of(cost)) {
    best_cost_ = cost;
    best_steps_ = steps_;
    for (std::size_t at = 0; at < steps_.size(); ++at) best_steps_[at].time = solver_.time(at + 1);
  }
  if (widest <= blur_of(bound) || bound >= best_cost_ - blur_of(bound)) return;

  const PiecewiseView whole = terms_[worst].allowed;
  const double at = solver_.difference(worst);
  const auto ends_before = [&](const Segment& each) { return each.to < at; };
  const auto cut = static_cast<std::size_t>(std::clamp<std::ptrdiff_t>(
      std::ranges::partition_point(whole, ends_before) - whole.begin(), 1, std::ssize(whole) - 1));
  const bool is_left_nearer = at - whole[cut - 1].to < whole[cut].from - at;
  for (const bool left : {is_left_nearer, !is_left_nearer}) {
    terms_[worst].allowed = left ? whole.first(cut) : whole.subspan(cut);
    branch(depth + 1);
  }
  terms_[worst].allowed = whole;
}

}  // namespace flexvrp
