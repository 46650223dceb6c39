#include "core/search/tour/exchange_chains.h"

#include <algorithm>
#include <array>

namespace flexvrp {

ExchangeChains::ExchangeChains(const SearchSpace& space, RouteView route, Random& random)
    : legs_(space, route),
      path_(legs_.size()),
      random_(&random),
      negligible_(1e-7 * space.cost_scale),
      walk_(space.parameters.kick_walk),
      is_waiting_(legs_.size()) {
  for (int node = 0; node < legs_.size(); ++node) look_at(node);
}

bool ExchangeChains::descend_a_step() {
  if (waiting_.empty()) return false;
  const int node = waiting_.front();
  waiting_.pop_front();
  is_waiting_[node] = 0;
  if (move_stretch(node) || (legs_.is_symmetric() && chain_from(node))) look_at(node);
  return true;
}

void ExchangeChains::kick(double tolerated) {
  // The legs that leave four nodes of a random walk.

  std::array<int, 4> cuts{};
  int node = random_->below(path_.size());
  for (int& cut : cuts) {
    for (int step = 0; step < walk_; ++step) node = random_->pick(legs_.links(node)).to;
    cut = std::min(path_.position(node), path_.size() - 2);
  }
  std::ranges::sort(cuts);
  if (std::ranges::adjacent_find(cuts) != cuts.end()) return;

  path_.commit();
  change_ = 0;
  for (std::size_t each = 0; each < cuts.size(); ++each) {
    const int from = path_.at(cuts.at(each));
    const int to = path_.at(cuts.at(each) + 1);
    change_ +=
        legs_.cost(from, path_.at(cuts.at((each + 2) % cuts.size()) + 1)) - legs_.cost(from, to);
    look_at(from);
    look_at(to);
  }
  for (std::size_t each = 0; each + 1 < cuts.size(); ++each)
    path_.flip(cuts.at(each) + 1, cuts.at(each + 1));
  path_.flip(cuts.front() + 1, cuts.back());
  while (descend_a_step()) {
  }
  if (change_ > tolerated) path_.undo();
}

std::vector<Node> ExchangeChains::stops() const {
  std::vector<Node> stops;
  for (int position = 1; position + 1 < path_.size(); ++position)
    stops.push_back(legs_.node(path_.at(position)));
  return stops;
}

void ExchangeChains::look_at(int node) {
  if (std::exchange(is_waiting_[node], 1) == 0) waiting_.push_back(node);
}

bool ExchangeChains::chain_from(int first) {
  for (const int side : {1, -1}) {
    const int beside = path_.position(first) + side;
    if (beside < 0 || beside == path_.size()) continue;
    const int loose = path_.at(beside);
    chain_.clear();
    best_gain_ = negligible_;
    best_length_ = 0;
    if (!deepen(first, loose, legs_.cost(first, loose))) continue;
    path_.make_tried(best_length_);
    change_ -= best_gain_;
    for (const Exchange& exchange : std::span(chain_).first(best_length_)) {
      for (const int node : {exchange.loose, exchange.joined, exchange.freed}) look_at(node);
    }
    return true;
  }
  return false;
}

// The leg between `first` and `loose` is out, and `gain` counts it so.
bool ExchangeChains::deepen(int first, int loose, double gain) {
  constexpr std::size_t longest_chain = 15;
  constexpr std::array<std::size_t, 3> breadths{4, 3, 1};
  struct Option {
    double gain = -infinity;
    int joined = 0;
    int freed = 0;
    int joined_at = 0;
  };
  std::array<Option, breadths.front()> options;
  const std::size_t breadth = breadths.at(std::min(chain_.size(), breadths.size() - 1));
  const int first_at = path_.position(first);
  const int loose_at = path_.position(loose);
  const int side = loose_at - first_at;
  for (const auto& [cost, joined] : legs_.links(loose)) {
    if (gain - cost <= best_gain_) break;
    const int joined_at = path_.position(joined);
    const int freed_at = joined_at - side;
    if (joined == first || freed_at == loose_at || freed_at < 0 || freed_at == path_.size())
      continue;
    const int freed = path_.at(freed_at);
    Option option{gain - cost + legs_.cost(joined, freed), joined, freed, joined_at};
    if (option.gain <= options.at(breadth - 1).gain || was_added(joined, freed)) continue;
    for (Option& kept : std::span(options).first(breadth)) {
      if (option.gain > kept.gain) std::swap(option, kept);
    }
  }

  for (const Option& option : std::span(options).first(breadth)) {
    if (option.gain == -infinity) break;
    const auto [low, high] = std::minmax(
        {std::min(first_at, loose_at), std::min(option.joined_at, option.joined_at - side)});
    path_.try_flip(low + 1, high);
    chain_.push_back({loose, option.joined, option.freed});
    if (const double closed = option.gain - legs_.cost(option.freed, first); closed > best_gain_) {
      best_gain_ = closed;
      best_length_ = chain_.size();
    }
    if (chain_.size() < longest_chain) deepen(first, option.freed, option.gain);
    if (best_length_ > 0) return true;
    chain_.pop_back();
    path_.drop_last_tried();
  }
  return false;
}

bool ExchangeChains::was_added(int one, int other) const {
  return std::ranges::any_of(chain_, [&](const Exchange& each) {
    return (each.loose == one && each.joined == other) ||
           (each.loose == other && each.joined == one);
  });
}

// Two stretches that follow each other trade places, which changes three legs.
bool ExchangeChains::move_stretch(int from) {
  const int first = path_.position(from);
  if (first + 1 == path_.size()) return false;
  const int after = path_.at(first + 1);
  const double opened = legs_.cost(from, after);
  for (const auto& [cost, to] : legs_.links(from)) {
    if (cost >= opened) break;
    const int second = path_.position(to) - 1;
    if (second < 0) continue;
    const int middle = path_.at(second);
    const double gain = opened - cost + legs_.cost(middle, to);
    for (const auto& [next_cost, next] : legs_.links(middle)) {
      if (next_cost >= gain) break;
      const int third = path_.position(next) - 1;
      const int ascents =
          (first < second ? 1 : 0) + (second < third ? 1 : 0) + (third < first ? 1 : 0);
      if (third < 0 || ascents != 2) continue;
      const int closing = path_.at(third);
      const double closed =
          gain - next_cost + legs_.cost(closing, next) - legs_.cost(closing, after);
      if (closed <= negligible_) continue;

      std::array cuts{first, second, third};
      std::ranges::sort(cuts);
      path_.flip(cuts[0] + 1, cuts[1]);
      path_.flip(cuts[1] + 1, cuts[2]);
      path_.flip(cuts[0] + 1, cuts[2]);
      change_ -= closed;
      for (const int node : {after, middle, to, closing, next}) look_at(node);
      return true;
    }
  }
  return false;
}

}  // namespace flexvrp
