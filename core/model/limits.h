#pragma once

#include <cstddef>

/// The most that an input may hold. Past one of these it is refused before memory is spent on it.
namespace flexvrp::limits {

inline constexpr std::size_t file_bytes = std::size_t{1} << 30U;
inline constexpr std::size_t stops = 100'000;
inline constexpr std::size_t depots = 1'000;
inline constexpr std::size_t vehicle_types = 10'000;
inline constexpr std::size_t vehicles = 1'000'000;  ///< Of one type.
inline constexpr std::size_t matrix_rows = 12'000;
inline constexpr std::size_t load_dimensions = 32;
inline constexpr std::size_t pieces = 1'000;  ///< Of one cost function; also windows of one stop.
inline constexpr std::size_t hurry_tiers = 100;
inline constexpr std::size_t skills = 1'000;  ///< Of one stop or vehicle.
inline constexpr std::size_t id_bytes = 1'000;
inline constexpr std::size_t json_depth = 32;
inline constexpr std::size_t json_values = 5'000'000;  ///< Outside matrices.
inline constexpr std::size_t table_columns = 20'000;

/// Doubles still count in ones here, and no sum of such numbers overflows.
inline constexpr double magnitude = 1e15;

}  // namespace flexvrp::limits
