#include "core/io/roads/table_fetcher.h"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "core/io/roads/waypoints.h"
#include "core/io/text/values.h"
#include "core/model/geometry.h"
#include "core/model/limits.h"

namespace flexvrp {

std::string profile_phrase(const std::string& profile) {
  return profile.empty() ? "vehicles without a profile" : "the profile " + quote(profile);
}

std::uint32_t TableFetcher::add(const std::string& id, Point position) {
  const bool is_on_globe = std::abs(position.x) <= 180 && std::abs(position.y) <= 90;
  if (!is_on_globe) {
    fail("{}: latitude {} and longitude {} are not on the globe", quote(id), position.y,
         position.x);
  }
  const auto [row, is_new] = rows_.try_emplace({position.x, position.y}, positions_.size());
  if (is_new) {
    positions_.push_back(position);
    ids_.push_back(id);
  }
  return row->second;
}

void TableFetcher::check_servers(const std::vector<std::string>& profiles) {
  const RoadSource& source = *draft_->options.roads;
  for (const std::string& profile : profiles) {
    if (!source.server_of(profile).empty()) continue;
    fail("no server is given for {}; add --osrm {}URL", profile_phrase(profile),
         profile.empty() ? "" : printable(profile) + "=");
  }
  for (const std::string& named : source.named_profiles()) {
    if (std::ranges::count(profiles, named) > 0) continue;
    if (named == usual_profile && std::ranges::count(profiles, std::string()) > 0) continue;
    draft_->doubt(Doubt::Kind::road_profile,
                  fmt::format("--osrm: no vehicle needs the roads of {}", profile_phrase(named)),
                  named);
  }
}

Doubts TableFetcher::check_waypoints(std::span<const Waypoint> waypoints) const {
  std::vector<Match> matches;
  matches.reserve(waypoints.size());
  for (std::size_t row = 0; row < waypoints.size(); ++row) {
    matches.push_back({ids_[row], positions_[row], row, waypoints[row]});
  }
  if (const std::optional<Mixup> mixup = find_mixup(matches)) {
    fail("the server's waypoint for {} is at {}, so it answered in another order",
         quote(mixup->match->id), quote(mixup->owner->id));
  }
  return doubt_far_waypoints(matches);
}

RoadTable TableFetcher::fetch_one(const std::string& profile) {
  const auto refuse_early = [this](std::span<const Waypoint> waypoints) {
    std::ignore = check_waypoints(waypoints);
  };
  RoadTable table;
  try {
    table = draft_->options.roads->table(profile, positions_, refuse_early);
  } catch (const UnsteadyPlace& place) {
    fail(
        "the server puts {} on two roads, {:.0f} m apart, so its times contradict each other; "
        "move the place onto its road, or check that one map serves all requests",
        quote(ids_[place.row]), great_circle_km(place.nearer, place.farther) * metres_per_km);
  }
  const std::string start = profile.empty() ? "" : profile_phrase(profile) + ": ";
  for (const Doubt& each : check_waypoints(table.waypoints)) {
    draft_->doubt(each.kind, start + each.text, each.subject);
  }
  return table;
}

std::vector<RoadTable> TableFetcher::fetch(const std::vector<std::string>& profiles) {
  check_count("distinct places", size(), limits::matrix_rows);
  check_count("profiles", profiles.size(), limits::profiles + 1);
  check_servers(profiles);
  const RoadSource& source = *draft_->options.roads;
  std::vector<RoadTable> tables;
  for (const std::string& profile : profiles) {
    const std::string server = source.server_of(profile);
    RoadTable table = within(server, [&] { return fetch_one(profile); });
    draft_->notes.push_back(fmt::format("roads between {} from {}{}", counted(size(), "place"),
                                        server,
                                        profile.empty() ? "" : ", for " + profile_phrase(profile)));
    for (std::size_t other = 0; other < tables.size() && size() > 1; ++other) {
      if (source.server_of(profiles[other]) != server ||
          !std::ranges::equal(tables[other].seconds.entries(), table.seconds.entries())) {
        continue;
      }
      draft_->doubt(Doubt::Kind::road_profile,
                    fmt::format("{} got the same roads as {}; an osrm-routed serves one profile, "
                                "and --osrm PROFILE=URL names another",
                                profile_phrase(profile), profile_phrase(profiles[other])),
                    profile);
      break;
    }
    tables.push_back(std::move(table));
  }
  return tables;
}

}  // namespace flexvrp
