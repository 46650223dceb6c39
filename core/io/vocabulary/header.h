#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/io/text/strings.h"
#include "core/io/vocabulary/column_kind.h"
#include "core/io/vocabulary/units.h"

namespace flexvrp {

/// A header, or any short text, as the meanings and units of its words.
class Header {
 public:
  /// How well a header fits a field. Less is better.
  struct Fit {
    std::size_t unknown_words = 0;
    std::size_t spare_words = 0;  ///< Known, but not asked for by the phrase.
    std::size_t phrase = 0;

    auto operator<=>(const Fit&) const = default;
  };

  explicit Header(std::string_view text);

  /// Whether any word has one of these meanings.
  [[nodiscard]] bool mentions(std::string_view wanted) const;
  /// Whether it is one word, with one of these meanings.
  [[nodiscard]] bool is(std::string_view wanted) const;
  /// Whether each word has one of them.
  [[nodiscard]] bool has_only(std::string_view wanted) const;
  [[nodiscard]] bool ends_with(std::string_view wanted) const;
  /// Of the first word with one of them.
  [[nodiscard]] std::optional<std::size_t> position_of(std::string_view wanted) const;
  /// Its words, less numbers and those with one of these meanings.
  [[nodiscard]] std::vector<std::string> words_but(std::string_view unwanted) const;
  [[nodiscard]] std::optional<Unit> unit(Quantity quantity) const;
  /// The unit of weight, or else of volume.
  [[nodiscard]] std::optional<Unit> load_unit() const;
  [[nodiscard]] bool names_unit() const {
    return load_unit() || unit(Quantity::distance) || unit(Quantity::speed) || unit(Quantity::time);
  }
  /// Whether it names units and nothing else, as "kg" and "EUR/h" do.
  [[nodiscard]] bool is_only_units() const;
  [[nodiscard]] bool has_unknown_words() const;
  /// By the best of the field's phrases.
  [[nodiscard]] std::optional<Fit> fit(const ColumnKind& column, const SheetKind& sheet) const;
  /// The words that reading it as the field would pass over. Where its name or a flag chose the
  /// field, and not its words, those outside brackets need not be known.
  [[nodiscard]] std::vector<std::string> leftovers(const ColumnKind& column, const SheetKind& sheet,
                                                   bool by_words) const;

 private:
  struct Word {
    std::string text;
    Words meanings;
    Words side_meanings;
    std::vector<const Unit*> units;
    bool in_brackets = false;

    [[nodiscard]] bool means(std::string_view wanted) const;
  };

  void add_words(std::string_view text, bool in_brackets);
  [[nodiscard]] bool rules_out(const ColumnKind& column) const;
  /// Whether the word says what each unit is for, where the field's is for something else.
  [[nodiscard]] bool is_other_rate(std::size_t at, const ColumnKind& column) const;
  [[nodiscard]] const Unit* unit_at(std::size_t at, Quantity quantity) const;
  [[nodiscard]] bool stands_for(std::size_t at, std::string_view meaning) const;
  [[nodiscard]] std::optional<Fit> fit(const Words& phrase, std::string_view spare,
                                       bool may_be_numbered) const;

  std::vector<Word> words_;
  bool shows_clock_ = false;  ///< As in "Open (h:mm)", where the h is no unit.
};

}  // namespace flexvrp
