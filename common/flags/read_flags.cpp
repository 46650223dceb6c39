#include "common/flags/read_flags.h"

#include "common/process/log.h"
#include "core/io/doubts/doubt.h"
#include "core/io/text/strings.h"
#include "core/model/fail.h"
#include "core/model/limits.h"

namespace flexvrp {
namespace {

void declare_problem_flags(Options& options, ReadOptions& reading) {
  options.group("Problem");
  options.integer("--vehicles", reading.vehicles, {.least = 1, .most = limits::vehicles},
                  "The size of the fleet");
  options.custom(
      "--capacity", "LOAD[,LOAD...]",
      [&reading](const std::string& typed) { reading.capacity = parse_reals(typed, {}); },
      "Every vehicle's capacity, one number a load dimension");
  options.text("--shift", "FROM-TO", reading.shift, "Every vehicle's shift, such as 08:00-17:00");
  options.flag("--open-routes", reading.open_routes, "Routes end at their last stop");
  options.real("--setup", "TIME", reading.setup, {},
               "Before a service, after coming from another place; for stops that give none");
  const auto apart = [&reading](const std::string& typed) {
    const Words kinds = split(typed, ",");
    if (kinds.size() < 2) fail("expected two or more kinds, as in food,paint");
    reading.apart.emplace_back(kinds.begin(), kinds.end());
  };
  options
      .custom("--apart", "KIND,KIND...", apart,
              "Kinds of stop that may not share a route; repeatable")
      .is_repeatable = true;
  options.flag("--split", reading.split, "Several trips may share an order that fits no vehicle");
  options.flag("--split-all", reading.split_all, "Several trips may share any order");
  options.choice<BalanceOf>("--balance", reading.balance,
                            {{"work", BalanceOf::work},
                             {"stops", BalanceOf::stops},
                             {"distance", BalanceOf::distance},
                             {"load", BalanceOf::load}},
                            "What to share fairly among the routes");
  options.real("--balance-cost", "PRICE", reading.balance_cost, {},
               "A unit above a route's fair share (1)");
  options.choice<Objective>("--objective", reading.objective,
                            {{"cost", Objective::cost}, {"fleet", Objective::fleet}},
                            "Least cost (default), or fewest vehicles and then least cost");
  options.choice<Rounding>(
      "--round", reading.round,
      {{"none", Rounding::none}, {"dimacs", Rounding::dimacs}, {"nearest", Rounding::nearest}},
      "Straight-line distances: exact, cut to one decimal, or whole");
  options.text("--encoding", "NAME", reading.encoding,
               "Of files that are not UTF-8, such as windows-1252");
  const auto accept = [&reading](const std::string& typed) {
    check_doubt_name(typed);
    reading.accept.push_back(typed);
  };
  options
      .custom("--accept", "NAME", accept,
              "Go on in spite of the doubt that an error names; repeatable")
      .is_repeatable = true;
}

void declare_benchmark_flags(Options& options, ReadOptions& reading) {
  options.group("Benchmark files");
  options.choice<CostModel>("--costs", reading.costs,
                            {{"hard", CostModel::hard}, {"flexible", CostModel::flexible}},
                            "Hard windows (default), or priced windows and hurry");
  options.real("--penalty", "PRICE", reading.penalty, {},
               "Flexible: the price of a time unit early, late or saved (10)");
  options.real("--hurry", "SHARE", reading.hurry, {.most = 1},
               "Flexible, or tradeoff on any file: the share of a leg to save (0.1)");
}

void declare_spreadsheet_flags(Options& options, ReadOptions& reading) {
  options.group("Spreadsheets");
  options.text("--depot", "ID|X,Y|LAT,LON", reading.depot,
               "The depot's row, its label in a matrix, or its coordinates");
  options.text("--fleet", "FILE", reading.fleet, "A CSV file with one vehicle type a row");
  options.text("--distances", "FILE", reading.distances, "A CSV matrix or an OSRM table reply");
  options.text("--times", "FILE", reading.times, "The same, for driving times");
  options.real("--speed", "SPEED", reading.speed, {},
               "Distance a time unit; km/h with latitude and longitude");
  options.real("--service", "TIME", reading.service, {}, "For stops that give no service time");
  options.real("--early-cost", "PRICE", reading.early_cost, {},
               "A time unit before a window (default: not allowed)");
  options.real("--late-cost", "PRICE", reading.late_cost, {},
               "A time unit after a window (default: not allowed)");
  options.real("--usual-cost", "PRICE", reading.usual_cost, {},
               "Sending another vehicle than a stop's usual one");
  options.choice<TimeUnit>(
      "--time-unit", reading.time_unit,
      {{"s", TimeUnit::seconds}, {"min", TimeUnit::minutes}, {"h", TimeUnit::hours}},
      "What plain numbers mean in the times of sheets and CSV matrices");
  options.text("--date", "DAY", reading.date,
               "The day to plan, such as 2030-01-31, if the sheet has several");
  options.list("--sheet", "[ROLE=]NAME", reading.sheets,
               "A workbook's sheet of orders, fleet, distances or times; repeatable");
  options.list("--column", "FIELD=HEADER", reading.columns,
               "Read a field from this column, or ignore=HEADER; repeatable");
}

}  // namespace

void declare_read_flags(Options& options, ReadOptions& reading) {
  const std::size_t first = options.declared().size();
  declare_problem_flags(options, reading);
  declare_benchmark_flags(options, reading);
  declare_spreadsheet_flags(options, reading);
  options.record_from(first, reading.typed);
}

void log_notes(const Notes& notes) {
  for (const std::string_view note : notes) write_log(LogLevel::info, note);
}

}  // namespace flexvrp
