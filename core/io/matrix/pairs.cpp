#include "core/io/matrix/pairs.h"

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "core/io/sheet/csv.h"
#include "core/io/vocabulary/header.h"
#include "core/model/limits.h"

namespace flexvrp {
namespace {

struct Layout {
  std::size_t from = 0;
  std::size_t to = 0;
  std::size_t value = 0;
};

std::optional<Layout> find_layout(const CsvRow& header, Measure measure) {
  constexpr std::size_t widest = 8;
  if (header.width() < 3 || header.width() > widest) return std::nullopt;
  const bool is_time = measure == Measure::time;
  std::vector<std::size_t> froms;
  std::vector<std::size_t> tos;
  std::vector<std::size_t> values;
  std::vector<std::size_t> plain;
  for (std::size_t column = 0; column < header.width(); ++column) {
    const Header words(header.cells[column]);
    const bool has_time = words.unit(Quantity::time) || words.mentions("time duration");
    const bool has_distance = words.mentions("distance") ||
                              (words.unit(Quantity::distance) && !words.mentions("time duration"));
    if (is_time ? has_time && !words.mentions("distance") : has_distance) {
      values.push_back(column);
    } else if (!has_time && !has_distance) {
      const bool is_from = words.mentions("start origin") || fold(header.cells[column]) == "source";
      const bool is_to = words.mentions("end delivery") ||
                         is_one_of("target nach naar a", fold(header.cells[column]));
      std::vector<std::size_t>& ends = is_from ? froms : tos;
      (is_from != is_to ? ends : plain).push_back(column);
    }
  }
  if (froms.size() != 1 || tos.size() != 1) return std::nullopt;
  if (values.empty() && header.width() == 3) values = plain;
  if (values.size() != 1)
    fail("has a row for each pair, but no single column of {}", is_time ? "times" : "distances");
  return Layout{froms[0], tos[0], values[0]};
}

std::string as_cell(std::string_view cell) {
  return in_quotes(replace_all(cell, "\n", " "));
}

/// `pairs` counts the entries off the diagonal.
std::string square_of(const std::vector<std::vector<std::string>>& entries,
                      const std::vector<std::string>& labels, std::size_t pairs,
                      std::string_view corner, char separator) {
  std::string square = as_cell(corner);
  for (const std::string& label : labels) square.append(1, separator).append(as_cell(label));
  const bool is_whole = pairs == labels.size() * (labels.size() - 1);
  const auto entry = [&](std::size_t from, std::size_t to) -> std::string_view {
    return to < entries[from].size() ? entries[from][to] : std::string_view();
  };
  for (std::size_t from = 0; from < labels.size(); ++from) {
    square.append("\n").append(as_cell(labels[from]));
    for (std::size_t to = 0; to < labels.size(); ++to) {
      const bool is_triangle =
          2 * pairs == labels.size() * (labels.size() - 1) && !entry(to, from).empty();
      if (!is_whole && !is_triangle && from != to && entry(from, to).empty())
        fail(
            "has a row for each pair, but none for {} to {}; list it, with a dash if there is no "
            "road",
            quote(labels[from]), quote(labels[to]));
      square.append(1, separator).append(as_cell(entry(from, to)));
    }
  }
  return square;
}

}  // namespace

std::string square_of_pairs(std::string_view text, Measure measure) {
  CsvReader reader(text);
  CsvRow header;
  CsvRow row;
  while (reader.next(header) && header.width() == 1) {
  }
  // The corner of a square table may say "from", and its places may be called anything.
  if (!CsvReader(reader).next(row) || std::ranges::count(header.cells, row.cell(0)) > 0) return "";
  const std::optional<Layout> layout = find_layout(header, measure);
  if (!layout) return "";

  std::vector<std::string> labels;
  std::unordered_map<std::string, std::size_t> positions;
  const auto position = [&](std::size_t column) {
    if (row.cell(column).empty()) fail("{}: the pair lacks a place", row.place());
    const auto [found, is_new] = positions.emplace(row.cells[column], labels.size());
    if (is_new) labels.push_back(found->first);
    check_count("places", labels.size(), limits::matrix_rows);
    return found->second;
  };
  std::vector<std::vector<std::string>> entries;
  std::size_t pairs = 0;
  const std::size_t most_places =
      2 + static_cast<std::size_t>(std::sqrt(2 * (std::ranges::count(text, '\n') + 1)));
  while (reader.next(row)) {
    const std::size_t from = position(layout->from);
    const std::size_t to = position(layout->to);
    if (labels.size() > most_places) break;
    entries.resize(labels.size());
    if (entries[from].size() <= to) entries[from].resize(to + 1);
    std::string& entry = entries[from][to];
    if (!entry.empty() && entry != row.cell(layout->value))
      fail("{}: the pair {} to {} is listed twice", row.place(), quote(labels[from]),
           quote(labels[to]));
    pairs += static_cast<std::size_t>(entry.empty() && from != to);
    entry = row.cell(layout->value);
  }
  if (pairs < labels.size() * (labels.size() - 1) / 2)
    fail(
        "has a row for each pair, but too few for its places; list every pair, with a dash where "
        "there is no road");

  // The separator tells what a comma in a number means.
  const char separator = reader.separator() == ' ' ? '\t' : reader.separator();
  return square_of(entries, labels, pairs, header.cells[layout->value], separator);
}

}  // namespace flexvrp
