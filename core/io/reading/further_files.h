#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <string_view>

#include "core/io/reading/draft.h"

namespace flexvrp {

/// What a table holds.
enum class Role : std::uint8_t { orders, fleet, distances, times };

/// Gives a further file's text to `read`, and puts the file's name on its errors and notes.
/// Of a workbook that is the sheet for the role, or the one after a "#" in its name, as CSV.
void read_further_file(const std::filesystem::path& file, Role role, Draft& draft,
                       const std::function<void(std::string_view)>& read);

}  // namespace flexvrp
