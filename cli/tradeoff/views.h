// What `tradeoff` writes. There is at least one scenario, and the first is the hard one.
#pragma once

#include <span>
#include <string>

#include "cli/tradeoff/scenario.h"

namespace flexvrp::cli {

[[nodiscard]] std::string tradeoff_text(std::span<const Scenario> scenarios);
[[nodiscard]] std::string tradeoff_csv(std::span<const Scenario> scenarios);
[[nodiscard]] std::string tradeoff_json(std::span<const Scenario> scenarios);
[[nodiscard]] std::string tradeoff_page(std::span<const Scenario> scenarios);

}  // namespace flexvrp::cli
