#pragma once

#include <optional>
#include <string>
#include <vector>

#include "common/summary/sources.h"

namespace flexvrp {

/// The figures of one problem over its runs, or of all problems. What is unknown is absent.
struct Figures {
  std::optional<double> runs;
  // Of the best run.
  std::optional<double> cost;
  std::optional<double> vehicles;
  std::optional<double> distance;
  std::optional<double> unserved;
  // Over the runs that have a plan.
  std::optional<double> mean;
  std::optional<double> worst;
  std::optional<double> seconds;
  std::optional<double> iterations;

  std::optional<double> best_known;
  std::optional<double> gap;  ///< In percent, as is the next.
  std::optional<double> mean_gap;
  std::optional<double> change;
};

struct ProblemSummary {
  std::string name;
  JobState state = JobState::done;
  std::string reason;
  Figures figures;
  std::vector<std::vector<CostAtTime>> curves;  ///< One for each run.

  [[nodiscard]] bool is_planned() const { return figures.cost.has_value(); }
  [[nodiscard]] bool leaves_out() const { return figures.unserved.value_or(0) > 0; }
};

struct Summary {
  /// `earlier` may be empty.
  Summary(Results results, const BestKnown& best_known, Results earlier);

  /// 1 if a problem has no plan or has failed, or else 3 if one leaves a required stop out, or 0.
  [[nodiscard]] int exit_status() const;
  /// Those without a plan, then those that leave out the most, then the rest in order.
  [[nodiscard]] std::vector<const ProblemSummary*> worst_first() const;

  std::vector<ProblemSummary> problems;
  /// Sums, but the gaps are means. The change is over the problems that both sides have planned.
  Figures totals;
  int planned = 0;
  int incomplete = 0;  ///< Planned, with a required stop left out.
  int compared = 0;
  double earlier_cost = 0;           ///< Of those that are compared.
  std::vector<std::string> missing;  ///< The earlier side's problems that this one lacks.
  std::vector<std::string> warnings;
  bool has_failure = false;
};

}  // namespace flexvrp
