#pragma once

#include "core/model/requests.h"
#include "core/rules/rule.h"

namespace flexvrp {

/// Of each list of alternatives, at most one stop is served.
class AlternativesRule final : public Rule {
 public:
  explicit AlternativesRule(const Problem& problem) : Rule(problem), requests_(problem) {}
  [[nodiscard]] static bool applies(const Problem& problem);

  void compile_limits(const Nodes& nodes, SearchTerms& out) const override;
  void check_plan(const CheckedPlan& plan, std::vector<Violation>& out) const override;

 private:
  RequestIndex requests_;
};

}  // namespace flexvrp
