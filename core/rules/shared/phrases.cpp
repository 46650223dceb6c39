#include "core/rules/shared/phrases.h"

#include <fmt/core.h>

#include <cmath>

namespace flexvrp {

std::string time_text(const Problem& problem, double time) {
  if (!problem.clock_times || !std::isfinite(time)) return short_number(time);
  const long long seconds = std::llround(time * 60);
  const std::string clock = fmt::format("{:02}:{:02}", seconds / 3600, seconds / 60 % 60);
  return seconds % 60 == 0 ? clock : fmt::format("{}:{:02}", clock, seconds % 60);
}

std::string count_text(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string partner_text(const Problem& problem, const Shipment& shipment, StopIndex stop) {
  const bool is_pickup = stop == shipment.pickup;
  return fmt::format("its {}, stop {}", is_pickup ? "delivery" : "pickup",
                     problem.stop(is_pickup ? shipment.delivery : shipment.pickup).id);
}

}  // namespace flexvrp
