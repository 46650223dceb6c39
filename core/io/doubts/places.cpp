#include <algorithm>
#include <cmath>

#include "core/io/doubts/doubts.h"
#include "core/io/text/values.h"
#include "core/model/geometry.h"
#include "core/model/roads.h"

namespace flexvrp {
namespace {

/// In units of the spread, within which three quarters of the places lie.
constexpr double far_on_sphere = 20;
constexpr double far_on_plane = 50;
/// Less than this is a day's drive, however close the other places are.
constexpr double far_km = 300;
/// Of two places alone, neither is far from the rest unless no van could drive there.
constexpr double far_from_one_km = 2500;
/// The coordinates of national grids are larger than this.
constexpr double least_grid_offset = 10'000;
/// Among fewer places, two may be neighbours by chance, and make any other look far.
constexpr std::size_t fewest_for_spread = 5;

struct Site {
  PlaceIndex place;
  Point point;
};

double ranked(std::vector<double> values, double share) {
  const auto nth =
      values.begin() + static_cast<std::ptrdiff_t>(share * static_cast<double>(values.size() - 1));
  std::ranges::nth_element(values, nth);
  return *nth;
}

bool is_origin(const Site& site) {
  return site.point.x == 0 && site.point.y == 0;
}

class PlaceDoubts {
 public:
  explicit PlaceDoubts(Draft& draft)
      : draft_(&draft), sphere_(draft.problem.travel.geometry == Geometry::sphere) {
    const Problem& problem = draft.problem;
    for (std::size_t at = 0; at < problem.place_count(); ++at) {
      if (const auto& point = problem.position(PlaceIndex(at)))
        sites_.push_back({PlaceIndex(at), *point});
    }
  }

  void raise() {
    if (sites_.size() < 2 || !find_centre()) return;
    doubt_degrees();
    for (const Site& site : sites_) {
      const std::string doubt = doubt_of(site);
      if (doubt.empty()) continue;
      draft_->doubt(Doubt::Kind::far_place, cite(site.place, *draft_) + ' ' + doubt,
                    draft_->problem.id(site.place));
    }
  }

 private:
  [[nodiscard]] double between(Point one, Point other) const {
    return sphere_ ? great_circle_km(one, other) : straight_line(one, other);
  }

  /// Medians, which a few wrong places do not move. A failed look-up leaves many at 0, 0.
  bool find_centre() {
    std::vector<double> xs;
    std::vector<double> ys;
    for (const Site& site : sites_) {
      if (is_origin(site)) continue;
      xs.push_back(site.point.x);
      ys.push_back(site.point.y);
    }
    if (xs.empty()) return false;
    centre_ = xs.size() < 3 ? Point{xs.back(), ys.back()} : Point{ranked(xs, 0.5), ranked(ys, 0.5)};
    // Across the antimeridian, or between two clusters, the medians may lie where no place does.
    centre_ = std::ranges::min(sites_, {}, [&](const Site& site) {
                return straight_line(site.point, centre_);
              }).point;
    std::vector<double> distances;
    distances.reserve(xs.size());
    for (std::size_t at = 0; at < xs.size(); ++at)
      distances.push_back(between({xs[at], ys[at]}, centre_));
    spread_ = ranked(distances, 0.75);
    const double least = xs.size() < 3 ? far_from_one_km : far_km;
    far_ = sphere_ ? std::max(far_on_sphere * spread_, least) : far_on_plane * spread_;
    if (!sphere_ && (xs.size() < 3 || spread_ == 0)) far_ = infinity;
    if (!sphere_ && xs.size() < fewest_for_spread) far_ = std::max(far_, least_grid_offset);
    for (const Site& site : sites_) {
      if (!is_origin(site) && between(site.point, centre_) > far_) outliers_.push_back(site.point);
    }
    return true;
  }

  /// A plane of one's own making has whole numbers, or lies round its origin.
  void doubt_degrees() {
    constexpr double widest = 5;
    constexpr double nearest_origin = 2;
    const double offset = std::max(std::abs(centre_.x), std::abs(centre_.y));
    const auto is_fraction = [](const Site& site) {
      return site.point.x != std::floor(site.point.x) || site.point.y != std::floor(site.point.y);
    };
    const auto is_near = [&](const Site& site) {
      return is_origin(site) || straight_line(site.point, centre_) < std::min(widest, offset / 5);
    };
    const auto most = [&](const auto& test) {
      return 4 * std::ranges::count_if(sites_, test) >= 3 * std::ssize(sites_);
    };
    if (sphere_ || !draft_->has_spreadsheet || draft_->facts.position_unit ||
        offset < nearest_origin || offset > 180)
      return;
    if (std::min(std::abs(centre_.x), std::abs(centre_.y)) > 90 || !most(is_near) ||
        2 * std::ranges::count_if(sites_, is_fraction) < std::ssize(sites_))
      return;
    draft_->doubt(
        Doubt::Kind::degrees,
        fmt::format("x and y lie close round {}, {}, as degrees of longitude and latitude would; "
                    "if they are, give --column lon=HEADER --column lat=HEADER",
                    short_number(centre_.x), short_number(centre_.y)));
  }

  /// Three places together are another town, not a slip.
  [[nodiscard]] bool is_alone(Point point, double distance) const {
    constexpr std::size_t most_compared = 1000;
    if (outliers_.size() > most_compared) return false;
    return std::ranges::count_if(
               outliers_, [&](Point other) { return between(point, other) < distance / 10; }) < 3;
  }

  [[nodiscard]] std::string doubt_of(const Site& site) const {
    const double distance = between(site.point, centre_);
    const auto away = [&] {
      return fmt::format("{:.0f}{} from most places", distance, sphere_ ? " km" : "");
    };
    if (is_origin(site)) {
      // On a plane of one's own making, the depot is often the origin.
      const bool is_depot = draft_->problem.stop_at(site.place) == nullptr;
      if (!sphere_ && is_depot && distance < least_grid_offset) return "";
      return distance > (sphere_ ? far_km + (2 * spread_) : far_)
                 ? "is at 0, 0, " + away() + "; are its coordinates missing?"
                 : "";
    }
    const Point swapped{site.point.y, site.point.x};
    const bool may_be_swapped =
        sphere_ ? distance > (5 * spread_) + (far_km / 3) && std::abs(swapped.y) <= 90
                : distance > far_;
    if (may_be_swapped && between(swapped, centre_) < distance / 5) {
      return fmt::format("is {}, but near them with {} swapped", away(),
                         sphere_ ? "latitude and longitude" : "x and y");
    }
    return distance > far_ && is_alone(site.point, distance)
               ? "is far from all others, " + away() + "; are its coordinates right?"
               : "";
  }

  Draft* draft_;
  bool sphere_;
  std::vector<Site> sites_;
  std::vector<Point> outliers_;
  Point centre_;
  double spread_ = 0;
  double far_ = infinity;
};

}  // namespace

void doubt_places(Draft& draft) {
  const Problem& problem = draft.problem;
  const auto has_matrix = [&](const Vehicle& vehicle) {
    return Roads(problem, vehicle).has_matrix();
  };
  // Beside a matrix of the user's own, coordinates only draw the map.
  if (!draft.options.roads && std::ranges::all_of(problem.vehicles, has_matrix)) return;
  PlaceDoubts(draft).raise();
}

}  // namespace flexvrp
