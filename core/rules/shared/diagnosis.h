#pragma once

#include <string>

#include "core/rules/rule.h"
#include "core/rules/shared/route_report.h"
#include "core/schedule/best_times.h"

namespace flexvrp {

/// A route without costs, on which the rules of time impose themselves one by one. Each that leaves
/// no schedule reports that, and is lifted again.
class Diagnosis {
 public:
  Diagnosis(const Problem& source, const CheckedRoute& checked, RouteReport& breaches)
      : problem(source),
        route(checked.route),
        vehicle(checked.vehicle),
        report(breaches),
        terms(checked.terms) {
    terms.loosen();
  }

  [[nodiscard]] bool has_times() const { return !cheapest_times(terms).times.empty(); }
  /// For a schedule without times. The text goes on from "route 1 (van) ".
  [[nodiscard]] std::string why_no_times_fit(const Schedule& schedule) const;

  const Problem& problem;
  const Route& route;
  const Vehicle& vehicle;
  RouteReport& report;
  RouteTerms terms;
  bool keeps_windows = true;
  bool is_hopeless = false;  ///< No times fit even so, and further rules have nothing to add.
};

}  // namespace flexvrp
