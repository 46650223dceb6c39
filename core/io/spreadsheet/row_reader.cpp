#include "core/io/spreadsheet/row_reader.h"

#include <algorithm>
#include <utility>

#include "core/io/cargo.h"
#include "core/io/doubts/doubts.h"
#include "core/io/reading/formats.h"
#include "core/io/spreadsheet/depot_rows.h"
#include "core/io/text/values.h"
#include "core/io/vocabulary/cell_meaning.h"
#include "core/model/limits.h"

namespace flexvrp {
namespace {

const std::vector<std::string>& cells_of(const Sheet& sheet, std::string_view field) {
  return sheet.columns().survey(sheet.columns().of(field)[0]).cells;
}

/// Replaces the windows by a cost function that jumps by the fee after each.
void charge_once(double fee, Stop& stop) {
  if (stop.windows.empty()) return;
  CostFunction pieces;
  for (const Window& window : std::exchange(stop.windows, {})) {
    if (stop.early_cost)
      pieces.push_back({0, window.open, *stop.early_cost * window.open, -*stop.early_cost});
    pieces.push_back({window.open, window.close});
    if (window.close < infinity)
      pieces.push_back({window.close, infinity, fee, stop.late_cost.value_or(0)});
  }
  stop.start_cost = std::move(pieces);
  stop.early_cost = stop.late_cost = std::nullopt;
}

}  // namespace

RowReader::RowReader(Sheet& sheet, Draft& draft) : sheet_(&sheet), draft_(&draft) {
  if (sheet.has("type")) {
    const std::string header = sheet.headers("type")[0];
    const auto has = [&](std::string_view letter) {
      return std::ranges::count(cells_of(sheet, "type"), letter, lower) > 0;
    };
    type_is_tick_ = fold(header).starts_with("isdepot");
    type_is_of_premises_ = Header(header).mentions("customer location");
    type_has_letters_ = has("p") && has("d") && !has("c");
  } else if (sheet.has("kind")) {
    kind_is_type_ = Header(sheet.headers("kind")[0]).is("type");
  }
  priority_has_words_ = sheet.has("priority") &&
                        std::ranges::any_of(cells_of(sheet, "priority"), [](const auto& cell) {
                          return priority_of_word(cell).has_value();
                        });
  const std::vector<std::string> unread = unread_amounts(draft.facts);
  for (std::size_t at = 0;
       at < draft.facts.columns.size() && spare_amounts_.size() < limits::load_dimensions; ++at) {
    const ColumnFacts& column = draft.facts.columns[at];
    if (!column.of_fleet && std::ranges::count(unread, column.name) > 0)
      spare_amounts_.push_back(at);
  }
}

RowReader::Type RowReader::type_of(std::string_view cell) const {
  if (means_nothing(cell)) return {};
  if (const std::optional<bool> ticked = yes_or_no(cell); type_is_tick_ && ticked)
    return {*ticked ? DepotType::certain : DepotType::none};
  if (type_has_letters_ && is_one_of("p d", lower(cell))) return {.collects = lower(cell) == "p"};
  const Header words(cell);
  const Type type{depot_type(cell), words.mentions("pickup return") &&
                                        words.has_only("pickup return stop order customer")};
  const bool is_plain = words.has_only(
                            "delivery stop order customer service location address demand premises "
                            "depot main link") ||
                        priority_of_word(cell) == priority_of_word("");
  // In "Depot 2", the word may mark a depot or say which one serves the row.
  const bool is_unclear = words.mentions("depot") && type.depot == DepotType::none;
  return {type.depot, type.collects,
          type.collects || (!is_unclear && (is_plain || (type_is_of_premises_ &&
                                                         !words.mentions("pickup return"))))};
}

RowReader::Type RowReader::read_type(const std::string& id) {
  const std::string_view cell = sheet_->text(kind_is_type_ ? "kind" : "type");
  if (const auto known = types_.find(cell); known != types_.end()) return known->second;
  const Type type = type_of(cell);
  if (id == draft_->options.depot) return type;  // The flag says what this row is.
  if (!type.is_known && !kind_is_type_) {
    draft_->doubt(
        Doubt::Kind::unknown_type,
        fmt::format("{}: the type {} is not known, and is read as a delivery; write depot, "
                    "delivery or pickup, or give --column ignore={}",
                    sheet_->place("type"), quote(cell), quote(sheet_->headers("type")[0])),
        std::string(cell));
  }
  return types_.emplace(cell, type).first->second;
}

int RowReader::read_priority() {
  Sheet& sheet = *sheet_;
  if (const std::optional<int> rank = sheet.whole("rank", limits::priority - 1)) {
    double last = *rank;
    for (const std::string& cell : cells_of(sheet, "rank"))
      last = std::max(last, parse_number(cell).value_or(0));
    return static_cast<int>(std::min<double>(last + 1 - *rank, limits::priority));
  }
  if (!priority_has_words_) return sheet.whole("priority", limits::priority).value_or(0);
  const std::string_view cell = sheet.is_filled("priority") ? sheet.text("priority") : "";
  const std::optional<int> priority = priority_of_word(cell);
  if (!priority)
    fail("{}: {} is not low, normal, high or urgent, like the column's other cells",
         sheet.place("priority"), quote(cell));
  return *priority;
}

std::vector<double> RowReader::read_pickup() {
  Sheet& sheet = *sheet_;
  std::vector<double> amounts = sheet.amounts("pickup", 0);
  if (!any_amount(amounts)) return {};
  if (!sheet.has("demand")) return amounts;
  if (pickups_.empty()) {
    pickups_ = within(sheet.row().place(), [&] {
      return pair_pickups(sheet.headers("pickup"), sheet.headers("demand"), *draft_);
    });
  }
  std::vector<double> pickup(sheet.columns().of("demand").size());
  for (std::size_t at = 0; at < amounts.size(); ++at)
    pickup[pickups_[at].position] = pickups_[at].convert(amounts[at]);
  return pickup;
}

void RowReader::keep_amounts() {
  std::erase_if(spare_amounts_, [&](std::size_t at) {
    ColumnFacts& column = draft_->facts.columns[at];
    try {
      column.amounts.push_back(sheet_->amount_in(column.position).value_or(0));
    } catch (const InputError&) {
      column.amounts.clear();  // It is no load, and is judged like any column that is not read.
    }
    return column.amounts.empty();
  });
}

OrderRow RowReader::read(std::string id) {
  Sheet& sheet = *sheet_;
  const ReadOptions& options = draft_->options;
  const Type type = read_type(id);
  OrderRow row{.stop = {.id = std::move(id),
                        .position = sheet.position(draft_->problem.travel.geometry),
                        .demand = sheet.amounts("demand", 0),
                        .windows = sheet.windows("open", "close", "windows"),
                        .early_cost = sheet.price_of_time("early_cost"),
                        .late_cost = sheet.price_of_time("late_cost"),
                        .skills = sheet.skills("skills"),
                        .skip_cost = sheet.amount("skip_cost"),
                        .place = sheet.whole("place", limits::matrix_rows - 1),
                        .priority = read_priority(),
                        .pickup = read_pickup(),
                        .release = sheet.time("release").value_or(0)},
               .line = sheet.row().line,
               .type = type.depot};
  Stop& stop = row.stop;
  stop.service = sheet.duration("service").value_or(
      in_minutes(options.service.value_or(0), minutes_in(options.time_unit)));
  stop.setup = sheet.duration("setup").value_or(
      in_minutes(options.setup.value_or(0), minutes_in(options.time_unit)));
  if (const int parts = sheet.whole("split", limits::parts).value_or(0); parts > 0)
    stop.split = parts;
  if (sheet.is_filled("kind")) stop.kind = sheet.id("kind");
  if (!stop.early_cost) stop.early_cost = options.early_cost;
  if (!stop.late_cost) stop.late_cost = options.late_cost;
  const bool may_be_depot = type.depot != DepotType::none || stop.id == options.depot ||
                            (sheet.rows().number() == 1 && !has_demand(stop));
  const auto is_order = [&] { return !may_be_depot && depot_type(stop.id) == DepotType::none; };
  if (const std::optional<double> fee = sheet.amount("late_fee");
      fee && type.depot == DepotType::none)
    charge_once(*fee, stop);
  if (type.collects && stop.pickup.empty()) stop.pickup = std::exchange(stop.demand, {});
  draft_->facts.rows.at(stop.id).collects = type.collects;
  keep_amounts();
  const Calendar& calendar = sheet.calendar();
  if (first_undated_.empty() && sheet.has("date") && calendar.has_several_days() &&
      calendar.is_undated(sheet.row()) && is_order()) {
    first_undated_ = sheet.place("date");
  }
  return row;
}

void RowReader::finish() {
  if (first_undated_.empty() || draft_->options.date.empty()) return;
  draft_->doubt(
      Doubt::Kind::several_dates,
      first_undated_ + ": is empty, so the row is planned on any day; give each order its date",
      "empty");
}

}  // namespace flexvrp
