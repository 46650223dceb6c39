#include "core/io/native/forms.h"

#include <algorithm>

#include "core/io/reading/formats.h"
#include "core/io/text/values.h"

namespace flexvrp::forms {
namespace {

std::size_t position_of(const Field& field, std::optional<Ids>& ids, Ids (*build)(const Problem&),
                        const Reading& reading) {
  if (!ids) ids = build(reading.draft->problem);
  const std::string id = field.text();
  if (const auto position = ids->find(id)) return *position;
  return within(field.place(), [&] { return ids->at(id); });
}

/// "480" is one, but "8.30" may be a time of day.
bool is_plain_time(std::string_view text) {
  constexpr double hours_per_day = 24;
  const std::optional<double> number = quoted_number(text);
  const bool has_two_decimals = text.size() > 3 && text[text.size() - 3] == '.';
  return number && (!has_two_decimals || *number <= 0 || *number > hours_per_day);
}

bool is_clock_time(const Field& field) {
  return field.is(JsonKind::string) && !is_plain_time(field.text());
}

}  // namespace

void Bound::read(const Field& field, double& bound, Reading& /*reading*/) {
  bound = as_bound(field.number());
}

void Time::read(const Field& field, double& time, Reading& reading) {
  if (!is_clock_time(field)) {
    time = as_bound(field.number());
    return;
  }
  const std::optional<double> minutes = parse_clock(field.text());
  if (!minutes) field.refuse(quote(field.text()) + " is not a clock time such as \"08:30\"");
  reading.draft->problem.clock_times = true;
  time = *minutes;
}

void Interval::read(const Field& field, Window& window, Reading& reading) {
  const std::vector<Field> ends = field.is(JsonKind::list) ? field.items() : std::vector<Field>{};
  if (ends.size() != 2) field.refuse("expected a pair [start, end]; windows are a list of pairs");
  if (ends[0]) Time::read(ends[0], window.open, reading);
  if (ends[1]) Time::read(ends[1], window.close, reading);
}

void Interval::write(JsonWriter& json, Window window, const Problem& /*problem*/) {
  json.list().value(window.open).value(window.close).close();
}

bool Interval::has_clock_time(const Field& field) {
  return std::ranges::any_of(field.items(), is_clock_time);
}

void Load::read(const Field& field, std::vector<double>& amounts, Reading& /*reading*/) {
  for (const Field& item : field.one_or_more()) amounts.push_back(item.number());
}

void Load::write(JsonWriter& json, const std::vector<double>& amounts, const Problem& /*problem*/) {
  if (amounts.size() == 1 && amounts[0] != infinity) {
    json.value(amounts[0]);
  } else {
    json.value(amounts);
  }
}

void Capacity::read(const Field& field, std::vector<double>& amounts, Reading& /*reading*/) {
  for (const Field& item : field.one_or_more()) {
    amounts.push_back(as_bound(item.number_or(infinity)));
  }
}

void Reference::read(const Field& field, DepotIndex& depot, Reading& reading) {
  depot = DepotIndex(position_of(field, reading.depots, Ids::of_depots, reading));
}

void Reference::read(const Field& field, StopIndex& stop, Reading& reading) {
  stop = StopIndex(position_of(field, reading.stops, Ids::of_stops, reading));
}

void Reference::read(const Field& field, PlaceIndex& place, Reading& reading) {
  place = PlaceIndex(position_of(field, reading.places, Ids::of_places, reading));
}

void Reference::read(const Field& field, ProfileIndex& profile, Reading& reading) {
  profile = ProfileIndex(position_of(field, reading.profiles, Ids::of_profiles, reading));
}

void Reference::write(JsonWriter& json, DepotIndex depot, const Problem& problem) {
  json.value(problem.depot(depot).id);
}

void Reference::write(JsonWriter& json, StopIndex stop, const Problem& problem) {
  json.value(problem.stop(stop).id);
}

void Reference::write(JsonWriter& json, PlaceIndex place, const Problem& problem) {
  json.value(problem.id(place));
}

void Reference::write(JsonWriter& json, ProfileIndex profile, const Problem& problem) {
  json.value(problem.travel.profiles[profile.value].name);
}

std::optional<Point> Position::read_point(const Field& outer, Reading& reading) {
  const bool plane = outer["x"] || outer["y"];
  const bool sphere = outer["lat"] || outer["lon"];
  if (!plane && !sphere) return std::nullopt;
  const Geometry geometry = sphere ? Geometry::sphere : Geometry::plane;
  Travel& travel = reading.draft->problem.travel;
  if ((plane && sphere) || (reading.has_positions && geometry != travel.geometry)) {
    outer.refuse("x and y cannot be mixed with lat and lon in one problem");
  }
  reading.has_positions = true;
  travel.geometry = geometry;
  return Point{outer[sphere ? "lon" : "x"].number(), outer[sphere ? "lat" : "y"].number()};
}

void Position::write_point(JsonWriter& json, Point point, Geometry geometry) {
  if (geometry == Geometry::sphere) {
    json.field("lat", point.y).field("lon", point.x);
  } else {
    json.field("x", point.x).field("y", point.y);
  }
}

void RouteEnds::read(const Field& outer, Vehicle& vehicle, Reading& reading) {
  if (outer["start"]) Reference::read(outer["start"], vehicle.start, reading);
  DepotIndex end = vehicle.start;
  if (outer["end"]) Reference::read(outer["end"], end, reading);
  vehicle.end = outer["end"].is(JsonKind::null) ? std::nullopt : std::optional(end);
}

void RouteEnds::write(JsonWriter& json, const Vehicle& vehicle, const Problem& problem) {
  if (problem.depots.size() > 1) Reference::write(json.key("start"), vehicle.start, problem);
  if (!vehicle.end) {
    json.key("end").literal("null");
  } else if (*vehicle.end != vehicle.start) {
    Reference::write(json.key("end"), *vehicle.end, problem);
  }
}

void OfService::read(const Field& outer, HurryTier& tier, Reading& /*reading*/) {
  tier.of = LegPart::service;
  const Field part = outer[names];
  if (part && static_cast<LegPart>(part.choice(leg_part_names)) != tier.of) {
    part.refuse("can only be \"service\" here");
  }
}

void Speed::read(const Field& outer, Travel& travel, Reading& reading) {
  reading.draft->has_speed = static_cast<bool>(outer[names]);
  travel.speed = outer[names].number_or(1);
}

void Speed::read(const Field& outer, Profile& profile, Reading& reading) {
  const bool great_circles = reading.draft->problem.travel.geometry == Geometry::sphere &&
                             !outer["distance"] && !outer["time"];
  if (great_circles && !outer[names] && !reading.draft->options.roads) {
    outer.refuse("latitudes and longitudes need a speed in km/h or road times in each profile");
  }
  profile.speed = outer[names].number_or(1);
}

void Matrices::read_both(const Field& outer, Matrix& distance, Matrix& time, Draft& draft) {
  for (const Measure measure : {Measure::time, Measure::distance}) {
    const Field field = outer[measure == Measure::time ? "time" : "distance"];
    if (field.is(JsonKind::string)) {
      within(field.place(),
             [&] { read_matrix_file(draft.beside(field.text()), measure, distance, time, draft); });
    } else if (field) {
      if (field.matrix().empty()) field.refuse("is empty");
      (measure == Measure::time ? time : distance) = field.matrix();
    }
  }
}

void Matrices::write_one(JsonWriter& json, std::string_view key, const Matrix& matrix) {
  if (matrix.empty()) return;
  json.key(key).list(Layout::lines);
  for (std::size_t row = 0; row < matrix.size(); ++row) {
    json.value(matrix.entries().subspan(row * matrix.size(), matrix.size()));
  }
  json.close();
}

}  // namespace flexvrp::forms
