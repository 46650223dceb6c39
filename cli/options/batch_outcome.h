#pragma once

#include <functional>
#include <string>

#include "cli/framework/command.h"
#include "cli/options/plan_outputs.h"

namespace flexvrp::cli {

/// What became of each problem's plan. No fault hides the problems after it, and none leaves an
/// earlier run's file unnamed among the new ones.
class BatchOutcome {
 public:
  BatchOutcome(const PlanOutputs& outputs, std::size_t problems)
      : outputs_(&outputs), problems_(problems) {}

  /// `write` writes a plan, and returns whether that is feasible. Logs what it throws.
  void attempt(const std::string& plan_name, const std::function<bool()>& write);
  /// For a problem that has no plan.
  void miss(const std::string& plan_name, std::string_view cause);

  /// For a problem whose file is at fault, in a batch that keeps going.
  void refuse(const std::string& plan_name, const std::string& reason);

  /// Whether an attempt threw.
  [[nodiscard]] bool has_fault() const { return has_failure_ || has_refusal_; }
  /// Prints the totals, and logs how many plans are missing. The status is that of the attempts.
  [[nodiscard]] ExitCode finish() const;

 private:
  void name_old_files(const std::string& plan_name) const;

  const PlanOutputs* outputs_;
  std::size_t problems_;
  std::size_t missing_ = 0;
  bool has_failure_ = false;
  bool has_refusal_ = false;
  bool has_nowhere_to_write_ = false;
  bool all_feasible_ = true;
};

}  // namespace flexvrp::cli
