// Commands declare their options as plain data, so that only one file has to compile CLI11.
#pragma once

#include <cstdint>
#include <deque>
#include <functional>
#include <limits>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace flexvrp {

/// Takes one value as it was typed. It throws InputError with the cause alone; the option's name
/// is put in front.
using Setter = std::function<void(const std::string&)>;

struct Option {
  /// "-o,--output", or a bare word such as "FILE" for a positional argument.
  std::string names;
  std::string value_name;  ///< Empty for a flag and for a positional argument.
  std::string help;
  std::string group;
  Setter set;
  bool is_flag = false;
  bool is_required = false;
  bool is_repeatable = false;  ///< Otherwise a second value is refused.
  std::string variable;

  /// The long name without its dashes, or a positional argument's word.
  [[nodiscard]] std::string_view name() const;
  [[nodiscard]] bool is_positional() const { return !names.starts_with('-'); }
  /// Whether the value's name starts with FILE, DIR, PATH or PLAN.
  [[nodiscard]] bool takes_path() const;

  /// How every value reaches `set`. A flag is given as "0" or "1". Unless the value's name ends in
  /// URL, it refuses a stray secret.
  void set_or_switch(const std::string& value) const;

  Option& required();
  /// Takes the value of this environment variable when the option is absent.
  Option& or_environment(std::string name);
};

/// Throws InputError for a URL with a password or a key, which messages and a job's status would
/// repeat if it became a file's name, say.
void refuse_stray_secret(std::string_view value);

/// The numbers that an option accepts, ends included.
struct Range {
  double least = 0;
  double most = std::numeric_limits<double>::infinity();
};

/// These throw InputError, and never return NaN or an infinity.
[[nodiscard]] double parse_real(std::string_view text, Range range);
/// "100" or "100,12.5".
[[nodiscard]] std::vector<double> parse_reals(std::string_view text, Range range);
[[nodiscard]] int parse_int(std::string_view text, Range range);
[[nodiscard]] std::uint64_t parse_count(std::string_view text, Range range);
/// The position of `text` among `names`, in any letter case.
[[nodiscard]] std::size_t parse_choice(std::string_view text,
                                       const std::vector<std::string>& names);

/// Each `target` is a T or a std::optional<T>. It must outlive parsing, and keeps its value when
/// the option is absent.
class Options {
 public:
  /// The heading in --help of the options declared from here on.
  void group(std::string heading) { group_ = std::move(heading); }

  Option& flag(std::string names, bool& target, std::string help);
  Option& custom(std::string names, std::string value_name, Setter set, std::string help);
  /// An option that may be repeated, or a positional argument that takes all the rest.
  Option& list(std::string names, std::string value_name, std::vector<std::string>& target,
               std::string help);

  template <class Target>
  Option& text(std::string names, std::string value_name, Target& target, std::string help) {
    const auto set = [&target](const std::string& typed) { target = typed; };
    return custom(std::move(names), std::move(value_name), set, std::move(help));
  }

  template <class Target>
  Option& real(std::string names, std::string value_name, Target& target, Range range,
               std::string help) {
    const auto set = [&target, range](const std::string& typed) {
      target = parse_real(typed, range);
    };
    return custom(std::move(names), std::move(value_name), set, std::move(help));
  }

  /// For an int.
  template <class Target>
  Option& integer(std::string names, Target& target, Range range, std::string help) {
    const auto set = [&target, range](const std::string& typed) {
      target = parse_int(typed, range);
    };
    return custom(std::move(names), "N", set, std::move(help));
  }

  /// For a std::uint64_t.
  template <class Target>
  Option& count(std::string names, Target& target, Range range, std::string help) {
    const auto set = [&target, range](const std::string& typed) {
      target = parse_count(typed, range);
    };
    return custom(std::move(names), "N", set, std::move(help));
  }

  /// As in `choice<Method>("--method", method, {{"anneal", Method::anneal}, ...}, "...")`.
  template <class Value, class Target>
  Option& choice(std::string names, Target& target,
                 const std::vector<std::pair<const char*, Value>>& choices, std::string help) {
    std::vector<std::string> words;
    std::string value_name;
    for (const auto& each : choices) {
      words.emplace_back(each.first);
      value_name += (value_name.empty() ? "" : "|") + words.back();
    }
    const auto set = [&target, choices, words](const std::string& typed) {
      target = choices[parse_choice(typed, words)].second;
    };
    return custom(std::move(names), std::move(value_name), set, std::move(help));
  }

  /// Keeps in `words` each value that the options from position `first` on are given, as it would
  /// be typed. A later value replaces an earlier one, unless the option is repeatable.
  void record_from(std::size_t first, std::vector<std::string>& words);

  [[nodiscard]] const std::deque<Option>& declared() const { return declared_; }
  /// Null if no option has just these names.
  [[nodiscard]] const Option* find(std::string_view names) const;
  /// The same by Option::name().
  [[nodiscard]] const Option* named(std::string_view name) const;

 private:
  std::deque<Option> declared_;
  std::string group_ = "Options";
};

}  // namespace flexvrp
