#pragma once

#include <cstddef>

/// The most that an input may hold. A test keeps docs/limits.md in step with these.
namespace flexvrp::limits {

// Files.
inline constexpr std::size_t file_bytes = 1'073'741'824;
inline constexpr std::size_t line_bytes = 16'777'216;  ///< Of a spreadsheet or a Solomon file.
inline constexpr std::size_t table_columns = 20'000;
inline constexpr std::size_t json_depth = 32;
inline constexpr std::size_t json_items = 2'000'000;    ///< Of one list or object.
inline constexpr std::size_t json_values = 20'000'000;  ///< Outside matrices.

// Problems.
inline constexpr std::size_t stops = 100'000;
inline constexpr std::size_t depots = 1'000;
inline constexpr std::size_t vehicle_types = 10'000;
inline constexpr std::size_t vehicles = 1'000'000;  ///< Of one type.
inline constexpr std::size_t matrix_rows = 12'000;
inline constexpr std::size_t legs = 2'000'000;  ///< With a cost function of their own.
inline constexpr std::size_t load_dimensions = 32;
inline constexpr std::size_t pieces = 1'000;  ///< Of one cost function; also windows of one stop.
inline constexpr std::size_t hurry_tiers = 100;
inline constexpr std::size_t skills = 1'000;    ///< Of one stop or vehicle.
inline constexpr std::size_t kinds = 1'000;     ///< Different ones, in all of `apart`.
inline constexpr std::size_t id_bytes = 1'000;  ///< Also of a name or a skill.
inline constexpr std::size_t profiles = 32;
inline constexpr std::size_t breaks = 8;          ///< Of one vehicle.
inline constexpr std::size_t break_windows = 16;  ///< Of one break.
inline constexpr std::size_t priority = 1'000'000;
inline constexpr std::size_t parts = 1'000'000;         ///< Of one split stop.
inline constexpr std::size_t split_trips = 500;         ///< That one split stop needs at least.
inline constexpr std::size_t split_visits = 1'000'000;  ///< That all split stops may get.
inline constexpr std::size_t group_stops = 1'000;       ///< Of one relation, or of alternatives.
inline constexpr std::size_t related_stops = 200'000;   ///< In all relations together.
inline constexpr std::size_t usual_vehicles = 1'000;    ///< Of one stop.
/// A speed factor lies between this and its inverse.
inline constexpr std::size_t speed_factor = 1'000;
/// Doubles still count in ones here, and no sum of such numbers overflows.
inline constexpr double magnitude = 1e15;

// Plans that are given.
inline constexpr std::size_t routes = 200'000;
inline constexpr std::size_t visits = 200'000;

// The DP of one route. Pieces add up along a route, but only tolls make them multiply.
inline constexpr std::size_t pieces_after_toll = 20'000;
inline constexpr std::size_t pieces_at_stop = 200'000;
inline constexpr std::size_t pieces_on_route = 50'000'000;
/// Passes of the DP over one route whose duration has a limit or overtime. Convex costs need a few.
inline constexpr std::size_t passes_on_route = 20'000;

// Searches.
inline constexpr std::size_t seconds = 31'536'000;
inline constexpr std::size_t iterations = 1'000'000'000'000'000;
inline constexpr std::size_t threads = 4'096;
inline constexpr std::size_t starts = 100'000;

// Batches.
inline constexpr std::size_t seeds = 1'000;
inline constexpr std::size_t list_rows = 50'000;  ///< Also of a table of best-known costs.

}  // namespace flexvrp::limits
