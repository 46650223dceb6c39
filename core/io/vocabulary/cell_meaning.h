#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

// What a whole cell says, by the tables of cell_words.h.

namespace flexvrp {

/// "Off the road" is "offtheroad". Empty for a text that is too long to be in the tables.
[[nodiscard]] std::string cell_word(std::string_view cell);
/// The position of the list that has the cell.
[[nodiscard]] std::optional<std::size_t> list_with(std::span<const std::string_view> lists,
                                                   std::string_view cell);

[[nodiscard]] std::optional<bool> yes_or_no(std::string_view cell);
/// For a state such as "available" or "cancelled".
[[nodiscard]] std::optional<bool> is_on_duty(std::string_view cell);
/// For "low", "high" and the like. An empty cell and "no" are normal, and "yes" is high.
[[nodiscard]] std::optional<int> priority_of_word(std::string_view cell);

}  // namespace flexvrp
