#include "core/io/workbook/workbooks.h"

#include <algorithm>
#include <span>

#include "core/io/reading/formats.h"
#include "core/io/text/strings.h"
#include "core/io/vocabulary/fleet_columns.h"
#include "core/io/vocabulary/order_columns.h"
#include "core/io/workbook/table.h"

namespace flexvrp {
namespace {

std::filesystem::path& flag_of(Role role, ReadOptions& options) {
  if (role == Role::fleet) return options.fleet;
  return role == Role::times ? options.times : options.distances;
}

/// A road server, or its saved reply, gives both matrices.
bool has_other_roads(const ReadOptions& options) {
  return options.roads || lower(options.times.extension().string()) == ".json" ||
         lower(options.distances.extension().string()) == ".json";
}

void read_table(const Workbook& workbook, const Worksheet& sheet, Role role, Draft& draft,
                const Workbooks::Read& read) {
  Table table(read_grid(workbook, sheet),
              is_matrix_role(role) ? Table::Titles::first_column : Table::Titles::in_place);
  if (table.text().empty()) fail("is empty");
  if (is_matrix_role(role)) {
    table.require_values();
  } else {
    table.require_values(role == Role::fleet ? fleet_sheet : order_sheet, draft.options.columns);
  }
  const std::vector<Oddity> oddities = table.oddities();
  table.drop_cells();
  draft.sheet_name = sheet.name;
  const std::size_t earlier_columns = draft.facts.columns.size();
  read(table.text());
  draft.sheet_name.clear();
  const auto columns = std::span(draft.facts.columns).subspan(earlier_columns);
  for (const Oddity& oddity : oddities) {
    const auto column = std::ranges::find(columns, oddity.column, &ColumnFacts::position);
    const std::string field = column != columns.end() ? column->field : "";
    if (oddity.fields.empty() || is_one_of(oddity.fields, is_matrix_role(role) ? "entry" : field))
      draft.doubts.push_back(oddity.doubt);
  }
}

}  // namespace

Workbooks::Workbooks(const ReadOptions& options)
    : choices_(options.sheets.begin(), options.sheets.end()) {}

void Workbooks::open(const std::filesystem::path& file, std::string&& bytes,
                     const ReadOptions& options) {
  open_.try_emplace(file, std::move(bytes), options);
}

bool Workbooks::is_declined(Role role) {
  const auto declines = [&](const SheetChoice& choice) {
    return choice.role == role && (choice.name.empty() || lower(choice.name) == "none") &&
           !open_.at(main_).find(choice.name);
  };
  return std::erase_if(choices_, declines) > 0;
}

void Workbooks::assign_main_sheets(Draft& draft) {
  SheetFinder& finder = open_.at(main_);
  ReadOptions& options = draft.options;
  const auto assign = [&](Role role, std::optional<std::size_t> sheet) {
    if (!sheet) return;
    main_sheets_[role] = *sheet;
    finder.take(*sheet);
  };
  std::vector<Role> to_find;
  bool needs_measures = !has_other_roads(options);
  for (const Role role : {Role::orders, Role::fleet, Role::distances, Role::times}) {
    const bool is_elsewhere =
        role != Role::orders && (is_declined(role) || !flag_of(role, options).empty());
    if (!is_elsewhere) assign(role, finder.chosen(role, choices_));
    const bool is_settled = is_elsewhere || main_sheets_.contains(role);
    if (is_matrix_role(role) && is_settled) needs_measures = false;
    if (!is_settled && !(is_matrix_role(role) && has_other_roads(options))) to_find.push_back(role);
  }
  for (const SheetChoice& choice : choices_) {
    // A misspelt name must not leave the orders to a guess.
    if (!choice.role && !main_sheets_.contains(Role::orders)) std::ignore = finder.at(choice.name);
  }
  for (const Role role : to_find) {
    const std::optional<std::size_t> sheet =
        role == Role::orders ? finder.needed(role) : finder.likeliest(role);
    assign(role, sheet);
    if (role != Role::fleet || !sheet || finder.speaks_of_vehicles(*sheet)) continue;
    const std::string name = quote(finder.sheet(*sheet).name);
    draft.doubt(Doubt::Kind::sheet_role,
                fmt::format("sheet {0} is read as the fleet, but neither its name nor its headers "
                            "speak of vehicles; give --sheet fleet={0}, or --sheet fleet=none",
                            name),
                "fleet");
  }
  const bool has_both =
      main_sheets_.contains(Role::distances) && main_sheets_.contains(Role::times);
  if (needs_measures && !has_both) finder.require_known_measures();

  std::vector<std::string> taken;
  for (const auto& [role, sheet] : main_sheets_) {
    taken.push_back(fmt::format("{} = {}", role_name(role), quote(finder.sheet(sheet).name)));
    if (role != Role::orders) flag_of(role, options) = main_;
  }
  draft.notes.push_back("sheets: " + join(taken, ", "));
  finder.add_leftovers(to_find, draft);
}

void Workbooks::read_main(const std::filesystem::path& file, std::string bytes, Draft& draft) {
  main_ = file.empty() ? "workbook" : file;
  open(main_, std::move(bytes), draft.options);
  assign_main_sheets(draft);
  read_sheet(main_, "", Role::orders, draft,
             [&](std::string_view text) { read_orders(text, draft); });
}

void Workbooks::read_sheet(const std::filesystem::path& file, const std::string& name, Role role,
                           Draft& draft, const Read& read) {
  SheetFinder& finder = open_.at(file);
  const bool is_assigned = is_main(file) && name.empty() && main_sheets_.contains(role);
  std::optional<std::size_t> at;
  if (is_assigned) {
    at = main_sheets_.at(role);
  } else {
    at = name.empty() ? finder.chosen(role, choices_) : finder.at(name);
    if (!at) at = finder.needed(role);
  }
  const Worksheet& sheet = finder.sheet(*at);
  if (role == Role::orders) orders_place_ = sheet.place();
  const auto placed = [&](std::string_view text) { return sheet.place() + ": " + in_rows(text); };
  draft.rewording(placed, [&] {
    if (!is_assigned) draft.notes.push_back(fmt::format("is read as the {}", role_name(role)));
    within_sheet(sheet, [&] { read_table(finder.workbook(), sheet, role, draft, read); });
  });
}

void Workbooks::about_orders(Draft& draft, const std::function<void()>& work) const {
  if (orders_place_.empty()) {
    work();
    return;
  }
  const auto placed = [&](std::string_view message) {
    const std::string worded = in_rows(message);
    const bool names_order = message.starts_with("line") || contains(message, "(line ");
    return names_order && worded != message ? orders_place_ + ": " + worded : std::string(message);
  };
  try {
    draft.rewording(placed, work);
  } catch (const InputError& error) {
    fail("{}", placed(error.what()));
  }
}

void Workbooks::require_choices_used() const {
  for (const SheetChoice& choice : choices_) {
    if (choice.is_used) continue;
    if (open_.empty()) fail("--sheet is only for workbooks");
    if (choice.role) fail("--sheet: no workbook is read for the {}", role_name(*choice.role));
    fail("--sheet: no sheet {} is read; check the name, or give its role as in --sheet times=NAME",
         quote(choice.name));
  }
}

}  // namespace flexvrp
