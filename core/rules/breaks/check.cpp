#include <fmt/core.h>

#include "core/model/limits.h"
#include "core/rules/breaks/breaks.h"
#include "core/rules/shared/diagnosis.h"
#include "core/rules/shared/phrases.h"
#include "core/rules/shared/shortcut.h"

namespace flexvrp {
namespace {

std::string break_text(const Problem& problem, const Vehicle& vehicle, const Break& pause) {
  std::string text = "which lasts " + short_number(pause.duration);
  for (const Window& window : pause.windows) {
    text += &window == pause.windows.data() ? " and starts " : " or ";
    text += (window.open == window.close ? "at " : "from ") + time_text(problem, window.open);
    if (window.open < window.close && window.close < infinity) {
      text += " to " + time_text(problem, window.close);
    }
  }
  const double due = longest_day_without(pause, vehicle);
  if (pause.always || due == 0 || due >= limits::magnitude) return text;
  return fmt::format("{}; only a day of at most {} may go without it", text, short_number(due));
}

}  // namespace

std::optional<std::string> BreaksRule::impose(const Vehicle& vehicle, RouteTerms& terms) const {
  Vehicle kept{.shift = {.open = vehicle.shift.open}};
  for (const Break& each : vehicle.breaks) {
    kept.breaks.push_back(each);
    shape_day(kept, terms.leeway, terms.day);
    if (!cheapest_times(terms).times.empty()) continue;
    terms.day.labels = Labels(0);
    return fmt::format("break {}, {}", kept.breaks.size(), break_text(problem(), vehicle, each));
  }
  return std::nullopt;
}

void BreaksRule::diagnose(Diagnosis& diagnosis) const {
  if (const auto missed = impose(diagnosis.vehicle, diagnosis.terms)) {
    diagnosis.report.add("breaks", "cannot keep its times and take {}", *missed);
  }
}

Reason BreaksRule::rule_out(Shortcut& shortcut) const {
  const auto missed =
      shortcut.may_return() ? impose(shortcut.vehicle, shortcut.terms) : std::nullopt;
  return missed ? Reason("no time is left for " + *missed) : std::nullopt;
}

std::vector<std::string_view> BreaksRule::cited() const {
  return {"breaks"};
}

}  // namespace flexvrp
