#include "core/io/spreadsheet/relation_rows.h"

#include <algorithm>
#include <map>
#include <utility>

#include "core/io/names.h"
#include "core/io/reading/ids.h"

namespace flexvrp {
namespace {

std::optional<Usual> read_usual(Sheet& sheet, const ReadOptions& options) {
  if (!sheet.is_filled("usual")) return std::nullopt;
  std::optional<double> cost = sheet.amount("usual_cost");
  if (!cost) cost = options.usual_cost;
  if (!cost)
    fail("{}: has no price; fill in usual_cost, or give --usual-cost", sheet.place("usual"));
  return Usual{{sheet.id("usual")}, *cost};
}

std::optional<RouteEnd> read_route_end(const Sheet& sheet) {
  if (!sheet.is_filled("first_or_last")) return std::nullopt;
  const std::string_view cell = sheet.text("first_or_last");
  const std::optional<std::size_t> end = position_in(route_end_names, fold(cell));
  if (!end) fail("{}: {} is neither first nor last", sheet.place("first_or_last"), quote(cell));
  return static_cast<RouteEnd>(*end);
}

class RelationMaker {
 public:
  explicit RelationMaker(Draft& draft)
      : problem_(&draft.problem),
        first_shipment_(draft.problem.shipments.size() - draft.shipments.size()),
        stops_(Ids::of_stops(draft.problem)),
        vehicles_(Ids::of_vehicles(draft.problem)) {
    for (const SheetRelations& row : draft.relations) {
      if (!row.shipment) continue;
      shipment_rows_.add(row.id);
      shipments_.push_back(*row.shipment);
    }
  }

  void add(const SheetRelations& row) {
    if (!row.shipment && !stops_.has_exactly(row.id)) return;  // A depot.
    const auto [first, last] = row.shipment ? ends_of(*row.shipment) : ends_of(row.id);
    if (row.usual)
      problem_->stops[last.value].usual = {vehicles_in(row.usual->vehicles[0]), row.usual->cost};
    std::vector<Relation>& relations = problem_->relations;
    if (!row.locked_to.empty() || row.at) {
      relations.push_back({.stops = {row.at == RouteEnd::last ? last : first},
                           .vehicle = row.locked_to.empty() ? "" : vehicle(row.locked_to),
                           .at = row.at});
    }
    if (!row.after.empty())
      relations.push_back({{ends_of(row.after).second, first}, RelationOrder::listed});
    if (!row.same_route.empty())
      labelled(relations, routes_, row.same_route).stops.push_back(first);
    if (row.one_of.empty()) return;
    if (row.shipment) fail("a shipment cannot be one of several alternatives");
    Alternatives& all = labelled(problem_->alternatives, alternatives_, row.one_of);
    all.stops.push_back(first);
    const std::optional<double> cost = std::exchange(problem_->stops[first.value].skip_cost, {});
    if (cost && all.skip_cost && cost != all.skip_cost)
      fail("its skip_cost is {}, but that of an alternative is {}; they have one together", *cost,
           *all.skip_cost);
    if (cost) all.skip_cost = cost;
  }

 private:
  using Ends = std::pair<StopIndex, StopIndex>;
  using Labelled = std::map<std::string, std::size_t>;

  template <class Group>
  static Group& labelled(std::vector<Group>& groups, Labelled& known, const std::string& label) {
    const auto [entry, is_new] = known.try_emplace(lower(label), groups.size());
    return is_new ? groups.emplace_back() : groups[entry->second];
  }

  [[nodiscard]] Ends ends_of(std::size_t number) const {
    const Shipment& shipment = problem_->shipments[first_shipment_ + number];
    return {shipment.pickup, shipment.delivery};
  }
  [[nodiscard]] Ends ends_of(const std::string& id) const {
    if (const auto row = shipment_rows_.find(id); row && !stops_.has_exactly(id))
      return ends_of(shipments_[*row]);
    const StopIndex stop(stops_.at(id));
    return {stop, stop};
  }

  [[nodiscard]] std::string vehicle(std::string_view id) const {
    return problem_->vehicles[vehicles_.at(id)].id;
  }
  /// A vehicle's own id may have a comma.
  [[nodiscard]] std::vector<std::string> vehicles_in(std::string_view cell) const {
    if (vehicles_.find(cell)) return {vehicle(cell)};
    std::vector<std::string> ids;
    for (const std::string_view each : split(cell, ",;|")) ids.push_back(vehicle(trim(each)));
    return ids;
  }

  Problem* problem_;
  std::size_t first_shipment_;
  Ids stops_;
  Ids vehicles_;
  Ids shipment_rows_{"row"};
  std::vector<std::size_t> shipments_;  ///< Beside those.
  Labelled routes_;
  Labelled alternatives_;
};

}  // namespace

void note_relations(Sheet& sheet, const std::string& id, bool is_shipment, Draft& draft) {
  if (!is_shipment && sheet.is_filled("max_ride"))
    fail("{}: is for a shipment, and this row has no from and to", sheet.place("max_ride"));
  const Words fields{"usual", "locked_to", "one_of", "same_route", "after_stop", "first_or_last"};
  if (std::ranges::none_of(fields, [&](std::string_view field) { return sheet.has(field); }))
    return;
  const auto name = [&](std::string_view field) {
    return sheet.is_filled(field) ? sheet.id(field) : "";
  };
  draft.relations.push_back(
      {.place = sheet.row().place(),
       .id = id,
       .shipment = is_shipment ? std::optional(draft.shipments.size() - 1) : std::nullopt,
       .usual = read_usual(sheet, draft.options),
       .locked_to = name("locked_to"),
       .one_of = name("one_of"),
       .same_route = name("same_route"),
       .after = name("after_stop"),
       .at = read_route_end(sheet)});
}

void add_sheet_relations(Draft& draft) {
  const auto has_usual = [](const SheetRelations& row) { return row.usual.has_value(); };
  if (draft.options.usual_cost && std::ranges::none_of(draft.relations, has_usual))
    fail("--usual-cost needs a column of usual vehicles; name it with --column usual=HEADER");
  if (draft.relations.empty()) return;
  RelationMaker maker(draft);
  for (const SheetRelations& row : draft.relations) within(row.place, [&] { maker.add(row); });
}

}  // namespace flexvrp
