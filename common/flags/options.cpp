#include "common/flags/options.h"

#include <fmt/core.h>
#include <strings.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <ranges>

#include "common/process/secrets.h"
#include "core/model/input_error.h"

namespace flexvrp {
namespace {

template <class Number>
Number parse(std::string_view text, Range range, std::string_view kind) {
  Number number{};
  const char* const end = std::to_address(text.end());
  const auto [rest, error] = std::from_chars(std::to_address(text.begin()), end, number);
  const auto value = static_cast<double>(number);
  if (error == std::errc{} && rest == end && std::isfinite(value) && value >= range.least &&
      value <= range.most) {
    return number;
  }
  if (error == std::errc::result_out_of_range) {
    throw InputError(fmt::format("\"{}\" is out of range", text));
  }
  std::string bounds;
  if (std::isfinite(range.most)) {
    bounds = fmt::format(" from {} to {}", range.least, range.most);
  } else if (std::isfinite(range.least)) {
    bounds = fmt::format(" of at least {}", range.least);
  }
  throw InputError(fmt::format("expected {}{}, found \"{}\"", kind, bounds, text));
}

}  // namespace

double parse_real(std::string_view text, Range range) {
  return parse<double>(text, range, "a number");
}

std::vector<double> parse_reals(std::string_view text, Range range) {
  std::vector<double> numbers;
  for (std::size_t from = 0; from <= text.size();) {
    const std::size_t comma = std::min(text.find(',', from), text.size());
    numbers.push_back(parse_real(text.substr(from, comma - from), range));
    from = comma + 1;
  }
  return numbers;
}

int parse_int(std::string_view text, Range range) {
  return parse<int>(text, range, "a whole number");
}

std::uint64_t parse_count(std::string_view text, Range range) {
  return parse<std::uint64_t>(text, range, "a whole number");
}

std::size_t parse_choice(std::string_view text, const std::vector<std::string>& names) {
  const std::string typed(text);
  std::string known;
  for (std::size_t position = 0; position < names.size(); ++position) {
    if (strcasecmp(typed.c_str(), names[position].c_str()) == 0) return position;
    if (position > 0) known += position + 1 == names.size() ? " or " : ", ";
    known += names[position];
  }
  throw InputError(fmt::format("expected {}, found \"{}\"", known, text));
}

void refuse_stray_secret(std::string_view value) {
  if (!is_url_with_secret(value)) return;
  throw InputError("a URL with a password or a key belongs after --redis or --osrm, not here");
}

std::string_view Option::name() const {
  const std::string_view last = std::string_view(names).substr(names.rfind(',') + 1);
  return last.substr(last.find_first_not_of('-'));
}

bool Option::takes_path() const {
  constexpr auto words = std::to_array<std::string_view>({"DIR", "FILE", "PATH", "PLAN"});
  const std::string& value = is_positional() ? names : value_name;
  return std::ranges::any_of(words, [&](std::string_view word) { return value.starts_with(word); });
}

void Option::set_or_switch(const std::string& value) const {
  if (!value_name.ends_with("URL")) refuse_stray_secret(value);
  if (!is_flag || parse_choice(value, {"0", "1"}) == 1) set(value);
}

const Option* Options::find(std::string_view names) const {
  const auto option = std::ranges::find(declared_, names, &Option::names);
  return option == declared_.end() ? nullptr : &*option;
}

const Option* Options::named(std::string_view name) const {
  const auto option = std::ranges::find(declared_, name, &Option::name);
  return option == declared_.end() ? nullptr : &*option;
}

Option& Option::required() {
  is_required = true;
  return *this;
}

Option& Option::or_environment(std::string name) {
  variable = std::move(name);
  return *this;
}

Option& Options::custom(std::string names, std::string value_name, Setter set, std::string help) {
  declared_.push_back({.names = std::move(names),
                       .value_name = std::move(value_name),
                       .help = std::move(help),
                       .group = group_,
                       .set = std::move(set)});
  return declared_.back();
}

void Options::record_from(std::size_t first, std::vector<std::string>& words) {
  for (Option& option : std::views::drop(declared_, static_cast<std::ptrdiff_t>(first))) {
    const std::string start = fmt::format("--{}{}", option.name(), option.is_flag ? "" : "=");
    option.set = [set = option.set, start, repeats = option.is_repeatable,
                  &words](const std::string& typed) {
      set(typed);
      if (!repeats)
        std::erase_if(words, [&](const std::string& word) { return word.starts_with(start); });
      words.push_back(start.ends_with('=') ? start + typed : start);
    };
  }
}

Option& Options::flag(std::string names, bool& target, std::string help) {
  const auto set = [&target](const std::string& /*typed*/) { target = true; };
  Option& option = custom(std::move(names), "", set, std::move(help));
  option.is_flag = true;
  return option;
}

Option& Options::list(std::string names, std::string value_name, std::vector<std::string>& target,
                      std::string help) {
  const auto set = [&target](const std::string& typed) { target.push_back(typed); };
  Option& option = custom(std::move(names), std::move(value_name), set, std::move(help));
  option.is_repeatable = true;
  return option;
}

}  // namespace flexvrp
