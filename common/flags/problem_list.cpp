#include "common/flags/problem_list.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "common/flags/batch_flags.h"
#include "common/flags/plan_names.h"
#include "core/io/sheet/header_row.h"
#include "core/io/sheet/plain_table.h"
#include "core/io/text/strings.h"
#include "core/model/fail.h"
#include "core/text/printable.h"

namespace flexvrp {
namespace {

constexpr std::string_view own_columns = "file name best-known";
constexpr std::string_view remark_columns =
    "note notes comment comments remark remarks description";

class ListReader {
 public:
  ListReader(PlainTable& table, const std::filesystem::path& file)
      : table_(&table), directory_(file.parent_path()) {
    scratch_.declare(options_, "");
    Words known = split(own_columns);
    for (const Option& option : options_.declared()) known.push_back(option.name());
    for (std::size_t at = 0; at < table.names().size(); ++at) {
      const std::string& name = table.names()[at];
      if (name.empty() || is_one_of(remark_columns, name) || std::ranges::count(known, name) > 0)
        continue;
      fail("{}: is no reading or search flag; the nearest is \"{}\"", table.place(at),
           nearest(name, known));
    }
  }
  ListReader(const ListReader&) = delete;
  ListReader& operator=(const ListReader&) = delete;
  ~ListReader() = default;

  [[nodiscard]] ListedProblem read_row() {
    ListedProblem listed{.place = table_->row().place()};
    for (std::size_t at = 0; at < table_->names().size(); ++at) {
      const std::string& name = table_->names()[at];
      const std::string cell(table_->text(at));
      if (cell.empty() || (means_nothing(cell) && !is_one_of("name round", name))) continue;
      within(table_->place(at), [&] { refuse_stray_secret(cell); });
      if (name == "file") listed.file = directory_ / cell;
      if (name == "name") listed.name = printable(cell);
      if (name == "best-known") listed.best_known = table_->number(at);
      if (const Option* option = options_.named(name)) add_flag(*option, at, listed.flags);
    }
    if (listed.file.empty()) fail("{}: names no file", listed.place);
    scratch_ = {};
    set_options(options_, listed.flags);
    if (!listed.name.empty()) {
      const auto [first, is_new] = lines_.emplace(lower(safe_plan_name(listed.name)), listed.place);
      if (!is_new)
        fail("{}: has the name {}, as {} does", listed.place, quote(listed.name), first->second);
    }
    return listed;
  }

 private:
  void add_flag(const Option& option, std::size_t column, GivenFlags& flags) {
    const std::string_view cell = table_->text(column);
    for (const std::string_view part : option.is_repeatable ? split(cell, ";|\n") : Words{cell}) {
      flags.push_back({std::string(option.name()), as_typed(option, std::string(part), column),
                       table_->place(column)});
    }
  }

  /// A sheet has its own ways to write a number and a yes.
  std::string as_typed(const Option& option, const std::string& cell, std::size_t column) {
    if (option.takes_path()) return directory_ / cell;
    if (option.is_flag) {
      return within(table_->place(column), [&] {
        return std::to_string(parse_choice(cell, {"no", "yes", "false", "true", "0", "1"}) % 2);
      });
    }
    if (all_digits(cell) || !is_one_of("N SECONDS PRICE SHARE SPEED TIME", option.value_name))
      return cell;
    const double number = table_->number(column);
    return number == std::round(number) ? fmt::format("{:.0f}", number) : fmt::format("{}", number);
  }

  PlainTable* table_;
  std::filesystem::path directory_;
  RunFlags scratch_;  ///< Takes every row's flags, to check them.
  Options options_;
  std::map<std::string, std::string> lines_;  ///< By name.
};

}  // namespace

std::vector<ListedProblem> read_problem_list(const std::filesystem::path& file,
                                             const std::string& encoding) {
  constexpr std::size_t most_faults = 20;
  std::vector<ListedProblem> rows;
  read_plain_table(file, "file", encoding, [&](PlainTable& table) {
    ListReader reader(table, file);
    std::vector<std::string> faults;
    while (faults.size() < most_faults && table.next()) {
      try {
        ListedProblem& row = rows.emplace_back(reader.read_row());
        row.place = fmt::format("{}: {}", printable(file.string()), row.place);
      } catch (const InputError& error) {
        faults.emplace_back(error.what());
      }
    }
    if (!faults.empty()) fail("{}", join(faults, "; "));
    if (rows.empty()) fail("lists no problem below its header");
  });
  return rows;
}

}  // namespace flexvrp
