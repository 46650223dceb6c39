#pragma once

#include <cstddef>
#include <string_view>

#include "core/io/text/strings.h"

namespace flexvrp {

/// The version of our problem and plan files.
inline constexpr int format_version = 1;

/// What files call the values of the model's enumerations, in the order of those values.
inline constexpr std::string_view leg_part_names = "leg drive service";
inline constexpr std::string_view rounding_names = "none dimacs nearest";
inline constexpr std::string_view objective_names = "cost fleet";
inline constexpr std::string_view relation_order_names = "any listed direct";
inline constexpr std::string_view route_end_names = "first last";
inline constexpr std::string_view balance_of_names = "work stops distance load";
inline constexpr std::string_view balance_over_names = "used all";

template <class Enumeration>
[[nodiscard]] std::string_view name_of(Enumeration value, std::string_view names) {
  return split(names).at(static_cast<std::size_t>(value));
}

}  // namespace flexvrp
