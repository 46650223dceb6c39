#include "core/schedule/day/day_pass.h"

#include <cmath>

#include "core/schedule/functions/leeway.h"

namespace flexvrp {
namespace {

void write_scaled(PiecewiseView function, double weight, double slope, Piecewise& out) {
  out.clear();
  for (const Segment& each : function) {
    out.push_back({each.from, each.to, weight * each.intercept, (weight * each.slope) + slope});
  }
}

/// Finds the best start of one leg, given its end.
class LegStart {
 public:
  LegStart(PiecewiseView gap_cost, double service, double end, Ties ties)
      : gap_cost_(gap_cost), service_(service), end_(end), slack_(slack_at(end)), ties_(ties) {}

  void try_without_pause(PiecewiseView before, Choices<int> chosen) {
    try_gaps(before, {-infinity, infinity, end_, 0}, chosen);
  }

  void try_block(PiecewiseView before, const Pause& pause, double slope, Choices<int> chosen) {
    if (end_ < pause.earliest_end - slack_) return;
    try_gaps(
        before,
        {service_, pause.latest_start - service_, end_ - pause.duration, slope * pause.duration},
        chosen);
  }

  double cost = infinity;
  double net_gap = 0;
  DayStep step;

 private:
  struct Way {
    double least_gap;
    double latest_start;
    double net_end;
    double cost_of_pause;
  };

  void try_gaps(PiecewiseView before, const Way& way, Choices<int> chosen) {
    for (chosen.gap = 0; chosen.gap < std::ssize(gap_cost_); ++chosen.gap) {
      const Segment& gap = gap_cost_[chosen.gap];
      const double from = way.net_end - gap.to;
      const double to = std::min(way.latest_start, way.net_end - std::max(gap.from, way.least_gap));
      if (to < from - slack_) continue;
      auto segment = std::ranges::partition_point(
          before, [&](const Segment& each) { return each.to < from - slack_; });
      for (; segment != before.end() && segment->from <= to + slack_; ++segment) {
        for (const double bound : {from, to}) {
          const double time = std::clamp(bound, segment->from, segment->to);
          const double length = std::clamp(way.net_end - time, gap.from, gap.to);
          offer(segment->at(time) + gap.at(length) + way.cost_of_pause, length, {time, chosen});
        }
      }
    }
  }

  void offer(double its_cost, double length, const DayStep& other) {
    const bool wins_tie =
        ties_ == Ties::earliest_start ? other.time < step.time : other.time > step.time;
    if (its_cost < cost - cost_tolerance || (wins_tie && its_cost <= cost + cost_tolerance)) {
      cost = std::min(cost, its_cost);
      net_gap = length;
      step = other;
    }
  }

  PiecewiseView gap_cost_;
  double service_;
  double end_;
  double slack_;
  Ties ties_;
};

}  // namespace

double DayPass::run(const PassTerms& terms, double ceiling) {
  terms_ = terms;
  prepare();
  if (still_to_pay_.front() == infinity || !depart(ceiling)) return infinity;
  for (std::size_t leg = 0; leg < terms.route->gap_costs.size(); ++leg) {
    if (!advance(leg, ceiling)) return infinity;
  }
  return close();
}

PiecewiseView DayPass::allowed_window_cost(std::size_t position) const {
  return terms_.allowed[position].window.of(terms_.route->window_costs[position]);
}

PiecewiseView DayPass::weighted_window_cost(std::size_t position) {
  if (terms_.weight == 1) return allowed_window_cost(position);
  write_scaled(allowed_window_cost(position), terms_.weight, 0, window_cost_);
  return window_cost_;
}

void DayPass::prepare() {
  const std::size_t legs = terms_.route->gap_costs.size();
  layers_ = terms_.day->labels.last() + 1;
  pieces_ = {};
  // Never smaller, which would free the functions' buffers.
  functions_.resize(std::max(functions_.size(), (legs + 1) * layers_));
  gap_costs_.resize(std::max(gap_costs_.size(), legs));
  still_to_pay_.resize(legs + 1);
  still_to_pay_[legs] = least(terms_.closing);
  for (std::size_t leg = legs; leg-- > 0;) {
    write_scaled(terms_.allowed[leg].gap.of(terms_.route->gap_costs[leg]), terms_.weight,
                 terms_.slope, gap_costs_[leg]);
    still_to_pay_[leg] =
        still_to_pay_[leg + 1] + least(gap_costs_[leg]) + least(weighted_window_cost(leg + 1));
  }
}

bool DayPass::depart(double ceiling) {
  const PiecewiseView window_cost = weighted_window_cost(0);
  bool any = false;
  for (int layer = 0; layer < layers_; ++layer) {
    Piecewise& departure = function(0, layer);
    departure.clear();
    if (!terms_.allowed[0].layer.contains(layer)) continue;
    if (terms_.day->labels[layer].longest_if_first < terms_.longest) continue;
    clip(window_cost, std::max(terms_.departure.open, terms_.day->labels[layer].earliest_departure),
         terms_.departure.close, departure);
    if (least(departure) > ceiling - still_to_pay_[0]) departure.clear();
    any = any || !departure.empty();
  }
  return any;
}

bool DayPass::advance(std::size_t leg, double ceiling) {
  const PiecewiseView window_cost = weighted_window_cost(leg + 1);
  bool any = false;
  for (int layer = 0; layer < layers_; ++layer) {
    Piecewise& next = function(leg + 1, layer);
    next.clear();
    if (!terms_.allowed[leg + 1].layer.contains(layer)) continue;
    add(arrive(leg, layer), window_cost, ceiling - still_to_pay_[leg + 1], next);
    const double deadline = terms_.day->labels.next_pause_by(layer) + tolerance;
    while (!next.empty() && next.back().from > deadline) next.pop_back();
    pieces_.hold(next);
    any = any || !next.empty();
  }
  return any;
}

PiecewiseView DayPass::arrive(std::size_t leg, int layer) {
  const ChoiceRange pauses = terms_.allowed[leg].pause;
  arrival_.clear();
  for (int earlier = 0; earlier < layer; ++earlier) {
    if (function(leg, earlier).empty()) continue;
    for (const Pause& pause : pauses.of(std::span(terms_.day->labels.pauses(earlier, layer)))) {
      arrive_paused(leg, function(leg, earlier), pause);
    }
  }
  if (!pauses.contains(0) || function(leg, layer).empty()) return arrival_;
  const Piecewise& without_pause = convolve_(function(leg, layer), gap_costs_[leg]);
  if (arrival_.empty()) return without_pause;
  lower_arrival_by(without_pause);
  return arrival_;
}

void DayPass::arrive_paused(std::size_t leg, PiecewiseView before, const Pause& pause) {
  const double service = terms_.route->services[leg];
  clip(before, -infinity, pause.latest_start - service, clipped_);
  if (clipped_.empty()) return;
  for (Segment& segment : clipped_) {
    segment.from += pause.duration;
    segment.to += pause.duration;
    segment.intercept += (terms_.slope - segment.slope) * pause.duration;
  }
  PiecewiseView gap_cost = gap_costs_[leg];
  if (gap_cost.front().from < service) {
    clip(gap_cost, service, infinity, paused_gap_);
    gap_cost = paused_gap_;
  }
  const Piecewise& rested = convolve_(clipped_, gap_cost);
  clip(rested, pause.earliest_end, infinity, clipped_);
  lower_arrival_by(clipped_);
}

void DayPass::lower_arrival_by(PiecewiseView other) {
  merged_.clear();
  append_lower_envelope(arrival_, other, merged_);
  arrival_.swap(merged_);
}

double DayPass::close() {
  double best = infinity;
  for (int layer = 0; layer < layers_; ++layer) {
    if (terms_.day->labels[layer].longest_if_last < terms_.longest) continue;
    clip(function(terms_.route->gap_costs.size(), layer), -infinity,
         terms_.day->labels[layer].latest_return, clipped_);
    add(clipped_, terms_.closing, infinity, merged_);
    if (merged_.empty()) continue;
    const double cost = least(merged_);
    const double time = best_argument(merged_);
    if (cost < best - cost_tolerance ||
        (cost <= best + cost_tolerance && time < best_return_.time - tolerance)) {
      best_return_ = {time, {.layer = layer}};
    }
    best = std::min(best, cost);
  }
  return best;
}

double DayPass::trace(Ties ties, std::vector<DayStep>& steps) const {
  const std::size_t legs = terms_.route->gap_costs.size();
  steps.resize(legs + 1);
  steps[legs] = best_return_;
  double cost = choose_window(legs, steps[legs]);
  for (std::size_t leg = legs; leg-- > 0 && cost < infinity;) {
    cost += step_back(leg, ties, steps);
    cost += choose_window(leg, steps[leg]);
  }
  return cost;
}

/// Returns the leg's gap cost.
double DayPass::step_back(std::size_t leg, Ties ties, std::span<DayStep> steps) const {
  const Choices<ChoiceRange>& allowed = terms_.allowed[leg];
  const int layer = steps[leg + 1].chosen.layer;
  LegStart start(gap_costs_[leg], terms_.route->services[leg], steps[leg + 1].time, ties);
  for (int earlier = 0; earlier < layer; ++earlier) {
    if (function(leg, earlier).empty()) continue;
    int index = allowed.pause.first;
    for (const Pause& pause :
         allowed.pause.of(std::span(terms_.day->labels.pauses(earlier, layer)))) {
      start.try_block(function(leg, earlier), pause, terms_.slope,
                      {.layer = earlier, .pause = index++});
    }
  }
  if (allowed.pause.contains(0)) start.try_without_pause(function(leg, layer), {.layer = layer});
  if (start.cost == infinity) return infinity;
  steps[leg] = start.step;
  steps[leg].chosen.gap += allowed.gap.first;
  return terms_.route->gap_costs[leg][steps[leg].chosen.gap].at(start.net_gap);
}

/// Returns the position's window cost.
double DayPass::choose_window(std::size_t position, DayStep& step) const {
  const double slack = 2 * slack_at(step.time);
  double best = infinity;
  int index = terms_.allowed[position].window.first;
  for (const Segment& segment : allowed_window_cost(position)) {
    if (segment.from > step.time + slack) break;
    const double cost = segment.at(std::clamp(step.time, segment.from, segment.to));
    if (segment.to >= step.time - slack && cost < best) {
      best = cost;
      step.chosen.window = index;
    }
    ++index;
  }
  return best;
}

}  // namespace flexvrp
