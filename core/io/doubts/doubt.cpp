#include "core/io/doubts/doubt.h"

#include <algorithm>
#include <map>

#include "core/io/names.h"
#include "core/model/fail.h"
#include "core/text/printable.h"
#include "core/text/utf8.h"

namespace flexvrp {
namespace {

/// As the enum. The last is about no file, but `submit` takes it through the same flag.
constexpr std::string_view kind_names =
    "unread-column unclear-header unknown-type several-dates time-zone two-windows half-of-day "
    "time-unit load-unit distance-unit no-demand spare-load vehicle-number stray-quote degrees "
    "far-place matrix-labels free-legs far-from-road road-profile hidden-rows merged-cell "
    "cell-format sheet-role volatile-redis";

/// Words between dashes, which no shell needs quotes for.
std::string as_name(std::string_view text) {
  constexpr std::size_t longest = 60;
  std::string name;
  for (const char byte : lower(without_accents(narrow(printable(text.substr(0, 2 * longest)))))) {
    if (name.size() >= longest && !is_utf8_continuation(byte)) break;
    const bool parts_words = is_ascii(byte) && !is_letter(byte) && !is_digit(byte);
    if (!parts_words) name += byte;
    if (parts_words && !name.empty() && name.back() != '-') name += '-';
  }
  if (name.ends_with('-')) name.pop_back();
  return name;
}

/// Each column needs an answer of its own, but a thousand places at 0, 0 have one cause.
std::size_t most_listed(Doubt::Kind kind) {
  return kind == Doubt::Kind::unread_column || kind == Doubt::Kind::unclear_header ? 40 : 5;
}

}  // namespace

std::string Doubt::name() const {
  return as_name(fmt::format("{} {}", name_of(kind, kind_names), subject));
}

bool Doubt::is_accepted(const std::vector<std::string>& accepted) const {
  if (accepted.empty()) return false;
  const std::string own = name();
  return std::ranges::any_of(accepted, [&](const std::string& typed) {
    return as_name(typed) == own || as_name(typed) == name_of(kind, kind_names);
  });
}

void check_doubt_name(std::string_view name) {
  const Words kinds = split(kind_names);
  const std::string plain = as_name(name) + '-';
  const auto is_its_kind = [&](auto kind) { return plain.starts_with(std::string(kind) + '-'); };
  if (std::ranges::any_of(kinds, is_its_kind)) return;
  fail("no doubt is called {}; the nearest is \"{}\"", quote(name), nearest(name, kinds));
}

std::string list_doubts(std::string heading, const Doubts& doubts) {
  std::map<Doubt::Kind, std::size_t> counts;
  for (const Doubt& doubt : doubts) {
    if (++counts[doubt.kind] > most_listed(doubt.kind)) continue;
    heading +=
        fmt::format("\n  - {}\n    --accept {} plans in spite of it", doubt.text, doubt.name());
  }
  for (const auto& [kind, count] : counts) {
    if (count <= most_listed(kind)) continue;
    heading += fmt::format("\n  - and {} more of one kind; --accept {} plans in spite of them all",
                           count - most_listed(kind), name_of(kind, kind_names));
  }
  return heading;
}

}  // namespace flexvrp
