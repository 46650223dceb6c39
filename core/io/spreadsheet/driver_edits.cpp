#include "core/io/spreadsheet/driver_edits.h"

#include <algorithm>
#include <functional>
#include <map>
#include <set>
#include <span>

#include "core/io/reading/route_builder.h"
#include "core/model/fail.h"
#include "core/text/printable.h"

namespace flexvrp {
namespace {

using Role = EditedRow::Role;
using Rows = std::vector<const EditedRow*>;

enum class Link : std::uint8_t { unknown, intact, broken };

/// Whether the times show that the rows were written one after the other.
Link link(const EditedRow& from, const EditedRow& to) {
  constexpr double rounding = 1.1;  // Clock times are whole minutes.
  if (!from.leave || !to.arrival || !to.drive) return Link::unknown;
  const double gap = *to.arrival - *from.leave - *to.drive;
  return gap >= -rounding && gap <= to.rest_before + rounding ? Link::intact : Link::broken;
}

std::string place(const EditedRow& row) {
  return fmt::format("line {}", row.line);
}

/// A route's first depot is its departure and its last its return, if their cells agree. Rows with
/// no times go by where the route's rows begin and end.
void mark_ends(std::span<EditedRow> sheet, const std::vector<std::size_t>& route) {
  std::vector<std::size_t> depots;
  std::ranges::copy_if(route, std::back_inserter(depots),
                       [&](std::size_t at) { return sheet[at].role == Role::depot; });
  if (depots.empty()) return;
  const auto is_on_route = [&](std::size_t at) {
    return at < sheet.size() && sheet[at].route == sheet[route.front()].route;
  };
  const bool lists_ends = sheet.front().role != Role::stop;
  for (const std::size_t at : depots) {
    EditedRow& row = sheet[at];
    if (row.arrival || row.leave) {
      if (!row.arrival) row.role = Role::departure;
      if (!row.leave) row.role = Role::homecoming;
    } else if (row.sequence == 0 || (lists_ends && at == depots.front() && !is_on_route(at - 1))) {
      row.role = Role::departure;
    } else if (lists_ends && at == depots.back() && !is_on_route(at + 1)) {
      row.role = Role::homecoming;
    }
  }
}

/// For each row that stands amid another route: whether it was written there, so that nothing but
/// its route was changed.
using Rerouted = std::map<const EditedRow*, bool>;

Rerouted find_rerouted(std::span<const EditedRow> sheet) {
  Rerouted found;
  const EditedRow* departure = nullptr;
  std::optional<double> above;
  for (const EditedRow& row : sheet) {
    if (row.role == Role::departure) departure = &row;
    if (row.role == Role::homecoming) departure = nullptr;
    if (departure != nullptr && departure->route != row.route) {
      found[&row] = !row.sequence || (above && *row.sequence == *above + 1);
    }
    above = row.sequence;
  }
  return found;
}

/// One route's rows, in the order of the sheet.
class EditedRoute {
 public:
  EditedRoute(Rows rows, const Rerouted& rerouted) : rerouted_(&rerouted), rows_(std::move(rows)) {
    for (const EditedRow* row : rows_) {
      if (row->role == Role::departure && departure_ == nullptr) departure_ = row;
      if (row->role == Role::homecoming) homecoming_ = row;
    }
    std::ranges::copy_if(rows_, std::back_inserter(inside_),
                         [&](const EditedRow* row) { return !is_outside(*row); });
  }

  void add_to(RouteBuilder& builder) const {
    check_outsiders();
    check_sequence();
    const EditedRow& lead = leading_row();
    const std::size_t route = within(place(lead), [&] { return builder.add_route(lead.vehicle); });
    check_vehicles(lead, builder.vehicles());
    if (builder.is_strict()) check_depots(lead, builder);
    for (const EditedRow* row : rows_) {
      if (row == departure_ || row == homecoming_) continue;
      within(place(*row), [&] { builder.add_stop(route, row->stop, row->parts); });
    }
  }

 private:
  [[nodiscard]] bool is_outside(const EditedRow& row) const {
    return (departure_ != nullptr && row.line < departure_->line) ||
           (homecoming_ != nullptr && row.line > homecoming_->line);
  }

  /// The first row that names a vehicle, unless it came from another route.
  [[nodiscard]] const EditedRow& leading_row() const {
    const auto names_one = [](const EditedRow* row) { return !row->vehicle.empty(); };
    const auto found = std::ranges::find_if(inside_, names_one);
    return found != inside_.end() ? **found : *rows_.front();
  }

  /// A stop from elsewhere goes first if it is above the departure, and last if it is below the
  /// return. One of the route's own is there because the sheet was sorted.
  void check_outsiders() const {
    std::set<double> taken;
    for (const EditedRow* row : inside_) {
      if (row->sequence) taken.insert(*row->sequence);
    }
    const auto is_pasted = [&](const EditedRow& row) {
      if (!row.sequence || !row.arrival) return !row.sequence && !row.arrival;
      return taken.contains(*row.sequence) || (homecoming_ != nullptr && homecoming_->sequence &&
                                               *row.sequence > *homecoming_->sequence);
    };
    for (const EditedRow* row : rows_) {
      if (!is_outside(*row)) continue;
      const bool is_end = row->role == Role::departure || row->role == Role::homecoming;
      const auto amid = rerouted_->find(row);
      if (!is_end && (amid != rerouted_->end() ? amid->second : is_pasted(*row))) continue;
      const bool is_above = departure_ != nullptr && row->line < departure_->line;
      fail(
          "{}: {} stands {} of its route, in {}; move the row to its place in the route, or sort "
          "the rows by route and sequence",
          place(*row), quote(row->stop), is_above ? "above the departure" : "below the return",
          place(is_above ? *departure_ : *homecoming_));
    }
  }

  /// The rows give the order. A sequence that disagrees is out of date only where a row was moved.
  void check_sequence() const {
    // Without a return, a route that was sorted by id looks like one whose rows were moved.
    const bool may_be_sorted = homecoming_ == nullptr && inside_.size() > 3 &&
                               std::ranges::is_sorted(inside_, {}, &EditedRow::stop);
    const EditedRow* above = nullptr;
    for (const EditedRow* row : inside_) {
      if (!row->sequence || row->role == Role::homecoming) continue;
      if (above != nullptr && row->role != Role::departure && *row->sequence <= *above->sequence) {
        const Link times = link(*above, *row);
        const bool is_moved = times == Link::broken && !may_be_sorted;
        const bool is_inserted = times == Link::unknown && *row->sequence == *above->sequence;
        if (!is_moved && !is_inserted) {
          fail(
              "{}: {} has the sequence {}, but stands below {}, which has {}; put the rows in "
              "driving order, and renumber or clear their sequence",
              place(*row), quote(row->stop), *row->sequence, quote(above->stop), *above->sequence);
        }
      }
      above = row;
    }
  }

  /// Stops that were moved here may still name the vehicle that they had.
  void check_vehicles(const EditedRow& lead, const Ids& vehicles) const {
    const std::optional<std::size_t> type = vehicles.find(lead.vehicle);
    Ids unknown("vehicle");  // An id that the problem lacks may be spelt in two ways, too.
    unknown.add(lead.vehicle);
    const auto is_other = [&](const EditedRow* row) {
      if (row->vehicle.empty()) return false;
      return type ? vehicles.find(row->vehicle) != type : !unknown.find(row->vehicle);
    };
    for (auto first = std::ranges::find_if(inside_, is_other); first != inside_.end();) {
      const auto end = std::find_if_not(first, inside_.end(), is_other);
      const bool is_moved =
          departure_ != nullptr && link(**(first - 1), **first) == Link::broken &&
          std::all_of(first, end, [](const EditedRow* row) { return row->role == Role::stop; }) &&
          (end == inside_.end() || link(**(end - 1), **end) == Link::broken);
      if (!is_moved) {
        fail(
            "{}: names the vehicle {}, but its route has {} in {}; give all the rows of a route "
            "the same vehicle",
            place(**first), quote((*first)->vehicle), quote(lead.vehicle), place(lead));
      }
      first = std::find_if(end, inside_.end(), is_other);
    }
  }

  /// The problem says where a vehicle starts and ends, so a sheet cannot change it.
  void check_depots(const EditedRow& lead, const RouteBuilder& builder) const {
    if (std::ranges::count(rows_, Role::stop, &EditedRow::role) == 0) return;
    const Problem& problem = builder.problem();
    const Vehicle& vehicle = problem.vehicles[builder.vehicles().find(lead.vehicle).value_or(0)];
    const auto require = [&](const EditedRow* row, DepotIndex depot, std::string_view verb) {
      if (row == nullptr || builder.places().find(row->stop) == depot.value) return;
      fail("{}: has the depot {}, but the vehicle {} {} at {}; change the depot or the vehicle",
           place(*row), quote(row->stop), quote(vehicle.id), verb, quote(problem.depot(depot).id));
    };
    require(departure_, vehicle.start, "starts");
    if (vehicle.end) require(homecoming_, *vehicle.end, "ends");
  }

  const Rerouted* rerouted_;
  Rows rows_;
  Rows inside_;  ///< From the departure to the return, as far as it has them.
  const EditedRow* departure_ = nullptr;
  const EditedRow* homecoming_ = nullptr;
};

/// A row without a route is an unserved stop: one listed below the routes, or one whose route was
/// cleared in its midst. Any other may be meant for the route above it.
void drop_unserved(std::vector<EditedRow>& rows) {
  const auto has_route = [](const EditedRow& row) { return !row.route.empty(); };
  for (auto first = std::ranges::find_if_not(rows, has_route); first != rows.end();) {
    const auto end = std::find_if(first, rows.end(), has_route);
    const bool is_amid =
        first != rows.begin() && end != rows.end() && (first - 1)->route == end->route;
    for (const EditedRow& row : std::ranges::subrange(first, end)) {
      const bool is_listed = !is_amid && row.vehicle.empty() && !row.sequence && !row.arrival &&
                             (end == rows.end() || first == rows.begin());
      if (row.role == Role::stop && (is_listed || (is_amid && row.arrival))) continue;
      fail("{}: {} has no route; give it one, or delete the row to leave it unserved", place(row),
           quote(row.stop));
    }
    first = std::find_if_not(end, rows.end(), has_route);
  }
  std::erase_if(rows, std::not_fn(has_route));
}

}  // namespace

void add_edited_routes(std::vector<EditedRow> rows, RouteBuilder& builder) {
  drop_unserved(rows);
  std::map<std::string_view, std::size_t> positions;
  std::vector<std::vector<std::size_t>> routes;
  for (std::size_t at = 0; at < rows.size(); ++at) {
    const auto [entry, is_new] = positions.try_emplace(rows[at].route, routes.size());
    if (is_new) routes.emplace_back();
    routes[entry->second].push_back(at);
  }
  for (const std::vector<std::size_t>& route : routes) mark_ends(rows, route);
  const Rerouted rerouted = find_rerouted(rows);
  for (const std::vector<std::size_t>& route : routes) {
    Rows own;
    for (const std::size_t at : route) own.push_back(&rows[at]);
    EditedRoute(std::move(own), rerouted).add_to(builder);
  }
}

}  // namespace flexvrp
