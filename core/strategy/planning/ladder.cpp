#include "core/strategy/planning/ladder.h"

#include <algorithm>
#include <cmath>

namespace flexvrp {
namespace {

/// Enough for every slot, and whole waves if they outnumber the slots.
int fitted(double wanted, const LadderFacts& facts) {
  constexpr double most = 1e6;
  const int runs = std::max(facts.fewest_runs(), static_cast<int>(std::min(wanted, most)));
  return runs <= facts.slots ? runs : (runs + facts.slots - 1) / facts.slots * facts.slots;
}

/// The runs on each rung.
std::vector<int> rungs_for(const LadderFacts& facts, const Parameters& parameters) {
  const int last = fitted(facts.length / 2 / parameters.longest_run, facts);
  const double shortest =
      facts.needs_coverage ? parameters.fleet_scout_length : parameters.scout_length;
  // More budget goes to more scouts and to longer ones alike.
  const double affordable = parameters.rung_share * facts.length / shortest;
  const double fewest = parameters.rung_ratio * last;
  if (affordable < fewest)
    return {std::max(last, facts.starts > 1 ? fitted(facts.starts, facts) : 1)};
  const int first = fitted(std::max<double>(std::sqrt(affordable * fewest), facts.starts), facts);
  if (first < parameters.rung_ratio * fewest) return {first, last};
  return {first, fitted(std::sqrt(static_cast<double>(first) * last), facts), last};
}

}  // namespace

std::vector<Stage> plan_ladder(const LadderFacts& facts, const Parameters& parameters) {
  const std::vector<int> rungs = rungs_for(facts, parameters);
  std::vector<Stage> stages;
  const double short_polish = parameters.rung_share / 3;
  double left = 1;
  for (std::size_t rung = 0; rung + 1 < rungs.size(); ++rung) {
    stages.push_back({rungs[rung], parameters.rung_share});
    stages.push_back({0, short_polish});
    left -= parameters.rung_share + short_polish;
  }
  const double least_polish = rungs.back() > 1 ? short_polish : 0;
  const double share =
      std::min(parameters.most_polish_share,
               parameters.polish_share + (parameters.polish_share_step * std::log2(facts.slots)));
  const double polish = facts.length >= parameters.polished_length ? left * share : least_polish;
  stages.push_back({rungs.back(), left - polish});
  stages.push_back({0, polish});
  return stages;
}

}  // namespace flexvrp
