#include "core/io/spreadsheet/loads.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "core/io/text/values.h"
#include "core/io/vocabulary/header.h"
#include "core/model/fail.h"
#include "core/text/printable.h"

namespace flexvrp {
namespace {

/// What a header of demand or capacity measures, or empty if it does not say.
std::string_view measure(std::string_view header) {
  const Header words(header);
  if (const auto unit = words.load_unit())
    return unit->quantity == Quantity::weight ? "weight" : "volume";
  for (const std::string_view each : {"weight", "volume", "pallet", "parcel", "box", "crate"}) {
    if (words.mentions(each) || contains(fold(header), each)) return each;
  }
  return "";
}

/// Says what is converted, and where one side leaves its unit open.
LoadPair pair_with(std::size_t position, const std::string& header, const std::string& demand,
                   Draft& draft) {
  std::optional<Unit> from = Header(header).load_unit();
  std::optional<Unit> to = Header(demand).load_unit();
  if (from.has_value() != to.has_value()) {
    draft.notes.push_back(fmt::format(
        "{} has a unit and {} has none, so both are taken as {}; if they differ, name the unit in "
        "both headers",
        quote(from ? header : demand), quote(from ? demand : header), (from ? from : to)->name));
  }
  if (!from || !to || from->size == to->size) return {position};
  // Those who weigh in pounds mean 2,000 of them by a ton.
  if (from->is_in_doubt && to->name == "lb") from = short_tons;
  if (to->is_in_doubt && from->name == "lb") to = short_tons;
  const std::string note = fmt::format("{} is converted from {} to the {} of {}", quote(header),
                                       from->name, to->name, quote(demand));
  if (from->is_in_doubt || to->is_in_doubt) {
    draft.doubt(
        Doubt::Kind::load_unit,
        note +
            "; tons and gallons come in several sizes, so write t, short tons, US gal or imp gal");
  } else {
    draft.notes.push_back(note);
  }
  return {position, from->size, to->size};
}

std::vector<std::size_t> match_loads(const std::vector<std::string>& capacities,
                                     const std::vector<std::string>& demands) {
  std::vector<std::size_t> columns(capacities.size());
  std::iota(columns.begin(), columns.end(), 0);
  if (capacities.size() != demands.size()) return columns;
  const auto measured = [&](std::size_t column) { return measure(capacities[column]); };
  for (std::size_t at = 0; at < demands.size(); ++at) {
    const std::string_view wanted = measure(demands[at]);
    if (wanted.empty() || measured(columns[at]) == wanted) continue;
    const auto found = std::ranges::find(columns, wanted, measured);
    if (found != columns.end()) std::swap(columns[at], *found);
  }
  for (std::size_t at = 0; at < demands.size(); ++at) {
    const std::string_view wanted = measure(demands[at]);
    if (wanted.empty() || measured(columns[at]).empty() || measured(columns[at]) == wanted)
      continue;
    fail("the capacity {} does not fit the stops' {}", quote(capacities[columns[at]]),
         quote(demands[at]));
  }
  return columns;
}

std::vector<std::size_t> dimensions_of(const std::vector<std::string>& pickups,
                                       const std::vector<std::string>& demands) {
  std::vector<std::size_t> dimensions;
  for (const std::string& pickup : pickups) {
    const std::string_view wanted = measure(pickup);
    const auto same = wanted.empty() ? demands.end() : std::ranges::find(demands, wanted, measure);
    const bool by_name = same != demands.end();
    const std::size_t at =
        by_name ? static_cast<std::size_t>(same - demands.begin()) : dimensions.size();
    const bool fits = by_name || (pickups.size() == demands.size() &&
                                  (wanted.empty() || measure(demands[at]).empty()));
    if (!fits || std::ranges::count(dimensions, at) > 0) {
      fail(
          "the pickup {} fits no single load column; name it as in \"Pickup weight\", or drop it "
          "with --column ignore=HEADER",
          quote(pickup));
    }
    dimensions.push_back(at);
  }
  return dimensions;
}

}  // namespace

double LoadPair::convert(double amount) const {
  if (from == to || amount == infinity) return amount;
  // 1.1 t are 1100 kg, not a hair less or more.
  return parse_number(fmt::format("{:.14g}", amount * from / to)).value_or(infinity);
}

std::vector<LoadPair> pair_capacities(const std::vector<std::string>& capacities, Draft& draft) {
  const std::vector<std::string>& demands = draft.load_headers;
  std::vector<LoadPair> pairs;
  for (const std::size_t column : match_loads(capacities, demands)) {
    pairs.push_back(capacities.size() == demands.size()
                        ? pair_with(column, capacities[column], demands[pairs.size()], draft)
                        : LoadPair{column});
  }
  return pairs;
}

std::vector<LoadPair> pair_pickups(const std::vector<std::string>& pickups,
                                   const std::vector<std::string>& demands, Draft& draft) {
  std::vector<LoadPair> pairs;
  for (const std::size_t dimension : dimensions_of(pickups, demands)) {
    pairs.push_back(pair_with(dimension, pickups[pairs.size()], demands[dimension], draft));
  }
  return pairs;
}

void drop_spare_loads(std::size_t capacities, Draft& draft) {
  std::vector<bool>& by_words = draft.facts.load_is_by_words;
  if (capacities == 0 || std::cmp_not_equal(std::ranges::count(by_words, false), capacities))
    return;
  for (std::size_t dimension = by_words.size(); dimension-- > 0;) {
    if (!by_words[dimension]) continue;
    draft.doubt(
        Doubt::Kind::spare_load,
        fmt::format("{} looks like a load, but no capacity is given for it, so it is not used",
                    quote(draft.load_headers[dimension])));
    const auto erase = [&](auto& list) {
      if (dimension < list.size())
        list.erase(list.begin() + static_cast<std::ptrdiff_t>(dimension));
    };
    for (Stop& stop : draft.problem.stops) {
      erase(stop.demand);
      erase(stop.pickup);
    }
    for (SheetShipment& shipment : draft.shipments) erase(shipment.load);
    erase(draft.load_headers);
    erase(by_words);
  }
}

}  // namespace flexvrp
