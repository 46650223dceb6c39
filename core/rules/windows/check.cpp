#include <algorithm>

#include "core/rules/shared/diagnosis.h"
#include "core/rules/shared/shortcut.h"
#include "core/rules/windows/windows.h"

namespace flexvrp {

void WindowsRule::diagnose(Diagnosis& diagnosis) const {
  RouteTerms& terms = diagnosis.terms;
  const Schedule schedule = cheapest_times(terms);
  if (!schedule.times.empty()) return;
  if (schedule.blocked_at == 0 || terms.legs[schedule.blocked_at - 1].has_road()) {
    diagnosis.report.add("time", "{}", diagnosis.why_no_times_fit(schedule));
  }
  std::fill(terms.window_costs.begin() + 1, terms.window_costs.end(),
            Piecewise{{-terms.origin, infinity}});
  diagnosis.keeps_windows = false;
  diagnosis.is_hopeless = !diagnosis.has_times();
}

Reason WindowsRule::rule_out(Shortcut& shortcut) const {
  return shortcut.too_late();
}

}  // namespace flexvrp
