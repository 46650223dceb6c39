#pragma once

#include <string_view>

#include "core/io/sheet/survey.h"
#include "core/io/vocabulary/header.h"

// Whether a column that is not read can hold a rule, by its header and its own cells.

namespace flexvrp {

/// When an order was made and what it costs, or a vehicle's age and servicing.
[[nodiscard]] bool is_bookkeeping(const Header& header, Content content, bool of_fleet);
/// A name, an address, a phone, a reference or a remark.
[[nodiscard]] bool is_description(const Header& header);

/// Why it looks like a rule, as in "holds clock times". Empty if it does not.
[[nodiscard]] std::string_view sign_of_rule(const Header& header, const Survey& survey,
                                            bool of_fleet);

/// Whether it could be the orders' load or a vehicle's capacity for it.
[[nodiscard]] bool could_be_load(const Header& header, const Survey& survey, bool of_fleet);

}  // namespace flexvrp
