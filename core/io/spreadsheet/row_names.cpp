#include "core/io/spreadsheet/row_names.h"

#include <algorithm>

#include "core/io/spreadsheet/depot_rows.h"
#include "core/io/vocabulary/order_columns.h"

namespace flexvrp {
namespace {

bool speaks_of_places(std::string_view header) {
  return Header(header).mentions("customer address location name");
}

std::vector<LabelColumn> label_columns(const Sheet& sheet, bool may_have_matrix) {
  constexpr std::size_t most = 12;
  const Columns& columns = sheet.columns();
  const std::vector<std::string>& headers = columns.header().cells;
  if (sheet.has("address")) {
    const std::size_t column = columns.of("address")[0];
    return {{.header = headers[column],
             .column = column,
             .names_rows = true,
             .names_places = true,
             .is_given = true}};
  }
  std::vector<LabelColumn> found;
  for (std::size_t column = 0; column < headers.size(); ++column) {
    const std::vector<FieldMatch> fits = candidates_for(headers[column], order_sheet, {});
    const bool is_unused = !columns.is_read(column) && !columns.is_given(column);
    const bool names_rows = columns.field(column) == "id" ||
                            (is_unused && !fits.empty() && fits[0].kind->field == "id");
    const bool is_spare = is_unused && !headers[column].empty();
    if (names_rows || (is_spare && may_have_matrix)) {
      found.push_back({headers[column], column, names_rows, speaks_of_places(headers[column])});
    }
  }
  std::ranges::sort(found, {}, [](const LabelColumn& each) {
    return std::tuple(!each.names_rows, !each.names_places, each.column);
  });
  found.resize(std::min(found.size(), may_have_matrix ? most : 3));
  return found;
}

}  // namespace

RowNames::RowNames(const Sheet& sheet, Draft& draft) : sheet_(&sheet), draft_(&draft) {
  draft.facts.label_columns = label_columns(sheet, draft.may_have_matrix());
  draft.facts.rows_are_numbered = !sheet.has("id");
  if (!sheet.has("id")) return;
  const std::vector<FieldMatch> fits = candidates_for(sheet.headers("id")[0], order_sheet, {});
  by_words_ = !fits.empty() && fits[0].by_words;
  const Header header(sheet.headers("id")[0]);
  may_repeat_ =
      speaks_of_places(sheet.headers("id")[0]) || (by_words_ && !header.mentions("order"));
}

/// A depot's row often has a name, but no order number.
std::string RowNames::written_id() const {
  std::string id = sheet_->id("id");
  for (const LabelColumn& column : draft_->facts.label_columns) {
    if (id.empty() && sheet_->has("id") && column.names_rows) id = column.cells.back();
  }
  if (id.empty() && (by_words_ || !sheet_->has("id")))
    return std::to_string(sheet_->rows().number());
  if (id.empty()) fail("{}: has no id", sheet_->row().place());
  return id;
}

std::string RowNames::made_unique(const std::string& id) {
  const auto& rows = draft_->facts.rows;
  const auto first = rows.find(id);
  if (first == rows.end()) return id;
  const bool is_new_repeat = !repeats_.contains(id);
  if (!may_repeat_ ||
      (is_new_repeat && (id == draft_->options.depot || depot_type(id) != DepotType::none))) {
    fail("{}: duplicate id {}, first on line {}", sheet_->row().place(), quote(id),
         first->second.line);
  }
  std::size_t& count = repeats_.try_emplace(id, 1).first->second;
  std::string unique = id;
  while (rows.contains(unique)) unique = fmt::format("{} ({})", id, ++count);
  if (first_repeat_.empty()) {
    first_repeat_ =
        fmt::format("{} repeats {} of line {}, and is the stop {}", sheet_->row().place(),
                    quote(id), first->second.line, quote(unique));
  }
  return unique;
}

std::string RowNames::next() {
  SheetFacts& facts = draft_->facts;
  for (LabelColumn& column : facts.label_columns)
    column.cells.push_back(sheet_->id_in(column.column));
  std::string id = made_unique(written_id());
  facts.rows.emplace(id, SheetRow{sheet_->row().line, facts.rows.size()});
  return id;
}

void RowNames::add_notes() const {
  if (!sheet_->has("id")) draft_->notes.emplace_back("no id column, so rows are numbered from 1");
  if (first_repeat_.empty()) return;
  draft_->notes.push_back(first_repeat_ + "; each row is an order of its own");
}

}  // namespace flexvrp
