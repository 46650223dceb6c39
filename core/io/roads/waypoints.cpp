#include "core/io/roads/waypoints.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>
#include <vector>

#include "core/io/text/strings.h"
#include "core/io/text/values.h"
#include "core/model/fail.h"
#include "core/model/geometry.h"
#include "core/text/printable.h"

namespace flexvrp {
namespace {

// In metres.
constexpr double far = 500;
constexpr double near = 100;  ///< Also covers a request with three decimals.
constexpr double noise = 1.5;
/// Waypoints closer than this have the same drives, so their order does not matter.
constexpr double same_spot = 5;
/// OSRM measures on an ellipsoid, and we on a sphere.
constexpr double flattening_error = 0.007;

/// Metres from the centre of the earth, so that comparing all pairs needs no trigonometry.
using Vector = std::array<double, 3>;

Vector in_space(Point point) {
  constexpr double radius = earth_radius_km * metres_per_km;
  const double around = radius * std::cos(radians(point.y));
  return {around * std::cos(radians(point.x)), around * std::sin(radians(point.x)),
          radius * std::sin(radians(point.y))};
}

double apart(const Vector& one, const Vector& other) {
  const Vector step{one[0] - other[0], one[1] - other[1], one[2] - other[2]};
  return std::sqrt((step[0] * step[0]) + (step[1] * step[1]) + (step[2] * step[2]));
}

double metres_off(const Match& match) {
  if (!match.position) return match.waypoint.metres.value_or(0);
  return great_circle_km(*match.position, match.waypoint.location) * metres_per_km;
}

/// Whether a place that lies so far from the waypoint could be the very point that was asked for.
bool fits(const Waypoint& waypoint, double metres) {
  return std::abs(metres - waypoint.metres.value_or(0)) <= noise + (flattening_error * metres);
}

/// A match whose waypoint does not prove it right.
struct Suspect {
  const Match* match;
  Vector place;
  Vector waypoint;
  double metres;
};

/// The suspect whose waypoint suits this one's place better than its own does.
std::optional<std::size_t> better_waypoint(const Suspect& own, std::span<const Suspect> all) {
  std::optional<std::size_t> best;
  double least = own.metres - noise;
  for (std::size_t at = 0; at < all.size(); ++at) {
    const double metres = apart(own.place, all[at].waypoint);
    if (metres >= least || apart(own.waypoint, all[at].waypoint) < same_spot) continue;
    least = metres;
    best = at;
  }
  return best;
}

/// A server gives each place its nearest road. One place may seem to have a neighbour's waypoint by
/// chance, but a ring of places that would each be nearer to the next one's is another order.
std::optional<Mixup> find_ring(std::span<const Suspect> suspects) {
  constexpr std::size_t unseen = -1;
  std::vector<std::size_t> walk_of(suspects.size(), unseen);
  for (std::size_t walk = 0; walk < suspects.size(); ++walk) {
    for (std::size_t at = walk; walk_of[at] == unseen;) {
      walk_of[at] = walk;
      const std::optional<std::size_t> next = better_waypoint(suspects[at], suspects);
      if (!next) break;
      if (walk_of[*next] == walk) return Mixup{suspects[*next].match, suspects[at].match};
      at = *next;
    }
  }
  return std::nullopt;
}

/// A waypoint that is far from its own place and at another needs no ring.
std::optional<Mixup> find_stray(std::span<const Suspect> suspects, std::span<const Match> matches) {
  std::vector<std::pair<const Match*, Vector>> places;
  for (const Match& match : matches) {
    if (match.position) places.emplace_back(&match, in_space(*match.position));
  }
  for (const Suspect& suspect : suspects) {
    if (suspect.metres < far) continue;
    for (const auto& [other, place] : places) {
      if (other->row != suspect.match->row && apart(suspect.waypoint, place) < near) {
        return Mixup{suspect.match, other};
      }
    }
  }
  return std::nullopt;
}

bool is_for_another_point(const Match& match) {
  const double metres = metres_off(match);
  return match.waypoint.metres &&
         std::abs(metres - *match.waypoint.metres) > near + (flattening_error * metres);
}

std::string distance_text(double metres) {
  return metres < metres_per_km ? fmt::format("{:.0f} m", metres)
                                : fmt::format("{:.1f} km", metres / metres_per_km);
}

struct FarMatch {
  double metres;
  const Match* match;

  [[nodiscard]] bool is_off_the_map() const { return metres > off_the_map_km * metres_per_km; }
};

/// Names the first few, and the likely cause for the very first.
std::string describe(std::span<const FarMatch> all) {
  constexpr std::size_t most_named = 5;
  std::vector<std::string> named;
  for (const auto& [metres, match] : all.first(std::min(most_named, all.size()))) {
    named.push_back(fmt::format("{} from {}", distance_text(metres), quote(match->id)));
  }
  std::string_view cause =
      "the way between a place and its road is not counted, so check its coordinates";
  if (is_for_another_point(*all.front().match)) {
    cause = "the reply was made for other coordinates";
  } else if (all.front().is_off_the_map()) {
    cause = "is that outside the server's map, or are latitude and longitude swapped?";
  }
  const std::size_t others = all.size() - named.size();
  return fmt::format("OSRM's waypoint lies {}{}; {}", join(named, ", "),
                     others > 0 ? fmt::format(", and is off for {} more", others) : "", cause);
}

}  // namespace

std::optional<Mixup> find_mixup(std::span<const Match> matches) {
  std::vector<Suspect> suspects;
  for (const Match& match : matches) {
    if (!match.position || fits(match.waypoint, metres_off(match))) continue;
    const Vector place = in_space(*match.position);
    const Vector waypoint = in_space(match.waypoint.location);
    suspects.push_back({&match, place, waypoint, apart(place, waypoint)});
  }
  const std::optional<Mixup> stray = find_stray(suspects, matches);
  return stray ? stray : find_ring(suspects);
}

Doubts doubt_far_waypoints(std::span<const Match> matches) {
  std::vector<FarMatch> doubted;
  for (const Match& match : matches) {
    const double metres = metres_off(match);
    if (metres >= far || is_for_another_point(match)) doubted.push_back({metres, &match});
  }
  std::ranges::sort(doubted, {},
                    [](const FarMatch& each) { return std::pair(-each.metres, each.match); });
  if (!doubted.empty() && doubted.front().is_off_the_map()) fail("{}", describe(doubted));
  Doubts doubts;
  for (const FarMatch& each : doubted) {
    doubts.push_back(
        {Doubt::Kind::far_from_road, describe({&each, 1}), std::string(each.match->id)});
  }
  return doubts;
}

}  // namespace flexvrp
