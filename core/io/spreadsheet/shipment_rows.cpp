#include "core/io/spreadsheet/shipment_rows.h"

#include <algorithm>
#include <utility>

#include "core/io/cargo.h"
#include "core/io/reading/formats.h"
#include "core/io/text/strings.h"
#include "core/io/text/values.h"

namespace flexvrp {
namespace {

bool is_time(const std::string& cell) {
  return parse_number(replace_all(cell, ",", ".")) || parse_clock(cell);
}

std::vector<std::string> cells_of(const Guesses& guesses, std::string_view field) {
  const auto column = std::ranges::find(guesses.fields, field) - guesses.fields.begin();
  return guesses.has(field) ? guesses.cells(static_cast<std::size_t>(column))
                            : std::vector<std::string>{};
}

/// Of every column that could be the id, since the choice among them comes later.
Ids known_ids(const Guesses& guesses, const Problem& problem) {
  constexpr std::size_t most_columns = 8;
  Ids ids = Ids::of_depots(problem);
  std::size_t columns = 0;
  for (std::size_t column = 0; column < guesses.fields.size() && columns < most_columns; ++column) {
    if (guesses.fields[column] != "id") continue;
    ++columns;
    for (const std::string& id : guesses.cells(column)) {
      if (!ids.find(id)) ids.add(id);
    }
  }
  return ids;
}

/// What a shipment's row says of an end replaces what the end's own row says.
void overlay(Stop& stop, const SheetShipment::End& end) {
  const Stop& wanted = end.stop;
  if (!wanted.windows.empty() || wanted.start_cost) {
    stop.windows = wanted.windows;
    stop.start_cost = wanted.start_cost;
    stop.early_cost = wanted.early_cost;
    stop.late_cost = wanted.late_cost;
  }
  if (end.has_service) stop.service = wanted.service;
  if (end.has_setup) stop.setup = wanted.setup;
  if (!wanted.kind.empty()) stop.kind = wanted.kind;
  for (const std::string& skill : wanted.skills) {
    if (std::ranges::count(stop.skills, skill) == 0) stop.skills.push_back(skill);
  }
  stop.priority = std::max(stop.priority, wanted.priority);
  stop.release = std::max(stop.release, wanted.release);
}

/// Finds or makes the stop at each end. A row that only gives an address becomes the first end
/// that names it. Any other end gets a stop of its own at the same place.
class EndMaker {
 public:
  explicit EndMaker(Draft& draft)
      : problem_(&draft.problem),
        ids_(Ids::of_places(draft.problem)),
        rows_(draft.problem.stops),
        taken_(rows_.size()) {
    const auto has_matrix = [](const auto& roads) {
      return !roads.distance.empty() || !roads.time.empty();
    };
    has_matrix_ =
        has_matrix(problem_->travel) || std::ranges::any_of(problem_->travel.profiles, has_matrix);
    for (const Shipment& shipment : problem_->shipments) {
      taken_[shipment.pickup.value] = taken_[shipment.delivery.value] = true;
    }
    for (const SheetShipment& shipment : draft.shipments) {
      for (const SheetShipment::End* end : {&shipment.pickup, &shipment.delivery}) {
        if (end->at.empty()) taken_[own_stop(*end).value] = true;
      }
    }
  }

  StopIndex stop_of(const SheetShipment::End& end) {
    if (end.at.empty()) return own_stop(end);
    const PlaceIndex place(ids_.at(end.at));
    Stop stop{.id = end.stop.id, .position = problem_->position(place)};
    if (problem_->stop_at(place) != nullptr) {
      const StopIndex index(place.value - problem_->depots.size());
      const Stop& row = rows_[index.value];
      if (!taken_[index.value] && !has_demand(row) && !row.skip_cost) {
        taken_[index.value] = true;
        overlay(problem_->stops[index.value], end);
        return index;
      }
      stop.service = row.service;
      stop.setup = row.setup;
      stop.kind = row.kind;
      stop.windows = row.windows;
      stop.start_cost = row.start_cost;
      stop.early_cost = row.early_cost;
      stop.late_cost = row.late_cost;
      stop.skills = row.skills;
    }
    if (has_matrix_) stop.place = problem_->row(place);
    overlay(stop, end);
    problem_->stops.push_back(std::move(stop));
    return StopIndex(problem_->stops.size() - 1);
  }

 private:
  [[nodiscard]] StopIndex own_stop(const SheetShipment::End& end) const {
    const std::size_t place = ids_.at(end.stop.id);
    if (place < problem_->depots.size()) fail("{} is a shipment and a depot", quote(end.stop.id));
    return StopIndex(place - problem_->depots.size());
  }

  Problem* problem_;
  Ids ids_;
  std::vector<Stop> rows_;  ///< As the sheet has them.
  std::vector<bool> taken_;
  bool has_matrix_ = false;
};

}  // namespace

void review_shipment_columns(Guesses& guesses, const Draft& draft) {
  const auto has_end = [&](std::string_view end) {
    return guesses.has(end) || std::ranges::count(guesses.header.cells, end, fold) > 0;
  };
  const bool may_be_labels = draft.has_matrix_flag() && has_end("from") && has_end("to");
  std::optional<Ids> ids;
  const auto is_id = [&](const std::string& cell) {
    if (!ids) ids = known_ids(guesses, draft.problem);
    return ids->find(cell).has_value();
  };
  const auto has_shipment_rows = [&] {
    return std::ranges::any_of(cells_of(guesses, "type"),
                               [](const std::string& type) { return fold(type) == "shipment"; });
  };
  for (const auto& [field, time_field] : {std::pair("from", "open"), std::pair("to", "close")}) {
    if (const auto column = guesses.guessed(field)) {
      if (!may_be_labels && std::ranges::none_of(guesses.cells(*column), is_id))
        guesses.drop(field);
    }
    // A bare "From" or "To" is a window's, unless its cells can only be ids.
    const auto bare = std::ranges::find(guesses.header.cells, field, fold);
    const auto column = static_cast<std::size_t>(bare - guesses.header.cells.begin());
    if (guesses.has(field) || bare == guesses.header.cells.end() || guesses.given[column]) continue;
    if (guesses.fields[column] != time_field) continue;
    const std::vector<std::string> cells = guesses.cells(column);
    const auto is_only_id = [&](const std::string& cell) { return !is_time(cell) && is_id(cell); };
    const auto has_digit = [](const std::string& cell) {
      return std::ranges::any_of(cell, is_digit);
    };
    const bool only_words =
        !cells.empty() && (std::ranges::none_of(cells, has_digit) ||
                           (may_be_labels && guesses.surveys[column].content == Content::text));
    if (only_words || std::ranges::any_of(cells, is_only_id) ||
        (!cells.empty() && has_shipment_rows() && std::ranges::all_of(cells, is_id))) {
      guesses.assign(column, field);
    }
  }
  if (guesses.has("from") || guesses.has("to") || guesses.has("from_x") ||
      guesses.has("from_lat")) {
    return;
  }
  for (const char* field : {"pickup_open", "pickup_close", "pickup_windows", "pickup_service"}) {
    guesses.drop(field);
  }
  if (!guesses.has("x") && !guesses.has("lat")) return;
  for (const char* field : {"to_x", "to_y", "to_lat", "to_lon"}) guesses.drop(field);
}

std::vector<Stop> stops_of_row(Sheet& sheet, Stop stop, Draft& draft) {
  const Geometry geometry = draft.problem.travel.geometry;
  const std::optional<Point> from = sheet.position(geometry, "from_");
  const std::optional<Point> to = sheet.position(geometry, "to_");
  const std::string from_id = sheet.is_filled("from") ? sheet.id("from") : "";
  const std::string to_id = sheet.is_filled("to") ? sheet.id("to") : "";
  const bool has_from = from || !from_id.empty();
  const bool has_to = to || !to_id.empty();
  if (!has_from && (!has_to || (to && !stop.position))) {
    if (to) stop.position = to;  // From the depot.
    return {std::move(stop)};
  }

  Stop pickup{.id = stop.id + " pickup",
              .position = from,
              .service = sheet.duration("pickup_service").value_or(stop.service),
              .windows = sheet.windows("pickup_open", "pickup_close", "pickup_windows"),
              .early_cost = stop.early_cost,
              .late_cost = stop.late_cost,
              .skills = stop.skills,
              .setup = stop.setup,
              .kind = stop.kind};
  if (from && !has_to && !stop.position) {  // To the depot.
    if (has_demand(stop) && stop.pickup.empty()) stop.pickup = std::exchange(stop.demand, {});
    draft.facts.rows.at(stop.id).collects = true;
    stop.position = from;
    stop.service = pickup.service;
    if (!pickup.windows.empty()) stop.windows = pickup.windows;
    return {std::move(stop)};
  }

  if (!stop.pickup.empty() && any_amount(stop.demand)) {
    fail("{}: a shipment has one load, but the row has a demand and a pickup", sheet.row().place());
  }
  SheetShipment& shipment = draft.shipments.emplace_back();
  shipment.place = sheet.row().place();
  shipment.row = draft.facts.rows.at(stop.id).index;
  shipment.load = stop.pickup.empty() ? stop.demand : stop.pickup;
  shipment.skip_cost = std::exchange(stop.skip_cost, std::nullopt);
  shipment.max_ride = sheet.duration("max_ride").value_or(infinity);
  if (stop.split) fail("{}: a shipment cannot be split", sheet.place("split"));
  stop.demand.clear();
  stop.pickup.clear();
  pickup.release = std::exchange(stop.release, 0);
  if (!has_from) {  // The row's own place and windows are the pickup's.
    pickup.id = stop.id;
    pickup.position = std::exchange(stop.position, std::nullopt);
    pickup.place = std::exchange(stop.place, std::nullopt);
    if (pickup.windows.empty()) pickup.windows = std::exchange(stop.windows, {});
  }
  if (!has_from || !to_id.empty()) stop.id += " delivery";
  if (to) stop.position = to;
  const bool has_service = sheet.is_filled("service");
  shipment.pickup = {from_id, pickup, has_service || sheet.is_filled("pickup_service"),
                     sheet.is_filled("setup")};
  shipment.delivery = {to_id, stop, has_service, sheet.is_filled("setup")};

  std::vector<Stop> stops;
  if (from_id.empty()) stops.push_back(std::move(pickup));
  if (to_id.empty()) stops.push_back(std::move(stop));
  return stops;
}

void add_labelled_ends(std::vector<OrderRow>& rows, Draft& draft) {
  if (draft.shipments.empty() || !draft.has_matrix_flag()) return;
  Ids known = Ids::of_depots(draft.problem);
  for (const OrderRow& row : rows) known.add(row.stop.id);
  if (!known.find(draft.options.depot)) known.add(draft.options.depot);
  for (SheetShipment& shipment : draft.shipments) {
    for (SheetShipment::End* end : {&shipment.pickup, &shipment.delivery}) {
      if (end->at.empty() || known.find(end->at)) continue;
      draft.facts.end_labels[end->stop.id] = std::exchange(end->at, "");
      rows.push_back({.stop = end->stop});
    }
  }
}

void add_sheet_shipments(Draft& draft) {
  if (draft.shipments.empty()) return;
  EndMaker ends(draft);
  for (const SheetShipment& row : draft.shipments) {
    within(row.place, [&] {
      draft.problem.shipments.push_back({.pickup = ends.stop_of(row.pickup),
                                         .delivery = ends.stop_of(row.delivery),
                                         .load = row.load,
                                         .skip_cost = row.skip_cost,
                                         .max_ride = row.max_ride});
    });
  }
}

}  // namespace flexvrp
