#include "core/io/roads/saved_reply.h"

#include <algorithm>

#include "core/io/roads/osrm_reply.h"
#include "core/io/roads/waypoints.h"
#include "core/io/text/values.h"

namespace flexvrp {
namespace {

Matrix converted(const Field& field, double per_unit, const Problem& problem) {
  if (field.matrix().size() != problem.place_count() && !problem.names_rows()) {
    field.refuse(fmt::format("has {} rows, but there are {} depots and stops",
                             field.matrix().size(), problem.place_count()));
  }
  return osrm_matrix(field, per_unit);
}

/// The places that have a waypoint.
std::vector<Match> matches_of(const Field& list, const Problem& problem) {
  const std::vector<Waypoint> waypoints = osrm_waypoints(list);
  std::vector<Match> matches;
  const bool is_on_globe = problem.travel.geometry == Geometry::sphere;
  if (!problem.names_rows() && waypoints.size() != problem.place_count()) return matches;
  for (std::size_t at = 0; at < problem.place_count(); ++at) {
    const PlaceIndex place(at);
    const std::size_t row = problem.row(place);
    if (row >= waypoints.size()) continue;
    matches.push_back({problem.id(place), is_on_globe ? problem.position(place) : std::nullopt, row,
                       waypoints[row]});
  }
  return matches;
}

/// The stops of one row share a waypoint, so comparing them all would only take longer.
std::vector<Match> one_for_each_row(const std::vector<Match>& matches) {
  std::vector<bool> is_taken(limits::matrix_rows);
  std::vector<Match> firsts;
  for (const Match& match : matches) {
    if (!is_taken[match.row]) firsts.push_back(match);
    is_taken[match.row] = true;
  }
  return firsts;
}

void check_waypoints(const Field& reply, Draft& draft) {
  const Problem& problem = draft.problem;
  Doubts doubts;
  bool confirms_order = false;
  for (const std::string_view key : {"sources", "destinations"}) {
    const std::vector<Match> matches = matches_of(reply[key], problem);
    const std::vector<Match> rows = one_for_each_row(matches);
    if (const std::optional<Mixup> mixup = find_mixup(rows)) {
      fail("{}[{}]: is at {}, not at {}; ask for {}", key, mixup->match->row,
           quote(mixup->owner->id), quote(mixup->match->id),
           problem.names_rows() ? "the places in the order of their numbers"
                                : "depots first, then stops as listed");
    }
    if (doubts.empty()) doubts = doubt_far_waypoints(matches);
    const auto has_position = [](const Match& match) { return match.position.has_value(); };
    confirms_order = confirms_order || (matches.size() == problem.place_count() &&
                                        std::ranges::all_of(matches, has_position));
  }
  for (const Doubt& each : doubts) draft.doubt(each.kind, each.text, each.subject);
  if (!doubts.empty() || !confirms_order) require_plain_order(draft);
}

}  // namespace

void read_saved_reply(const Field& reply, Measure measure, Matrix& distance, Matrix& time,
                      Draft& draft) {
  if (const std::string error = osrm_error(reply); !error.empty()) fail("{}", error);
  if (draft.vroom) {
    fail("VROOM's input counts in seconds; put this reply under its \"matrices\", or use --osrm");
  }
  check_waypoints(reply, draft);
  if (measure == Measure::time || (reply["durations"] && time.empty())) {
    time = converted(reply["durations"], seconds_per_minute, draft.problem);
  }
  if (measure == Measure::distance || reply["distances"]) {
    distance = converted(reply["distances"], metres_per_km, draft.problem);
  }
  draft.notes.emplace_back("OSRM's seconds and metres are read as minutes and kilometres");
}

}  // namespace flexvrp
