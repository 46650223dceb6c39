#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "core/io/json/field.h"
#include "core/io/reading/draft.h"
#include "core/io/reading/further_files.h"

// The readers behind read_problem(), one file each. They take decoded text, fill the draft and
// throw InputError as "place: cause".

namespace flexvrp {

void read_json_problem(const Field& root, Draft& draft);

[[nodiscard]] bool looks_like_vroom(const Field& root);
void read_vroom(const Field& root, Draft& draft);

[[nodiscard]] bool looks_like_vrplib(std::string_view text);
void read_vrplib(std::string_view text, Draft& draft);

/// Rows of Solomon's seven numbers, and his block that gives the fleet.
[[nodiscard]] bool has_solomon_rows(std::string_view text);
[[nodiscard]] bool has_solomon_fleet(std::string_view text);
void read_solomon(std::string_view text, Draft& draft);

[[nodiscard]] bool looks_like_li_lim(std::string_view text);
void read_li_lim(std::string_view text, Draft& draft);

[[nodiscard]] bool looks_like_cordeau(std::string_view text);
void read_cordeau(std::string_view text, Draft& draft);

[[nodiscard]] bool looks_like_orders(std::string_view text, const ReadOptions& options);
/// Whether the headers are a fleet's rather than those of orders.
[[nodiscard]] bool looks_like_fleet(std::string_view text, const ReadOptions& options);
/// Adds a spreadsheet's stops. If the draft has no depot, finds that too and adds a vehicle type.
void read_orders(std::string_view text, Draft& draft);
/// Replaces the vehicles by a spreadsheet's.
void read_fleet(std::string_view text, Draft& draft);

enum class Measure : std::uint8_t { distance, time };
/// A CSV matrix or an OSRM table reply, for the depots and stops read so far. It fills the matrix
/// of the measure, and a reply may fill the other too.
void read_matrix_file(const std::filesystem::path& file, Measure measure, Matrix& distance,
                      Matrix& time, Draft& draft);
/// Fills the matrices, in the problem's own units, from `options.roads`.
void fetch_roads(Draft& draft);
[[nodiscard]] Matrix read_csv_matrix(std::string_view text, Draft& draft,
                                     Measure measure = Measure::distance);
/// Throws InputError if the order of a matrix without labels is in doubt.
void require_plain_order(const Draft& draft);

/// Whether anything is delivered to the stop or collected from it.
[[nodiscard]] bool has_demand(const Stop& stop);
/// The same for any stop or shipment.
[[nodiscard]] bool has_loads(const Draft& draft);
/// Adds the one vehicle type of a file that has no list of them, with a vehicle for every stop.
Vehicle& add_default_vehicle(Problem& problem);
/// Says that the fleet has no limit, unless a flag sets one.
void note_no_fleet_size(Draft& draft);
/// Throws InputError, asking for `--capacity`, if there is a demand and no flag gives a capacity.
void require_capacity_flag(const Draft& draft);
/// Applies the flags that work alike on every format.
void apply_options(Draft& draft);
/// Validates the finished problem.
void check_problem(Draft& draft);

}  // namespace flexvrp
