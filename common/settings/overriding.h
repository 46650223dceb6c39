#pragma once

#include <string>

#include "common/flags/options.h"

namespace flexvrp {

/// Whether a typed value takes the place of one from a settings file. Those of a repeatable option
/// add up, unless both say something about the same column, sheet or profile.
[[nodiscard]] bool overrides(const Option& option, const std::string& typed,
                             const std::string& saved);

/// Whether two values of --column name one column.
[[nodiscard]] bool is_same_column(const std::string& one, const std::string& other);

}  // namespace flexvrp
