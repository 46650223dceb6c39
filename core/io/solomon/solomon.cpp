#include <algorithm>

#include "core/io/benchmark/rows.h"
#include "core/io/reading/formats.h"
#include "core/io/text/strings.h"
#include "core/io/text/values.h"
#include "core/model/limits.h"

namespace flexvrp {
namespace {

constexpr std::size_t row_size = 7;
constexpr std::size_t most_header_lines = 30;

bool is_row(const Words& words) {
  return words.size() >= row_size - 1 && is_numeric(words[0]) && is_numeric(words[1]) &&
         is_numeric(words[2]);
}

bool is_fleet_label(std::string_view word) {
  return is_one_of("vehicle vehicles number capacity", fold(word));
}

/// What stands above the rows.
struct Header {
  std::string name;
  bool labels_capacity = false;
  bool capacity_first = false;
  bool labels_count = false;
  std::vector<double> numbers;

  void add_line(std::string_view line, const Words& words) {
    const std::string folded = fold(line);
    if (contains(folded, "demand")) {
      check_column_order(folded);
    } else if (std::ranges::all_of(
                   words, [](auto word) { return is_fleet_label(word) || is_numeric(word); })) {
      for (const std::string_view word : words) add_fleet_word(word);
    } else if (!is_one_of("customer customers", folded) && !labels_count && !labels_capacity) {
      name = words.size() == 1 ? words[0] : line;
    }
  }

  void add_fleet_word(std::string_view word) {
    if (is_numeric(word)) {
      numbers.push_back(non_negative("the number", benchmark_number(word)));
    } else if (fold(word) == "capacity") {
      labels_capacity = true;
    } else if (fold(word) == "number") {
      labels_count = true;
      capacity_first = labels_capacity;
    } else if (!labels_count && !labels_capacity && !numbers.empty()) {
      name = short_number(numbers.back());  // A number above "VEHICLE" is the name.
      numbers.clear();
    }
  }

  static void check_column_order(std::string_view folded) {
    std::size_t previous = 0;
    for (const std::string_view column : {"demand", "ready", "due", "service"}) {
      const std::size_t position = folded.find(column);
      if (position == std::string_view::npos) continue;
      if (position < previous) fail("the columns are not in Solomon's order; save them as CSV");
      previous = position;
    }
  }
};

Stop read_row(const Words& words) {
  if (words.size() != row_size) {
    fail("has {} values, not the 7 of number, x, y, demand, ready time, due date and service time",
         words.size());
  }
  std::vector<double> row;
  for (const std::string_view word : words) row.push_back(benchmark_number(word));
  return {.id = numbered_id(row[0]),
          .position = Point{row[1], row[2]},
          .demand = {non_negative("the demand", row[3])},
          .service = non_negative("the service time", row[6]),
          .windows = {ordered_window(row[4], row[5])}};
}

void read_fleet_numbers(const Header& header, Vehicle& vehicle, Draft& draft) {
  const std::vector<double>& numbers = header.numbers;
  const bool labelled = header.labels_capacity;
  if (labelled && numbers.size() == 2) {
    const double count = numbers[header.capacity_first ? 1 : 0];
    vehicle.count = within("NUMBER", [&] { return whole_number(count, limits::vehicles); });
    vehicle.capacity = {numbers[header.capacity_first ? 0 : 1]};
    return;
  }
  if (labelled && !header.labels_count && numbers.size() == 1) {
    vehicle.capacity = numbers;
  } else if (!labelled && numbers.size() == 2 && numbers[0] != numbers[1] &&
             numbers[1] == static_cast<double>(draft.problem.stops.size())) {
    vehicle.capacity = {numbers[0]};
    draft.notes.push_back(fmt::format(
        "the header has no labels; read as capacity {} and {} customers", numbers[0], numbers[1]));
  } else {
    require_capacity_flag(draft);
  }
  note_no_fleet_size(draft);
}

}  // namespace

bool has_solomon_rows(std::string_view text) {
  const bool has_fleet = has_solomon_fleet(text);
  for (Lines lines(text); lines.next() && lines.number() <= 2 * most_header_lines;) {
    const Words words = row_cells(lines.text());
    const bool spaced = split(lines.text()).size() == words.size();
    if (is_row(words) && (spaced || has_fleet)) return true;
    // Headers between tabs are a spreadsheet's, whose columns may be in any order.
    if (!has_fleet && split(lines.text(), "\t").size() >= row_size - 1) return false;
  }
  return false;
}

bool has_solomon_fleet(std::string_view text) {
  for (Lines lines(text); lines.next() && lines.number() <= most_header_lines;) {
    if (is_one_of("numbercapacity capacitynumber", fold(lines.text()))) return true;
  }
  return false;
}

void read_solomon(std::string_view text, Draft& draft) {
  Problem& problem = draft.problem;
  Header header;
  std::optional<Stop> depot;
  for (Lines lines(text); lines.next();) {
    const Words words = row_cells(lines.text());
    if (words.empty() || lines.text().starts_with('#') || fold(lines.text()) == "eof") continue;
    within(lines.place(), [&] {
      if (problem.stops.size() == limits::stops)
        fail("is above the limit of {} stops", limits::stops);
      if (depot) {
        problem.stops.push_back(read_row(words));
      } else if (is_row(words) || (words.size() == row_size && is_numeric(words[0]))) {
        depot = read_row(words);
        if (depot->demand[0] != 0) fail("the first row must be the depot, but it has a demand");
      } else {
        header.add_line(lines.text(), words);
      }
    });
  }
  if (!depot || problem.stops.empty()) fail("has no customers");
  if (depot->service != 0) draft.notes.emplace_back("the depot's service time is not used");
  problem.name = header.name;
  problem.depots = {{.id = depot->id, .position = depot->position}};
  Vehicle& vehicle = add_default_vehicle(problem);
  vehicle.shift = depot->windows[0];
  read_fleet_numbers(header, vehicle, draft);
}

}  // namespace flexvrp
