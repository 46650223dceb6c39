#include "core/io/workbook/sheet_finder.h"

#include <algorithm>
#include <numeric>

#include "core/io/names.h"
#include "core/io/text/strings.h"
#include "core/io/workbook/table.h"

namespace flexvrp {
namespace {

constexpr std::string_view role_names = "orders fleet distances times";  // As the enum.

}  // namespace

std::string_view role_name(Role role) {
  return name_of(role, role_names);
}

SheetChoice::SheetChoice(const std::string& flag) : name(flag) {
  const std::size_t equals = flag.find('=');
  if (equals == std::string::npos) return;
  // A sheet's own name may hold the sign too.
  if (const auto position = position_in(role_names, fold(flag.substr(0, equals)))) {
    role = static_cast<Role>(*position);
    name = flag.substr(equals + 1);
  }
}

SheetFinder::SheetFinder(std::string bytes, ReadOptions options)
    : workbook_(std::move(bytes)),
      options_(std::move(options)),
      guesses_(workbook_.sheets().size()),
      is_taken_(guesses_.size()) {}

std::optional<std::size_t> SheetFinder::find(std::string_view name) const {
  const std::string wanted = lower(trim(name));
  std::optional<std::size_t> found;
  for (const std::size_t at : all()) {
    if (sheet(at).name == name) return at;
    if (!found && lower(trim(sheet(at).name)) == wanted) found = at;
  }
  return found;
}

std::size_t SheetFinder::at(std::string_view name) const {
  if (const auto found = find(name)) return *found;
  fail("has no sheet {}, only {}{}", quote(name), names(all()),
       contains(name, "=") ? "; the roles for --sheet are orders, fleet, distances and times" : "");
}

std::optional<std::size_t> SheetFinder::chosen(Role role, std::vector<SheetChoice>& choices) {
  std::optional<std::size_t> found;
  for (SheetChoice& choice : choices) {
    if (choice.role != role) {
      if (choice.role || choice.is_used) continue;
      const std::optional<std::size_t> named = find(choice.name);
      if (!named || !could_be(*named, role)) continue;
    }
    const std::size_t position = at(choice.name);
    if (found && found != position) {
      fail("--sheet: both {} are chosen as the {}; write --sheet ROLE=NAME, once for each role",
           names({*found, position}), role_name(role));
    }
    found = position;
    choice.is_used = true;
  }
  return found;
}

std::optional<std::size_t> SheetFinder::likeliest(Role role) {
  std::vector<std::size_t> best;
  int most = 1;
  for (const std::size_t at : candidates()) {
    // A matrix that says twice what it measures is no likelier to be the one that is meant.
    const int evidence = std::min(guess(at).evidence(role), is_matrix_role(role) ? 1 : 2);
    if (evidence > most) best.clear();
    most = std::max(most, evidence);
    if (evidence == most) best.push_back(at);
  }
  if (best.size() > 1) {
    fail("the sheets {0} could each be the {1}; choose with --sheet {1}=NAME", names(best),
         role_name(role));
  }
  return best.empty() ? std::nullopt : std::optional(best[0]);
}

std::size_t SheetFinder::needed(Role role) {
  if (const auto found = likeliest(role)) return *found;
  std::vector<std::size_t> left = candidates();
  if (std::ranges::any_of(left, [&](std::size_t at) { return guess(at).is_plan; })) {
    fail("is a plan, not a problem");
  }
  if (left.size() > 1) std::erase_if(left, [&](std::size_t at) { return !could_be(at, role); });
  if (left.size() == 1) return left[0];
  const auto is_empty = [&](std::size_t at) { return !sheet(at).is_hidden && guess(at).is_empty; };
  if (std::ranges::all_of(all(), is_empty)) fail("is empty");
  fail("no sheet is plainly the {0}; choose among {1} with --sheet {0}=NAME", role_name(role),
       names(all()));
}

void SheetFinder::require_known_measures() {
  for (const std::size_t at : candidates()) {
    const SheetGuess& seems = guess(at);
    if (!seems.is_matrix || seems.by_name || seems.by_content) continue;
    fail(
        "{0} is a matrix that could hold distances or times; give --sheet distances={1} or "
        "--sheet times={1}, or none as the name to leave it out",
        sheet(at).place(), quote(sheet(at).name));
  }
}

void SheetFinder::add_leftovers(const std::vector<Role>& roles, Draft& draft) {
  std::vector<std::size_t> left = all();
  std::erase_if(left, [&](std::size_t at) { return is_taken_[at] || guess(at).is_empty; });
  if (left.empty()) return;
  draft.notes.push_back(fmt::format("ignored sheets: {}; --sheet chooses one", names(left)));
  std::erase_if(left, [&](std::size_t at) { return sheet(at).is_hidden; });
  const auto is_depots = [&](std::size_t at) { return guess(at).is_depots; };
  const auto depots = std::ranges::find_if(left, is_depots);
  if (depots != left.end() && options_.depot.empty()) {
    draft.doubt(
        Doubt::Kind::sheet_role,
        sheet(*depots).place() + " is not read; a depot is a row among the orders, or --depot",
        "depots");
  }
  for (const Role role : roles) {
    std::vector<std::size_t> rivals = left;
    std::erase_if(rivals, [&](std::size_t at) {
      return guess(at).evidence(role) == 0 && guess(at).by_name != role;
    });
    if (rivals.empty()) continue;
    draft.doubt(Doubt::Kind::sheet_role,
                fmt::format("{0} could be the {1}, and {2} not read; --sheet {1}=NAME chooses",
                            names(rivals), role_name(role), rivals.size() > 1 ? "are" : "is"),
                std::string(role_name(role)));
  }
}

const SheetGuess& SheetFinder::guess(std::size_t at) {
  if (!guesses_[at]) {
    within_sheet(sheet(at), [&] {
      guesses_[at] = guess_sheet(workbook_, sheet(at), options_, sampled_bytes_);
    });
  }
  return *guesses_[at];
}

bool SheetFinder::could_be(std::size_t at, Role role) {
  const SheetGuess& seems = guess(at);
  if (seems.is_matrix) {
    return is_matrix_role(role) && seems.by_name.value_or(seems.by_content.value_or(role)) == role;
  }
  return !is_matrix_role(role) && seems.by_content.value_or(role) == role;
}

std::vector<std::size_t> SheetFinder::all() const {
  std::vector<std::size_t> positions(guesses_.size());
  std::iota(positions.begin(), positions.end(), 0);
  return positions;
}

std::vector<std::size_t> SheetFinder::candidates() {
  std::vector<std::size_t> positions = all();
  std::erase_if(positions, [&](std::size_t at) {
    return sheet(at).is_hidden || is_taken_[at] || guess(at).is_empty;
  });
  return positions;
}

std::string SheetFinder::names(const std::vector<std::size_t>& sheets) const {
  constexpr std::size_t most_bytes = 200;
  std::string text;
  for (std::size_t at = 0; at < sheets.size(); ++at) {
    if (text.size() > most_bytes) return fmt::format("{} and {} more", text, sheets.size() - at);
    if (at > 0) text += at + 1 < sheets.size() ? ", " : " and ";
    text += quote(sheet(sheets[at]).name) + (sheet(sheets[at]).is_hidden ? " (hidden)" : "");
  }
  return text;
}

}  // namespace flexvrp
