#pragma once

#include <cstdint>

#include "core/model/problem.h"

namespace flexvrp {

/// Which rules of the model a worker knows, or a problem uses. Each level includes those below it.
/// The numbers are part of the protocol.
using RuleLevel = std::uint64_t;

inline constexpr RuleLevel first_rules = 0;  ///< Those of release 0.1.0.
inline constexpr RuleLevel day_and_goods_rules = 1;
inline constexpr RuleLevel due_break_rules = 2;
inline constexpr RuleLevel latest_rules = due_break_rules;

/// The lowest level whose workers can read the problem and keep all its rules.
[[nodiscard]] RuleLevel rule_level(const Problem& problem);

}  // namespace flexvrp
