#pragma once

#include <string>
#include <string_view>

#include "common/summary/summary.h"

namespace flexvrp {

/// What a file with this extension holds: .txt, .json, .csv, .xlsx or .html. Throws InputError for
/// any other.
[[nodiscard]] std::string summary_as(std::string_view extension, const Summary& summary);
void check_summary_extension(std::string_view extension);

}  // namespace flexvrp
