#include "core/io/vocabulary/header.h"

#include <algorithm>
#include <unordered_map>

#include "core/io/vocabulary/cell_meaning.h"
#include "core/io/vocabulary/words.h"

namespace flexvrp {
namespace {

constexpr std::size_t longest_text = 100;

struct Entry {
  Words meanings;
  Words side_meanings;
  std::vector<const Unit*> units;
};

const Entry* find_exactly(std::string_view word) {
  static const auto dictionary = [] {
    std::unordered_map<std::string_view, Entry> entries;
    for (const Meaning& meaning : known_meanings) {
      for (const auto each : split(meaning.words, " |"))
        entries[each].meanings.push_back(meaning.name);
    }
    for (const Meaning& meaning : side_meanings) {
      for (const auto each : split(meaning.words, " |"))
        entries[each].side_meanings.push_back(meaning.name);
    }
    for (const Unit& unit : known_units) {
      for (const auto each : split(unit.symbols)) entries[each].units.push_back(&unit);
      for (const auto each : split(unit.words)) entries[each].units.push_back(&unit);
    }
    return entries;
  }();
  const auto found = dictionary.find(word);
  return found != dictionary.end() ? &found->second : nullptr;
}

/// The listed form of a word that may be a plural; empty if there is none.
std::string_view listed_form(std::string_view word) {
  constexpr std::size_t shortest_stem = 3;
  if (find_exactly(word) != nullptr) return word;
  for (const std::string_view ending : {"s", "es", "n", "e", "en"}) {
    // Short stems with the other endings make unrelated words: "line", "plan", "code".
    const std::size_t least = shortest_stem + (ending.ends_with('s') ? 0 : 1) + ending.size();
    if (word.size() < least || !word.ends_with(ending)) continue;
    const std::string_view stem = word.substr(0, word.size() - ending.size());
    if (find_exactly(stem) != nullptr) return stem;
  }
  return {};
}

/// The listed words that a word is made of; empty if anything is left over.
Words parts_of(std::string_view word, std::size_t most_parts = 4) {
  constexpr std::size_t shortest_part = 3;
  if (const auto whole = listed_form(word); !whole.empty()) return {whole};
  for (std::size_t cut = word.size() - 1; most_parts > 1 && cut > 0; --cut) {
    const std::string_view rest = word.substr(cut);
    const std::string_view first = listed_form(word.substr(0, cut));
    if (first.empty() || (cut < shortest_part && first != "tw")) continue;
    if (rest.size() < shortest_part && !is_one_of("id nr no kg km", rest)) continue;
    Words parts = parts_of(rest, most_parts - 1);
    if (parts.empty()) continue;
    parts.insert(parts.begin(), first);
    return parts;
  }
  return {};
}

/// Cuts at punctuation, at capitals as in "maxCapacity", and round numbers but for that of "m3".
std::vector<std::string> cut_into_words(std::string_view text) {
  const auto is_capital = [](char byte) { return byte >= 'A' && byte <= 'Z'; };
  std::string spaced;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char byte = text[at];
    const char before = at > 0 ? text[at - 1] : ' ';
    const char after = at + 1 < text.size() ? text[at + 1] : ' ';
    const bool hump =
        is_capital(byte) && is_letter(before) &&
        (!is_capital(before) || (is_letter(after) && !is_capital(after) && after != 's'));
    if (hump || is_digit(byte) != is_digit(before)) spaced += ' ';
    spaced += is_ascii(byte) && !is_letter(byte) && !is_digit(byte) ? ' ' : byte;
  }
  std::vector<std::string> words;
  for (const std::string_view each : split(spaced)) {
    const std::string word = lower(each);
    // Two words may be one listed, such as "cubic feet" or "pick up".
    if (!words.empty() && words.back().size() + word.size() > 1 &&
        (word.size() > 1 || word == "3") && !listed_form(words.back() + word).empty()) {
      words.back() += word;
    } else {
      words.push_back(word);
    }
  }
  return words;
}

std::string without_spelled_umlauts(std::string_view word) {
  return replace_all(replace_all(replace_all(word, "ae", "a"), "oe", "o"), "ue", "u");
}

/// East Asian scripts have no spaces, so a part of a word counts.
Words side_meanings_within(std::string_view text) {
  Words found;
  if (std::ranges::any_of(text, is_ascii) || display_width(Character(text).bytes) < 2) return found;
  for (const Meaning& meaning : side_meanings) {
    const auto is_within = [&](std::string_view word) { return contains(text, word); };
    if (std::ranges::any_of(split(meaning.words, " |"), is_within)) found.push_back(meaning.name);
  }
  return found;
}

bool is_per(std::string_view word) {
  return is_one_of("per por par pro je", word);
}

/// The meanings that a header may have beside those of a phrase.
std::string spare_meanings(const Words& phrase, const SheetKind& sheet) {
  std::string spare = "link plain money " + std::string(sheet.subjects);
  for (const Companions& each : companions) {
    if (std::ranges::any_of(phrase, [&](auto lead) { return is_one_of(each.leads, lead); })) {
      spare.append(" ").append(each.meanings);
    }
  }
  return spare;
}

}  // namespace

bool Header::Word::means(std::string_view wanted) const {
  const auto is_wanted = [&](auto meaning) { return is_one_of(wanted, meaning); };
  return std::ranges::any_of(meanings, is_wanted) || std::ranges::any_of(side_meanings, is_wanted);
}

Header::Header(std::string_view text) {
  if (text.size() > longest_text) return;
  std::string plain = without_accents(narrow(text));
  for (const std::string_view sign : {"\u00BA", "\u00B0", "\u2019", "\u2013"}) {
    plain = replace_all(plain, sign, " ");
  }
  plain = replace_all(replace_all(replace_all(plain, "\u00B3", "3"), "#", " no "), "%", " pct ");
  shows_clock_ = contains(lower(plain), ":mm");
  const std::size_t bracket = std::min(plain.find_first_of("(["), plain.size());
  add_words(plain.substr(0, bracket), false);
  add_words(plain.substr(bracket), true);
}

void Header::add_words(std::string_view text, bool in_brackets) {
  for (const std::string& word : cut_into_words(text)) {
    const std::string respelled = without_spelled_umlauts(word);
    Words parts = parts_of(word);
    if (parts.empty()) parts = parts_of(respelled);
    if (parts.empty()) {
      words_.push_back(
          {.text = word, .side_meanings = side_meanings_within(word), .in_brackets = in_brackets});
    }
    for (const std::string_view part : parts) {
      const Entry& entry = *find_exactly(part);
      Word& added = words_.emplace_back(
          Word{std::string(part), entry.meanings, entry.side_meanings, entry.units, in_brackets});
      // "Hours" is a unit by its own entry, and a time by that of "hour".
      if (added.meanings.empty() && !added.units.empty() && added.units[0]->name == "hours") {
        added.meanings = {"time"};
      }
    }
  }
}

bool Header::mentions(std::string_view wanted) const {
  return std::ranges::any_of(words_, [&](const Word& word) { return word.means(wanted); });
}

bool Header::is(std::string_view wanted) const {
  return words_.size() == 1 && words_[0].means(wanted);
}

bool Header::has_only(std::string_view wanted) const {
  return std::ranges::all_of(words_, [&](const Word& word) { return word.means(wanted); });
}

bool Header::ends_with(std::string_view wanted) const {
  return !words_.empty() && words_.back().means(wanted);
}

std::optional<std::size_t> Header::position_of(std::string_view wanted) const {
  for (std::size_t at = 0; at < words_.size(); ++at) {
    if (words_[at].means(wanted)) return at;
  }
  return std::nullopt;
}

std::vector<std::string> Header::words_but(std::string_view unwanted) const {
  std::vector<std::string> rest;
  for (const Word& word : words_) {
    if (!word.means(unwanted) && !all_digits(word.text)) rest.push_back(word.text);
  }
  return rest;
}

const Unit* Header::unit_at(std::size_t at, Quantity quantity) const {
  const Word& word = words_[at];
  const bool is_last =
      std::all_of(words_.begin() + static_cast<std::ptrdiff_t>(at) + 1, words_.end(),
                  [](const Word& next) { return next.in_brackets || all_digits(next.text); });
  for (const Unit* unit : word.units) {
    if (unit->quantity != quantity) continue;
    if (word.in_brackets || is_last || is_one_of(unit->words, word.text)) return unit;
  }
  return nullptr;
}

std::optional<Unit> Header::unit(Quantity quantity) const {
  if (quantity == Quantity::time && shows_clock_) return std::nullopt;
  for (std::size_t at = words_.size(); at-- > 0;) {
    if (const Unit* found = unit_at(at, quantity)) return *found;
  }
  if (quantity != Quantity::speed) return std::nullopt;
  for (std::size_t at = 0; at + 1 < words_.size(); ++at) {
    const auto length = std::ranges::find(words_[at].units, Quantity::distance, &Unit::quantity);
    if (length == words_[at].units.end()) continue;
    for (std::size_t later = at + 1; later < words_.size(); ++later) {
      const Unit* time = unit_at(later, Quantity::time);
      if (time != nullptr)
        return Unit{quantity, (*length)->size * 60 / time->size, (*length)->name, "", ""};
    }
  }
  return std::nullopt;
}

std::optional<Unit> Header::load_unit() const {
  const std::optional<Unit> weight = unit(Quantity::weight);
  return weight ? weight : unit(Quantity::volume);
}

bool Header::is_only_units() const {
  return !words_.empty() && std::ranges::all_of(words_, [](const Word& word) {
    return !word.units.empty() || word.means("money coordinate quantity pallet parcel box crate") ||
           is_one_of("per hh mm ss hhmm", word.text);
  });
}

/// A unit says what is measured, so "Tonnes" is a weight and "Cost per mile" one of distance.
bool Header::stands_for(std::size_t at, std::string_view meaning) const {
  if (words_[at].means(meaning)) return true;
  constexpr std::string_view quantities = "weight volume distance speed time";
  const std::optional<std::size_t> quantity = position_in(quantities, meaning);
  if (!quantity || (words_.size() == 1 && words_[at].text.size() < 2)) return false;
  return unit_at(at, static_cast<Quantity>(*quantity)) != nullptr;
}

std::optional<Header::Fit> Header::fit(const Words& phrase, std::string_view spare,
                                       bool may_be_numbered) const {
  std::vector<bool> used(words_.size());
  for (const std::string_view meaning : phrase) {
    if (meaning == "*") continue;
    std::size_t at = 0;
    while (at < words_.size() && (used[at] || !stands_for(at, meaning))) ++at;
    if (at == words_.size()) return std::nullopt;
    used[at] = true;
  }
  Fit fit;
  for (std::size_t at = 0; at < words_.size(); ++at) {
    const Word& word = words_[at];
    if (used[at] || (word.in_brackets && !word.means("other"))) continue;
    if (all_digits(word.text)) {
      if (!may_be_numbered && (at == 0 || words_[at - 1].text != "wgs")) return std::nullopt;
    } else if (!word.units.empty() || word.means(spare)) {
      ++fit.spare_words;
    } else if (word.meanings.empty() && phrase.back() == "*") {
      ++fit.unknown_words;
    } else {
      return std::nullopt;
    }
  }
  return fit;
}

std::optional<Header::Fit> Header::fit(const ColumnKind& column, const SheetKind& sheet) const {
  const auto is_known = [](const Word& word) {
    return !word.meanings.empty() || !word.units.empty();
  };
  if (std::ranges::none_of(words_, is_known) || rules_out(column)) return std::nullopt;
  const bool may_be_numbered =
      column.several == Several::take_all || column.several == Several::numbered;
  std::optional<Fit> best;
  std::size_t position = 0;
  for (const std::string_view text : split(column.phrases, ",")) {
    const Words phrase = split(text);
    std::optional<Fit> found = fit(phrase, spare_meanings(phrase, sheet), may_be_numbered);
    if (found) found->phrase = position;
    if (found && (!best || *found < *best)) best = found;
    ++position;
  }
  return best;
}

bool Header::rules_out(const ColumnKind& column) const {
  const Word& last = words_.back();
  const auto has_unit_of_travel = [&] { return unit(Quantity::time) || unit(Quantity::distance); };
  if (column.cells == Cells::anything) {  // "Customer A" is a name, and "Order (kg)" a load.
    return (last.text.size() == 1 && !last.means("id")) || load_unit() || has_unit_of_travel();
  }
  if (column.several != Several::take_all) return false;
  // Neither "Parcel number" nor "Weight per parcel" is a load.

  return last.means("number") || (!load_unit() && has_unit_of_travel()) ||
         ((mentions("weight volume") || load_unit()) &&
          mentions("pallet parcel box crate quantity") &&
          std::ranges::any_of(words_, is_per, &Word::text));
}

bool Header::is_other_rate(std::size_t at, const ColumnKind& column) const {
  if (at == 0 || !is_per(words_[at - 1].text)) return false;
  if (column.several == Several::take_all)
    return words_[at].means("pallet parcel box crate quantity");
  return column.quantities == "time" && words_[at].units.empty();
}

std::vector<std::string> Header::leftovers(const ColumnKind& column, const SheetKind& sheet,
                                           bool by_words) const {
  const Words own = split(column.phrases, ", *");
  std::string expected = spare_meanings(own, sheet) + " format id number";
  for (const std::string_view meaning : own) expected.append(" ").append(meaning);
  const bool holds_times = column.cells != Cells::anything && column.cells != Cells::amounts;
  constexpr auto quantities =
      std::to_array<std::string_view>({"weight", "volume", "distance", "speed", "time"});
  const auto suits = [&](const Unit* unit) {
    const std::string_view quantity = quantities.at(static_cast<std::size_t>(unit->quantity));
    return is_one_of(holds_times ? "time" : column.quantities, quantity);
  };
  std::vector<std::string> left;
  for (std::size_t at = 0; at < words_.size(); ++at) {
    const Word& word = words_[at];
    bool is_left = false;
    if (all_digits(word.text)) {
      const bool counts =
          word.text.size() == 1 && (column.several == Several::numbered || !word.in_brackets);
      is_left = !counts && !is_one_of("24 84", word.text) &&
                (by_words || word.in_brackets || column.several == Several::take_all);
    } else if (!word.units.empty()) {
      const bool is_unit = std::ranges::any_of(
          word.units, [&](const Unit* unit) { return unit_at(at, unit->quantity) != nullptr; });
      is_left = is_unit && std::ranges::none_of(word.units, suits);
    } else if (word.in_brackets || (by_words && word.meanings.empty())) {
      is_left = !word.means(expected) && !yes_or_no(word.text);
    }
    if (is_left || is_other_rate(at, column)) left.push_back(word.text);
  }
  return left;
}

bool Header::has_unknown_words() const {
  return std::ranges::any_of(
      words_, [](const Word& word) { return word.meanings.empty() && word.units.empty(); });
}

}  // namespace flexvrp
