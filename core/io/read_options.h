#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/model/problem.h"

namespace flexvrp {

/// How the windows and legs of a benchmark file are priced.
enum class CostModel : std::uint8_t { hard, flexible };

/// What a plain number means in a time.
enum class TimeUnit : std::uint8_t { seconds, minutes, hours };

class RoadSource;
struct Attachments;

/// Everything that the command line says about a problem file. Each field is named after its flag.
/// A flag that cannot apply to the file at hand is an error, never ignored. Text fields hold what
/// the user typed; the readers parse them and name the flag in their errors.
struct ReadOptions {
  CostModel costs = CostModel::hard;   ///< Solomon and VRPLIB files.
  std::optional<double> penalty;       ///< With flexible costs: the price of a time unit (10).
  std::optional<double> hurry;         ///< With flexible costs: the share of a leg to save (0.1).
  std::optional<Rounding> round;       ///< Of straight-line distances.
  std::optional<int> vehicles;         ///< Replaces the count of the only vehicle type.
  std::optional<Objective> objective;  ///< Replaces the file's.
  std::vector<double> capacity;        ///< Replaces every vehicle's; one per load dimension.

  std::string depot;            ///< Spreadsheets: a row's id, or coordinates as "x,y" or "lat,lon".
  std::string shift;            ///< Replaces every vehicle's: "08:00-17:00" or "0-480".
  std::optional<double> speed;  ///< Distance a time unit; km/h with latitude and longitude.
  std::optional<double> setup;  ///< For stops that give none.
  std::optional<double> service;      ///< Spreadsheets: for stops that give none.
  std::optional<double> early_cost;   ///< Spreadsheets: for stops that give none.
  std::optional<double> late_cost;    ///< Spreadsheets: for stops that give none.
  bool open_routes = false;           ///< Every route ends with its last service.
  std::filesystem::path fleet;        ///< A CSV file with one vehicle type a row.
  std::filesystem::path distances;    ///< A CSV matrix, or a saved OSRM table reply.
  std::filesystem::path times;        ///< The same. An OSRM reply brings its distances along.
  std::vector<std::string> columns;   ///< `--column FIELD=HEADER`; the field `ignore` drops one.
  std::string encoding;               ///< Of files that are not UTF-8, such as "windows-1250".
  std::optional<TimeUnit> time_unit;  ///< Of plain numbers in sheets and CSV matrices.
  std::vector<std::string> sheets;    ///< `--sheet [ROLE=]NAME`, for workbooks.
  std::vector<std::string> accept;    ///< `--accept NAME`: doubts to plan in spite of.
  std::string date;                   ///< The day to plan, of a sheet that has several.
  std::vector<std::vector<std::string>> apart;  ///< Lists of kinds, beside the file's.
  bool split = false;                           ///< Orders that fit no vehicle get a split.
  bool split_all = false;                       ///< All orders do.
  std::optional<BalanceOf> balance;
  std::optional<double> balance_cost;  ///< Replaces the file's; otherwise 1.
  std::optional<double> usual_cost;    ///< Spreadsheets: for stops that give none.
  std::shared_ptr<RoadSource> roads;   ///< `--osrm`: where the matrices come from.
  std::shared_ptr<const Attachments> attachments;
  /// Each of the flags above as one word, such as "--costs=flexible", for a plan's record.
  std::vector<std::string> typed;
};

}  // namespace flexvrp
