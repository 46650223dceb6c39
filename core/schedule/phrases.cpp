#include "core/schedule/phrases.h"

#include <fmt/core.h>

#include <cmath>

#include "core/model/limits.h"
#include "core/text/printable.h"

namespace flexvrp {

std::string time_text(const Problem& problem, double time) {
  if (!problem.clock_times || !std::isfinite(time)) return short_number(time);
  const long long seconds = std::llround(time * 60);
  const std::string clock = fmt::format("{:02}:{:02}", seconds / 3600, seconds / 60 % 60);
  return seconds % 60 == 0 ? clock : fmt::format("{}:{:02}", clock, seconds % 60);
}

std::string dimension_text(const Problem& problem, std::size_t dimension, std::size_t dimensions) {
  if (dimensions > 1 && dimension < problem.load_names.size()) {
    return " in " + quote(problem.load_names[dimension]);
  }
  return dimensions > 1 ? fmt::format(" in dimension {}", dimension + 1) : "";
}

std::string count_text(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string break_text(const Problem& problem, const Vehicle& vehicle, const Break& rest) {
  std::string text = "which lasts " + short_number(rest.duration);
  for (const Window& window : rest.windows) {
    text += &window == rest.windows.data() ? " and starts " : " or ";
    text += (window.open == window.close ? "at " : "from ") + time_text(problem, window.open);
    if (window.open < window.close && window.close < infinity) {
      text += " to " + time_text(problem, window.close);
    }
  }
  const double due = longest_day_without(rest, vehicle);
  if (rest.always || due == 0 || due >= limits::magnitude) return text;
  return fmt::format("{}; only a day of at most {} may go without it", text, short_number(due));
}

std::string partner_text(const Problem& problem, const Shipment& shipment, StopIndex stop) {
  const bool is_pickup = stop == shipment.pickup;
  return fmt::format("its {}, stop {}", is_pickup ? "delivery" : "pickup",
                     problem.stop(is_pickup ? shipment.delivery : shipment.pickup).id);
}

}  // namespace flexvrp
