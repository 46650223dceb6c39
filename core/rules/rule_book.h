// Concurrency: immutable once built.
#pragma once

#include <memory>
#include <vector>

#include "core/rules/rule.h"
#include "core/schedule/terms/route_terms.h"
#include "core/schedule/terms/timing_terms.h"

namespace flexvrp {

/// The rules that a problem has, in the order in which they are checked and explained. The problem
/// must outlive it.
class RuleBook {
 public:
  explicit RuleBook(const Problem& problem);

  [[nodiscard]] const Problem& problem() const { return *problem_; }
  [[nodiscard]] auto begin() const { return rules_.begin(); }
  [[nodiscard]] auto end() const { return rules_.end(); }

  [[nodiscard]] TimingTerms timing_terms() const;
  [[nodiscard]] SearchTerms search_terms(const Nodes& nodes) const;
  [[nodiscard]] RouteTerms terms_of(const Route& route, double leeway_steps = usual_leeway) const;
  [[nodiscard]] DayTerms day_of(const Vehicle& vehicle, TimeLeeway leeway = {}) const;

  /// What the rules say of the routes together.
  void check_plan(const CheckedPlan& plan, std::vector<Violation>& out) const;
  [[nodiscard]] std::vector<Costs> price_plan(const CheckedPlan& plan) const;

  /// The first that a rule gives.
  template <class Question>
  [[nodiscard]] Reason first_reason(Question ask) const {
    for (const auto& rule : rules_) {
      if (Reason reason = ask(*rule)) return reason;
    }
    return std::nullopt;
  }

 private:
  const Problem* problem_;
  std::vector<std::unique_ptr<const Rule>> rules_;
};

}  // namespace flexvrp
