#include <algorithm>
#include <set>

#include "core/io/doubts/doubts.h"
#include "core/io/doubts/harmless.h"
#include "core/io/sheet/header_row.h"
#include "core/io/spreadsheet/loads.h"
#include "core/io/text/values.h"
#include "core/io/vocabulary/cell_meaning.h"

namespace flexvrp {
namespace {

using Values = std::set<std::string>;

/// Any two sheets share some numbers, and a yes.
void add_values(const std::string& cell, Values& values) {
  for (const std::string_view part : split(cell, ",;|/\n")) {
    std::string value = fold(without_accents(part));
    if (!value.empty() && !all_digits(value) && !yes_or_no(part) && !is_on_duty(part))
      values.insert(std::move(value));
  }
}

bool shares_value(const Survey& survey, const Values& others) {
  if (others.empty()) return false;
  Values own;
  for (const std::string& cell : survey.cells) add_values(cell, own);
  return std::ranges::any_of(own, [&](const std::string& value) { return others.contains(value); });
}

Header header_of(const ColumnFacts& column) {
  const bool has_none =
      is_blank_header(column.name) || column.name == position_name(column.position);
  return Header(has_none ? "" : column.name);
}

class ColumnDoubts {
 public:
  explicit ColumnDoubts(Draft& draft) : draft_(&draft) {
    for (const ColumnFacts& column : draft.facts.columns) {
      const Header header = header_of(column);
      const bool can_bind = !column.field.empty() || column.names_rows || !is_description(header) ||
                            header.mentions("plate driver");
      if (!column.of_fleet || !can_bind || column.survey.content != Content::text ||
          is_one_of("start end reload_at", column.field))
        continue;
      for (const std::string& cell : column.survey.cells) add_values(cell, of_fleet_);
    }
    const Problem& problem = draft.problem;
    for (const Vehicle& vehicle : problem.vehicles) {
      for (const std::string& skill : vehicle.skills) add_values(skill, of_fleet_);
      if (problem.vehicles.size() > 1) add_values(vehicle.id, of_fleet_);
    }
    if (problem.depots.size() > 1) {
      for (const Depot& depot : problem.depots) add_values(depot.id, depots_);
    }
  }

  void raise() {
    for (const ColumnFacts& column : draft_->facts.columns) {
      if (!column.field.empty()) {
        doubt_leftovers(column);
      } else if (!column.is_settled) {
        doubt_unread(column);
      }
    }
  }

 private:
  static std::string prefix(const ColumnFacts& column) { return column.of_fleet ? "fleet." : ""; }

  static std::string cited(const ColumnFacts& column) {
    return fmt::format("{}column {} ({})", column.file, quote(column.name),
                       few_cells(column.survey.cells));
  }

  /// Where a vehicle could start, beside the one depot.
  const Values& places() {
    if (!places_) {
      places_ = depots_;
      for (const Stop& stop : draft_->problem.stops) add_values(stop.id, *places_);
      for (const std::string& label : draft_->facts.matrix_labels) add_values(label, *places_);
      if (draft_->problem.depots.size() == 1)
        places_->erase(fold(without_accents(draft_->problem.depots[0].id)));
    }
    return *places_;
  }

  std::string_view sign_in_other_sheet(const ColumnFacts& column, const Header& header) {
    const Survey& survey = column.survey;
    if (column.names_rows || survey.content != Content::text || header.mentions("remark"))
      return "";
    if (column.of_fleet)
      return !header.mentions("driver postal") && shares_value(survey, places())
                 ? "names places of the orders or the matrix"
                 : "";
    if (is_description(header) && !header.mentions("vehicle driver plate depot")) return "";
    if (shares_value(survey, of_fleet_)) return "has values that the fleet has too";
    return shares_value(survey, depots_) ? "names depots" : "";
  }

  void doubt_unread(const ColumnFacts& column) {
    const Header header = header_of(column);
    std::string_view sign = column.names_rows && column.survey.content != Content::clock_times
                                ? ""
                                : sign_of_rule(header, column.survey, column.of_fleet);
    if (sign.empty()) sign = sign_in_other_sheet(column, header);
    if (sign.empty()) return;
    const bool are_dates = column.survey.content == Content::dates;
    draft_->doubt(Doubt::Kind::unread_column,
                  fmt::format("{0} is not read, but {1}; read it with --column {2}{4}={3}{5}, or "
                              "drop it with --column {2}ignore={3}",
                              cited(column), sign, prefix(column), quote(column.name),
                              are_dates ? "date" : "FIELD", are_dates ? " and --date" : ""),
                  prefix(column) + column.name);
  }

  /// An unknown unit does no harm where nothing is converted.
  [[nodiscard]] bool is_unit_settled(const ColumnFacts& column) const {
    const ReadOptions& options = draft_->options;
    if (!is_one_of("demand pickup capacity", column.field))
      return column.is_given && options.time_unit && !column.field.ends_with("cost");
    if (column.is_given && !options.capacity.empty()) return true;
    return std::ranges::any_of(draft_->facts.columns, [&](const ColumnFacts& other) {
      const std::vector<std::string> words = Header(other.name).words_but("");
      const auto is_shared = [&](const std::string& word) {
        return std::ranges::count(words, word) > 0 || name_same_load(word, other.name);
      };
      return other.of_fleet != column.of_fleet && is_one_of("demand capacity", other.field) &&
             std::ranges::all_of(column.leftovers, is_shared);
    });
  }

  void doubt_leftovers(const ColumnFacts& column) {
    if (column.leftovers.empty() || column.survey.cells.empty() || is_unit_settled(column)) return;
    std::string other_way;
    if (column.field == "priority")
      other_way =
          "if 1 is the most important, give --column rank=" + quote(column.name) + "; else ";
    if (column.field == "late_cost" && !column.of_fleet)
      other_way = "if it is paid once, give --column late_fee=" + quote(column.name) + "; else ";
    draft_->doubt(Doubt::Kind::unclear_header,
                  fmt::format("{} is read as {}, but {} is no unit or word that is known for that; "
                              "{}reword the header, or drop it with --column {}ignore={}",
                              cited(column), column.field, quote(join(column.leftovers, " ")),
                              other_way, prefix(column), quote(column.name)),
                  prefix(column) + column.name);
  }

  Draft* draft_;
  Values of_fleet_;
  Values depots_;  ///< If there are several.
  std::optional<Values> places_;
};

}  // namespace

void doubt_columns(Draft& draft) {
  if (!draft.facts.columns.empty()) ColumnDoubts(draft).raise();
}

std::vector<std::string> unread_amounts(const SheetFacts& facts) {
  std::vector<std::string> names;
  for (const ColumnFacts& column : facts.columns) {
    const Header header = header_of(column);
    const bool is_free =
        !column.of_fleet && column.field.empty() && !column.is_given && !column.names_rows;
    if (is_free && !header.has_only("") && could_be_load(header, column.survey, false))
      names.push_back(column.name);
  }
  return names;
}

}  // namespace flexvrp
