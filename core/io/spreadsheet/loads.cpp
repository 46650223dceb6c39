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

/// The words that say which goods are counted.
std::string goods_of(std::string_view header) {
  std::string goods;
  for (std::string word : Header(header).words_but(
           "max capacity count number quantity demand load link plain vehicle order")) {
    if (word.ends_with('s')) word.pop_back();
    goods += word;
  }
  return goods;
}

/// The unit that just one of two headers names.
std::optional<OneSidedUnit> one_sided(std::size_t dimension, const std::string& header,
                                      const std::string& demand) {
  const std::optional<Unit> own = Header(header).load_unit();
  const std::optional<Unit> other = Header(demand).load_unit();
  if (own && !other) return OneSidedUnit{dimension, *own, header, demand};
  if (other && !own) return OneSidedUnit{dimension, *other, demand, header};
  return std::nullopt;
}

/// Says what is converted.
LoadPair pair_with(std::size_t position, const std::string& header, const std::string& demand,
                   Draft& draft) {
  std::optional<Unit> from = Header(header).load_unit();
  std::optional<Unit> to = Header(demand).load_unit();
  if (!from || !to || from->size == to->size) return {position};
  // Those who weigh in pounds mean 2,000 of them by a ton, and the rest 1,000 kg.
  if (from->is_in_doubt && to->name == "lb") from = short_tons;
  if (to->is_in_doubt && from->name == "lb") to = short_tons;
  const std::string note = fmt::format("{} is converted from {} to the {} of {}", quote(header),
                                       from->name, to->name, quote(demand));
  if ((from->is_in_doubt || to->is_in_doubt) && from->quantity == Quantity::volume) {
    draft.doubt(Doubt::Kind::load_unit,
                note + "; gallons come in two sizes, so write US gal or imp gal", header);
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
    const auto is_twin = [&](std::size_t column) {
      return name_same_load(capacities[column], demands[at]);
    };
    if (is_twin(columns[at])) continue;
    const auto found = std::ranges::find_if(columns, is_twin);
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
    const std::size_t at = pairs.size();
    if (capacities.size() != demands.size()) {
      pairs.push_back({column});
      continue;
    }
    pairs.push_back(pair_with(column, capacities[column], demands[at], draft));
    if (const auto sides = one_sided(at, capacities[column], demands[at]))
      draft.facts.one_sided_units.push_back(*sides);
  }
  return pairs;
}

std::vector<LoadPair> pair_pickups(const std::vector<std::string>& pickups,
                                   const std::vector<std::string>& demands, Draft& draft) {
  std::vector<LoadPair> pairs;
  for (const std::size_t dimension : dimensions_of(pickups, demands)) {
    const std::string& header = pickups[pairs.size()];
    pairs.push_back(pair_with(dimension, header, demands[dimension], draft));
    const std::optional<OneSidedUnit> sides = one_sided(dimension, header, demands[dimension]);
    if (!sides || name_same_load(header, demands[dimension])) continue;
    draft.doubt(
        Doubt::Kind::load_unit,
        fmt::format(
            "{} has a unit and {} has none, so both are taken as {}; name the unit in both headers",
            quote(sides->with), quote(sides->without), sides->unit.name),
        sides->without);
  }
  return pairs;
}

bool name_same_load(std::string_view one, std::string_view other) {
  if (!measure(one).empty() || !measure(other).empty()) return measure(one) == measure(other);
  return !goods_of(one).empty() && goods_of(one) == goods_of(other);
}

bool all_have_twins(const std::vector<std::string>& headers,
                    const std::vector<std::string>& others) {
  return !headers.empty() && std::ranges::all_of(headers, [&](const std::string& header) {
    return std::ranges::any_of(
        others, [&](const std::string& other) { return name_same_load(header, other); });
  });
}

void add_load(ColumnFacts& column, Draft& draft) {
  const std::size_t dimension = draft.load_headers.size();
  const auto append = [&](std::vector<double>& loads, double amount) {
    if (loads.empty() && amount == 0) return;
    loads.resize(dimension);
    loads.push_back(amount);
  };
  std::vector<bool> is_shipment(column.amounts.size());
  for (SheetShipment& shipment : draft.shipments) {
    append(shipment.load, column.amounts[shipment.row]);
    is_shipment[shipment.row] = true;
  }
  for (Stop& stop : draft.problem.stops) {
    const auto row = draft.facts.rows.find(stop.id);
    if (row == draft.facts.rows.end() || is_shipment[row->second.index]) continue;
    const double amount = column.amounts[row->second.index];
    append(stop.demand, row->second.collects ? 0 : amount);
    append(stop.pickup, row->second.collects ? amount : 0);
  }
  column.field = "demand";
  draft.load_headers.push_back(column.name);
  draft.facts.load_is_by_words.push_back(false);
}

void drop_spare_loads(const std::vector<std::string>& capacities, Draft& draft) {
  std::vector<bool>& by_words = draft.facts.load_is_by_words;
  const bool by_name = all_have_twins(capacities, draft.load_headers);
  const bool named_fill_all =
      !capacities.empty() && std::cmp_equal(std::ranges::count(by_words, false), capacities.size());
  for (std::size_t dimension = by_words.size(); dimension-- > 0;) {
    const std::string header = draft.load_headers[dimension];
    if (by_name ? all_have_twins({header}, capacities) : !named_fill_all || !by_words[dimension])
      continue;
    const std::string text =
        quote(header) +
        " looks like a load column, but no capacity is given for it, so it is not used";
    // A plain count, beside the weights that the fleet limits, is no load of its own.
    if (by_name && measure(header).empty() && Header(header).mentions("quantity count")) {
      draft.notes.push_back(text);
    } else {
      draft.doubt(Doubt::Kind::spare_load, text + "; give one, or --column ignore=" + quote(header),
                  header);
    }
    for (ColumnFacts& column : draft.facts.columns) {
      if (column.field != "demand" || !header.starts_with(column.name) ||
          std::ranges::count(draft.load_headers, column.name) > (header == column.name ? 1 : 0))
        continue;
      column.field.clear();
      column.is_settled = true;
    }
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
