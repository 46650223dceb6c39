#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/io/doubts/doubt.h"
#include "core/io/sheet/column_lists.h"
#include "core/io/sheet/header_row.h"
#include "core/io/sheet/survey.h"

namespace flexvrp {

/// The fields that a header suggests, while a reader may still correct them by what it knows.
struct Guesses {
  /// The first column of a field, unless `--column` named it.
  [[nodiscard]] std::optional<std::size_t> guessed(std::string_view field) const;
  [[nodiscard]] bool has(std::string_view field) const;
  /// Those below the header that are not empty.
  [[nodiscard]] std::vector<std::string> cells(std::size_t column) const;
  /// Ignores the columns of a field, unless `--column` named them.
  void drop(std::string_view field);
  /// Ignores those that are only fitted by their words.
  void drop_by_words(std::string_view field);
  /// Whether the field has a column by one of its names, or by `--column`.
  [[nodiscard]] bool has_named(std::string_view field) const;

  /// Whether it has no field, and `--column` did not say to ignore it.
  [[nodiscard]] bool is_free(std::size_t column) const {
    return fields[column].empty() && !given[column];
  }
  /// Whether the header suggests the field, whatever the cells say.
  [[nodiscard]] bool suggests(std::size_t column, std::string_view field) const;
  void assign(std::size_t column, std::string_view field);

  SheetKind kind;
  CsvRow header;
  CsvReader body;
  std::vector<std::string> fields;  ///< By column; empty where it is ignored.
  std::vector<bool> given;          ///< By column: `--column` named it.
  std::vector<FieldMatch> matches;  ///< By column.
  std::vector<Survey> surveys;      ///< By column.
  std::vector<bool> settled;        ///< By column: a doubt or a note says why it is not read.
  Doubts doubts;
};

using Review = std::function<void(Guesses&)>;

/// Which field each column of a header holds.
class Columns {
 public:
  /// Finds the header among the first rows, and leaves the reader after it. `overrides` are the
  /// values of `--column`. Throws InputError if a header or an override is wrong or in doubt.
  Columns(CsvReader& reader, SheetKind kind, const std::vector<std::string>& overrides,
          const Review& review = {});

  /// The most headers that fit a field in any of the first rows.
  [[nodiscard]] static std::size_t best_fit(CsvReader reader, SheetKind kind,
                                            const std::vector<std::string>& overrides);

  [[nodiscard]] const CsvRow& header() const { return header_; }
  [[nodiscard]] const std::vector<std::size_t>& of(std::string_view field) const;
  [[nodiscard]] bool is_read(std::size_t column) const {
    return column < fields_.size() && !fields_[column].empty();
  }
  [[nodiscard]] const std::string& field(std::size_t column) const { return fields_[column]; }
  /// What `--column` and messages call it: its header, if no other has that, or else its position.
  [[nodiscard]] std::string name(std::size_t column) const;
  [[nodiscard]] const Survey& survey(std::size_t column) const { return surveys_[column]; }
  /// Whether a flag, a doubt or a note says why it is not read.
  [[nodiscard]] bool is_settled(std::size_t column) const {
    return given_[column] || settled_[column];
  }
  /// The sheet has no header, and header() is made up.
  [[nodiscard]] bool is_bare_list() const { return is_bare_list_; }
  [[nodiscard]] const Doubts& doubts() const { return doubts_; }
  /// With the unit that a row of units or the cells give it.
  [[nodiscard]] const std::string& caption(std::size_t column) const { return captions_[column]; }
  [[nodiscard]] const FieldMatch& match(std::size_t column) const { return matches_[column]; }
  [[nodiscard]] bool is_given(std::size_t column) const { return given_[column]; }
  [[nodiscard]] ColumnLists lists() const;
  /// How the columns were mapped, and which were ignored.
  void add_notes(std::vector<std::string>& notes) const;

 private:
  void settle(const ColumnKind& kind, std::string_view flag_prefix);

  CsvRow header_;
  std::vector<std::string> captions_;
  std::vector<FieldMatch> matches_;
  std::vector<bool> given_;
  std::vector<Survey> surveys_;
  std::vector<bool> settled_;
  bool is_bare_list_ = false;
  Doubts doubts_;
  std::vector<std::string> fields_;  ///< By column; empty where it is ignored.
  std::map<std::string, std::vector<std::size_t>, std::less<>> columns_;  ///< By field.
};

}  // namespace flexvrp
