#include "core/io/vrplib/vrplib_file.h"

#include <algorithm>

#include "core/io/reading/formats.h"
#include "core/io/text/strings.h"
#include "core/io/text/values.h"

namespace flexvrp {
namespace {

constexpr std::string_view known_keys =
    "NAME TYPE DIMENSION CAPACITY VEHICLES DISTANCE SERVICE_TIME EDGE_WEIGHT_TYPE "
    "EDGE_WEIGHT_FORMAT NODE_COORD_TYPE RELEASE_TIME VEHICLES_MAX_DISTANCE VEHICLES_MAX_DURATION "
    "VEHICLES_MAX_RELOADS VEHICLES_FIXED_COST VEHICLES_UNIT_DISTANCE_COST";
constexpr std::string_view remark_keys = "COMMENT DISPLAY_DATA_TYPE BEST_KNOWN OPTIMUM AUTHOR";
constexpr std::string_view known_sections =
    "NODE_COORD_SECTION DEMAND_SECTION DEPOT_SECTION EDGE_WEIGHT_SECTION TIME_WINDOW_SECTION "
    "SERVICE_TIME_SECTION PRIZE_SECTION DISPLAY_DATA_SECTION LINEHAUL_SECTION BACKHAUL_SECTION "
    "RELEASE_TIME_SECTION PICKUP_AND_DELIVERY_SECTION CAPACITY_SECTION VEHICLES_DEPOT_SECTION "
    "VEHICLES_RELOAD_DEPOT_SECTION VEHICLES_ALLOWED_CLIENTS_SECTION VEHICLES_MAX_DISTANCE_SECTION "
    "VEHICLES_MAX_DURATION_SECTION VEHICLES_MAX_RELOADS_SECTION VEHICLES_FIXED_COST_SECTION "
    "VEHICLES_UNIT_DISTANCE_COST_SECTION MUTUALLY_EXCLUSIVE_GROUP_SECTION";

struct Statement {
  std::string name;
  std::string_view value;
};

Statement statement(std::string_view line) {
  const std::size_t end = std::min(line.find_first_of(" \t:="), line.size());
  constexpr std::size_t longest_name = 100;
  Statement read{.name = std::string(line.substr(0, std::min(end, longest_name))),
                 .value = trim(line.substr(end))};
  for (char& byte : read.name) {
    if (byte >= 'a' && byte <= 'z') byte = static_cast<char>(byte - 'a' + 'A');
  }
  if (read.value.starts_with(':') || read.value.starts_with('=')) {
    read.value = trim(read.value.substr(1));
  }
  if (read.value.size() > 1 && !is_one_of(known_sections, read.name) &&
      read.value.starts_with('"') && read.value.ends_with('"')) {
    read.value = read.value.substr(1, read.value.size() - 2);
  }
  return read;
}

/// Returns the section that the line opens, or null for a key.
VrplibFile::Section* add_statement(VrplibFile& file, const Lines& lines) {
  const auto [name, value] = statement(lines.text());
  const std::string place = lines.place() + ", " + name;
  if (file.keys.contains(name) || file.sections.contains(name)) fail("{} is given twice", name);
  if (is_one_of(known_sections, name)) {
    VrplibFile::Section& section = file.sections[name];
    section.place = place;
    section.first_line = lines.number();
    section.text = value.empty() ? lines.text().substr(lines.text().size()) : value;
    return &section;
  }
  if (is_one_of(known_keys, name)) {
    file.keys[name] = {.place = place, .value = std::string(value)};
  } else if (!is_one_of(remark_keys, name)) {
    const bool is_title = file.keys.empty() && file.sections.empty() && !contains(name, "_") &&
                          !contains(lines.text(), ":");
    if (!is_title) fail("{} is not supported, and could change the answer", quote(name));
  }
  return nullptr;
}

/// The numbers of a line, of which there must be the row's own and then `width`.
void read_row(std::string_view line, VrplibFile::Width width, std::vector<double>& row) {
  row.clear();
  std::size_t count = 0;
  for (std::string_view word = take_word(line); !word.empty(); word = take_word(line)) {
    const double number = benchmark_number(word);
    if (count++ <= width.most) row.push_back(number);
  }
  if (count > width.least && count <= width.most + 1) return;
  if (width.least == width.most) fail("expected {} numbers, found {}", width.most + 1, count);
  fail("expected {} to {} numbers, found {}", width.least + 1, width.most + 1, count);
}

}  // namespace

std::size_t VrplibFile::Numbering::index(double number) const {
  if (number < 1 || number > static_cast<double>(size)) {
    fail("{} {} is outside 1 to {}, the {}", noun, number, size, key);
  }
  return static_cast<std::size_t>(whole_number(number, size)) - 1;
}

std::size_t VrplibFile::Section::count_rows() const {
  std::size_t count = 0;
  for_each_line([&](std::size_t /*number*/, std::string_view /*line*/) { ++count; });
  return count;
}

std::size_t VrplibFile::Section::count_words() const {
  std::size_t count = 0;
  for_each_line([&](std::size_t /*number*/, std::string_view line) {
    while (!take_word(line).empty()) ++count;
  });
  return count;
}

VrplibFile::VrplibFile(std::string_view text) {
  Section* section = nullptr;
  bool ended = false;
  for (Lines lines(text); lines.next();) {
    const std::string_view line = lines.text();
    if (line.starts_with('#')) continue;
    within(lines.place(), [&] {
      if (ended) fail("there is more after EOF");
      if (line.size() == 3 && lower(line) == "eof") {
        ended = true;
      } else if (is_letter(line.front())) {
        section = add_statement(*this, lines);
      } else if (section != nullptr) {
        section->text = {section->text.begin(), line.end()};
      } else {
        fail("{} is outside any section", quote(line));
      }
    });
  }
}

void VrplibFile::require(const std::string& section) const {
  if (!has(section)) fail("{} is missing", section);
}

std::optional<double> VrplibFile::number(const std::string& name) const {
  if (!keys.contains(name)) return std::nullopt;
  const Key& key = keys.at(name);
  return within(key.place, [&] { return non_negative("value", benchmark_number(key.value)); });
}

std::optional<int> VrplibFile::count(const std::string& name, std::size_t limit) const {
  const std::optional<double> value = number(name);
  if (!value) return std::nullopt;
  return within(keys.at(name).place, [&] { return whole_number(*value, limit); });
}

std::string VrplibFile::word(const std::string& name, std::string_view vocabulary) const {
  if (!keys.contains(name)) return "";
  const Key& key = keys.at(name);
  // Some of TSPLIB's own files add a remark in brackets.
  std::string value = lower(trim(std::string_view(key.value).substr(0, key.value.find('('))));
  if (!is_one_of(vocabulary, value)) fail("{}: {} is not supported", key.place, quote(key.value));
  return value;
}

void VrplibFile::for_each_row(const std::string& name, const Numbering& numbering, Width width,
                              const std::function<void(const Row&)>& read) const {
  if (!has(name)) return;
  const Section& section = sections.at(name);
  std::vector<bool> seen(numbering.size);
  std::vector<double> numbers;
  std::size_t rows = 0;
  section.for_each_line([&](std::size_t number, std::string_view line) {
    const std::string place = fmt::format("line {}, {}", number, name);
    within(place, [&] {
      read_row(line, width, numbers);
      const std::size_t index = numbering.index(numbers[0]);
      if (seen[index]) fail("{} {} is given twice", numbering.noun, index + 1);
      seen[index] = true;
      read({.index = index, .values = std::span(numbers).subspan(1), .place = place});
    });
    ++rows;
  });
  if (rows != numbering.size) {
    fail("{}: has {} rows, but the {} is {}", section.place, rows, numbering.key, numbering.size);
  }
}

std::vector<double> VrplibFile::Row::amounts(std::string_view what) const {
  std::vector<double> all;
  all.reserve(values.size());
  for (const double value : values) all.push_back(non_negative(what, value));
  return all;
}

bool looks_like_vrplib(std::string_view text) {
  for (Lines lines(text); lines.next();) {
    if (!is_letter(lines.text().front())) continue;
    const auto [name, value] = statement(lines.text());
    if (is_one_of(known_sections, name) || (name == "DIMENSION" && parse_number(value)))
      return true;
  }
  return false;
}

}  // namespace flexvrp
