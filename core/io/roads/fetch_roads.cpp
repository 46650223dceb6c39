#include <algorithm>
#include <map>
#include <set>

#include "core/io/benchmark/matrix_of.h"
#include "core/io/reading/formats.h"
#include "core/io/roads/table_fetcher.h"
#include "core/io/text/values.h"
#include "core/model/roads.h"

namespace flexvrp {
namespace {

/// Absent: the roads of Travel itself.
using RoadsIndex = std::optional<ProfileIndex>;

std::string name_of(RoadsIndex roads, const Problem& problem) {
  return roads ? problem.travel.profiles[roads->value].name : "";
}

/// Those that vehicles use, and that have no matrix yet.
std::vector<RoadsIndex> roads_to_fetch(Draft& draft) {
  const Problem& problem = draft.problem;
  std::set<RoadsIndex> used;
  for (const Vehicle& vehicle : problem.vehicles) used.insert(vehicle.profile);
  std::vector<RoadsIndex> wanted;
  for (const RoadsIndex index : used) {
    const Roads roads(problem, index);
    if (!roads.has_matrix()) {
      wanted.push_back(index);
      continue;
    }
    if (!index && roads.times().empty() && !draft.has_speed && !draft.options.speed) {
      fail("there is a matrix of distances already, but no times; drop it, or give a speed");
    }
    draft.notes.push_back(
        fmt::format("--osrm only draws the roads{}, since their matrix is given",
                    index ? " of " + profile_phrase(name_of(index, problem)) : ""));
  }
  return wanted;
}

/// `convert` writes a speed of 40 km/h as 0.67 for VROOM's input, whose times are seconds.
void doubt_minutes(Draft& draft) {
  constexpr double slowest_kmh = 2.5;
  if (!draft.has_speed || draft.problem.travel.speed >= slowest_kmh) return;
  draft.doubt(Doubt::Kind::time_unit, fmt::format("--osrm gives minutes, but a speed of {} km/h "
                                                  "suggests that this file's times are seconds",
                                                  short_number(draft.problem.travel.speed)));
}

/// For each row that the problem uses, that of the fetched tables.
std::map<std::uint32_t, std::uint32_t> add_places(const Problem& problem, TableFetcher& fetcher) {
  std::map<std::uint32_t, std::uint32_t> rows;
  for (std::size_t at = 0; at < problem.place_count(); ++at) {
    const PlaceIndex place(at);
    const std::optional<Point>& position = problem.position(place);
    if (!position || rows.contains(problem.row(place))) continue;
    rows[problem.row(place)] = fetcher.add(problem.id(place), *position);
  }
  for (std::size_t at = 0; at < problem.place_count(); ++at) {
    if (rows.contains(problem.row(PlaceIndex(at)))) continue;
    fail("needs latitudes and longitudes, and {} has none", quote(problem.id(PlaceIndex(at))));
  }
  return rows;
}

bool has_any_matrix(const Travel& travel) {
  const auto has_matrix = [](const auto& roads) {
    return !roads.distance.empty() || !roads.time.empty();
  };
  return has_matrix(travel) || std::ranges::any_of(travel.profiles, has_matrix);
}

/// Gives the places the tables' own rows, which keeps the matrices small.
void renumber(Problem& problem, const std::map<std::uint32_t, std::uint32_t>& rows) {
  std::uint32_t position = 0;
  const auto set_row = [&](auto& each) {
    each.place = rows.at(each.place.value_or(position));
    ++position;
  };
  std::ranges::for_each(problem.depots, set_row);
  std::ranges::for_each(problem.stops, set_row);
}

/// For each row of the problem's matrices, that of the tables.
std::vector<std::uint32_t> arrange_rows(Problem& problem, TableFetcher& fetcher) {
  const std::map<std::uint32_t, std::uint32_t> rows = add_places(problem, fetcher);
  std::vector<std::uint32_t> sources;
  if (has_any_matrix(problem.travel)) {
    check_count("place", rows.rbegin()->first, limits::matrix_rows);
    sources.resize(rows.rbegin()->first + 1);
    for (const auto& [row, source] : rows) sources[row] = source;
    return sources;
  }
  if (problem.names_rows() || fetcher.size() < problem.place_count()) renumber(problem, rows);
  for (std::uint32_t row = 0; row < fetcher.size(); ++row) sources.push_back(row);
  return sources;
}

void fetch(Draft& draft) {
  Problem& problem = draft.problem;
  if (problem.travel.geometry != Geometry::sphere) {
    fail("needs latitudes and longitudes; x and y, or a matrix alone, are not on a map");
  }
  const std::vector<RoadsIndex> wanted = roads_to_fetch(draft);
  if (wanted.empty()) return;
  doubt_minutes(draft);
  TableFetcher fetcher(draft);
  const std::vector<std::uint32_t> sources = arrange_rows(problem, fetcher);
  const auto arranged = [&](const Matrix& matrix, double per_unit) {
    return matrix_of(sources.size(), "this problem", [&](std::size_t from, std::size_t to) {
      return matrix(sources[from], sources[to]) / per_unit;
    });
  };

  std::vector<std::string> names;
  names.reserve(wanted.size());
  for (const RoadsIndex index : wanted) names.push_back(name_of(index, problem));
  std::vector<RoadTable> tables = fetcher.fetch(names);
  for (std::size_t at = 0; at < wanted.size(); ++at) {
    const RoadTable table = std::move(tables[at]);
    const auto fill = [&](auto& roads) {
      roads.time = arranged(table.seconds, seconds_per_minute);
      roads.distance = arranged(table.metres, metres_per_km);
    };
    const RoadsIndex index = wanted[at];
    index ? fill(problem.travel.profiles[index->value]) : fill(problem.travel);
  }
  draft.notes.emplace_back("OSRM's seconds and metres are read as minutes and kilometres");
}

}  // namespace

void fetch_roads(Draft& draft) {
  within("--osrm", [&] { fetch(draft); });
}

}  // namespace flexvrp
