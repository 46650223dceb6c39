#pragma once

#include <string>

#include "core/model/problem.h"

namespace flexvrp {

/// A number for a sentence: at most two decimals, or three digits if it is tiny.
[[nodiscard]] std::string amount_text(double amount);
/// A point in time for a sentence, as a clock time if the input had those.
[[nodiscard]] std::string time_text(const Problem& problem, double time);
/// " in dimension 2" if the problem has several, and otherwise nothing.
[[nodiscard]] std::string dimension_text(std::size_t dimension, std::size_t dimensions);

}  // namespace flexvrp
