#include "core/io/doubts/doubts.h"

#include <algorithm>
#include <map>
#include <set>

#include "core/io/text/strings.h"
#include "core/io/text/values.h"

namespace flexvrp {
namespace {

/// A kind that is in no list travels with any other, which "Food" or "food, frozen" must not.
void doubt_kinds(Draft& draft) {
  const auto loose = [](std::string_view kind) { return fold(without_zero_decimals(kind)); };
  std::set<std::string> seen;
  for (const auto& kinds : draft.problem.apart) seen.insert(kinds.begin(), kinds.end());
  std::map<std::string, std::string> listed;
  for (const std::string& kind : seen) listed.emplace(loose(kind), kind);
  for (const Stop& stop : draft.problem.stops) {
    if (stop.kind.empty() || !seen.insert(stop.kind).second) continue;
    const auto like = std::ranges::find_if(listed, [&, own = loose(stop.kind)](const auto& each) {
      return draft.has_spreadsheet ? contains(own, each.first) : own == each.first;
    });
    if (like == listed.end()) continue;
    draft.doubt(Doubt::Kind::unknown_type,
                fmt::format("the kind {} is like {}, but is kept apart from nothing; spell them "
                            "alike, or list it too",
                            quote(stop.kind), quote(like->second)),
                stop.kind);
  }
}

}  // namespace

void raise_doubts(Draft& draft) {
  doubt_kinds(draft);
  doubt_loads(draft);
  doubt_places(draft);
  doubt_times(draft);
  doubt_drives(draft);
}

void drop_accepted_doubts(Draft& draft) {
  constexpr std::size_t most_notes = 20;
  std::size_t count = 0;
  std::erase_if(draft.doubts, [&](const Doubt& doubt) {
    if (!doubt.is_accepted(draft.options.accept)) return false;
    if (++count <= most_notes) draft.notes.push_back("accepted: " + doubt.text);
    return true;
  });
}

std::string cite(PlaceIndex place, const Draft& draft) {
  const std::string& id = draft.problem.id(place);
  const auto row = draft.facts.rows.find(id);
  return fmt::format(
      "{} {}{}", draft.problem.stop_at(place) != nullptr ? "stop" : "depot", quote(id),
      row != draft.facts.rows.end() ? fmt::format(" (line {})", row->second.line) : "");
}

bool counts_minutes(const Draft& draft) {
  const Travel& travel = draft.problem.travel;
  if (draft.vroom) return false;
  const bool great_circles =
      travel.geometry == Geometry::sphere && travel.time.empty() && travel.distance.empty();
  const bool has_kmh =
      travel.geometry == Geometry::sphere && draft.options.speed && travel.time.empty();
  const auto has_unit = [](const TimeColumn& column) { return column.unit.has_value(); };
  const bool from_server =
      draft.options.roads || (!draft.options.times.empty() && !draft.facts.has_csv_times);
  return draft.problem.clock_times || great_circles || has_kmh || from_server ||
         draft.options.time_unit || draft.facts.prices_time ||
         std::ranges::any_of(draft.facts.times, has_unit);
}

}  // namespace flexvrp
