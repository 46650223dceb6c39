#include "core/schedule/phrases.h"

#include <fmt/core.h>

#include <cmath>

namespace flexvrp {

std::string amount_text(double amount) {
  if (amount != 0 && std::abs(amount) < 1) return fmt::format("{:.3g}", amount);
  return fmt::format("{}", std::round(amount * 100) / 100);
}

std::string time_text(const Problem& problem, double time) {
  if (!problem.clock_times || !std::isfinite(time)) return amount_text(time);
  const long long seconds = std::llround(time * 60);
  const std::string clock = fmt::format("{:02}:{:02}", seconds / 3600, seconds / 60 % 60);
  return seconds % 60 == 0 ? clock : fmt::format("{}:{:02}", clock, seconds % 60);
}

std::string dimension_text(std::size_t dimension, std::size_t dimensions) {
  return dimensions > 1 ? fmt::format(" in dimension {}", dimension + 1) : "";
}

}  // namespace flexvrp
