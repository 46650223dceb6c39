#include "core/strategy/partition/set_partition.h"

#include <algorithm>
#include <numeric>

#include "core/schedule/functions/tolerance.h"
#include "core/strategy/partition/partition_bound.h"

namespace flexvrp {
namespace {

/// Depth first. It branches on the row that the fewest columns still cover.
class Branching {
 public:
  /// `columns` are in order of reduced cost.
  Branching(const PartitionProblem& problem, const PartitionBound& bound,
            std::span<const int> columns, std::int64_t most_work)
      : problem_(&problem),
        bound_(&bound),
        columns_(columns),
        words_((problem.row_end() + word_bits - 1) / word_bits),
        bits_(columns.size() * words_),
        covered_(problem.row_end()),
        choices_(problem.row_end()),
        lowest_shares_(problem.row_end()),
        idle_(problem.vehicles),
        routes_left_(problem.most_routes),
        best_cost_(problem.cost_to_beat),
        work_left_(most_work) {
    for (std::size_t each = 0; each < columns.size(); ++each) {
      for (const Node row : column(static_cast<int>(each)).rows) {
        bits_[(each * words_) + (row / word_bits)] |= std::uint64_t{1} << (row % word_bits);
      }
    }
  }

  /// Searches among the first `count` columns. False if the work ran out.
  bool search(std::size_t count) {
    open_.resize(std::min(count, columns_.size()));
    std::iota(open_.begin(), open_.end(), 0);
    descend(0, bound_->least, 0, std::ssize(problem_->rows));
    return work_left_ > 0;
  }

  [[nodiscard]] const std::vector<int>& best() const { return best_; }

 private:
  static constexpr std::size_t word_bits = 64;
  static constexpr Node no_row = -1;

  [[nodiscard]] const PartitionProblem::Column& column(int candidate) const {
    return problem_->columns[columns_[candidate]];
  }
  [[nodiscard]] double reduced_cost(int candidate) const {
    return bound_->reduced_costs[columns_[candidate]];
  }
  [[nodiscard]] bool covers(int candidate, Node row) const {
    return ((bits_[(candidate * words_) + (row / word_bits)] >> (row % word_bits)) & 1U) != 0;
  }
  [[nodiscard]] bool overlap(int one, int other) const {
    std::uint64_t common = 0;
    for (std::size_t word = 0; word < words_; ++word) {
      common |= bits_[(one * words_) + word] & bits_[(other * words_) + word];
    }
    return common != 0;
  }

  /// The columns that still fit are those of open_ from `first` on.
  void descend(std::size_t first, double least, double cost, std::ptrdiff_t rows_left) {
    if (rows_left == 0) {
      if (cost + tolerance >= best_cost_) return;
      best_cost_ = cost;
      best_ = path_;
      return;
    }
    const Node row = scarcest_row(first, best_cost_ - least);
    const std::size_t end = open_.size();
    for (std::size_t each = first; row != no_row && each < end && work_left_ > 0; ++each) {
      const int taken = open_[each];
      const double least_after = least + reduced_cost(taken);
      if (least_after >= best_cost_) break;
      if (!covers(taken, row) || !has_vehicle(taken)) continue;
      for (std::size_t other = first; other < end; ++other) {
        if (least_after + reduced_cost(open_[other]) >= best_cost_) break;
        if (!overlap(taken, open_[other])) open_.push_back(open_[other]);
        --work_left_;
      }
      take(taken, 1);
      descend(end, least_after, cost + column(taken).cost,
              rows_left - std::ssize(column(taken).rows));
      take(taken, -1);
      open_.resize(end);
    }
  }

  /// no_row if covering the rest must use up `room` in reduced costs.
  Node scarcest_row(std::size_t first, double room) {
    if (first == open_.size()) return no_row;
    std::ranges::fill(choices_, 0);
    std::ranges::fill(lowest_shares_, infinity);
    for (const int candidate : std::span(open_).subspan(first)) {
      const std::span<const Node> rows = column(candidate).rows;
      const double share = reduced_cost(candidate) / static_cast<double>(rows.size());
      for (const Node row : rows) {
        ++choices_[row];
        lowest_shares_[row] = std::min(lowest_shares_[row], share);
      }
      work_left_ -= std::ssize(rows);
    }
    work_left_ -= 2 * std::ssize(choices_);
    Node scarcest = no_row;
    for (const Node row : problem_->rows) {
      if (covered_[row] != 0) continue;
      room -= lowest_shares_[row];
      if (scarcest == no_row || choices_[row] < choices_[scarcest]) scarcest = row;
    }
    return room > 0 ? scarcest : no_row;
  }

  [[nodiscard]] bool has_vehicle(int candidate) const {
    const int vehicle = column(candidate).vehicle;
    return vehicle == PartitionProblem::no_vehicle || (routes_left_ > 0 && idle_[vehicle] > 0);
  }

  /// With `sign` -1, puts the column back.
  void take(int candidate, int sign) {
    for (const Node row : column(candidate).rows) covered_[row] += sign;
    if (const int vehicle = column(candidate).vehicle; vehicle != PartitionProblem::no_vehicle) {
      idle_[vehicle] -= sign;
      routes_left_ -= sign;
    }
    if (sign > 0) {
      path_.push_back(columns_[candidate]);
    } else {
      path_.pop_back();
    }
  }

  const PartitionProblem* problem_;
  const PartitionBound* bound_;
  std::span<const int> columns_;  ///< A candidate is an index into this.
  std::size_t words_;
  std::vector<std::uint64_t> bits_;  ///< By candidate: its rows.
  std::vector<int> open_;            ///< A stack of lists of candidates, one for each depth.
  std::vector<int> covered_;         ///< By row, as the next two.
  std::vector<int> choices_;
  std::vector<double> lowest_shares_;
  std::vector<int> idle_;
  int routes_left_;
  std::vector<int> path_;
  std::vector<int> best_;
  double best_cost_;
  std::int64_t work_left_;
};

bool covers_every_row(const PartitionProblem& problem) {
  std::vector<char> covered(problem.row_end());
  for (const PartitionProblem::Column& column : problem.columns) {
    for (const Node row : column.rows) covered[row] = 1;
  }
  return std::ranges::all_of(problem.rows, [&](Node row) { return covered[row] != 0; });
}

}  // namespace

Partition partition(const PartitionProblem& problem, std::size_t most_columns,
                    std::int64_t most_work) {
  if (!covers_every_row(problem)) return {};
  const PartitionBound bound = bound_partitions(problem);
  std::vector<int> columns(problem.columns.size());
  std::iota(columns.begin(), columns.end(), 0);
  std::ranges::sort(columns, {},
                    [&](int each) { return std::pair(bound.reduced_costs[each], each); });
  columns.resize(std::min(columns.size(), most_columns));

  // A small set is searched to the end and often holds the answer, so the set grows by steps.
  Branching branching(problem, bound, columns, most_work);
  std::size_t count = 2 * problem.rows.size();
  while (branching.search(count) && count < columns.size()) count += count / 2;
  Partition found{.chosen = branching.best()};
  std::ranges::sort(columns);
  found.promising = std::move(columns);
  return found;
}

}  // namespace flexvrp
