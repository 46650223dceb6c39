#include "core/schedule/phrases.h"

#include <fmt/core.h>

#include <cmath>

namespace flexvrp {

std::string time_text(const Problem& problem, double time) {
  if (!problem.clock_times || !std::isfinite(time)) return short_number(time);
  const long long seconds = std::llround(time * 60);
  const std::string clock = fmt::format("{:02}:{:02}", seconds / 3600, seconds / 60 % 60);
  return seconds % 60 == 0 ? clock : fmt::format("{}:{:02}", clock, seconds % 60);
}

std::string dimension_text(std::size_t dimension, std::size_t dimensions) {
  return dimensions > 1 ? fmt::format(" in dimension {}", dimension + 1) : "";
}

}  // namespace flexvrp
