// Highway compiles this file once for each instruction set, and picks one at run time.
// Every version does the same arithmetic in the same order, so all give the same plans.
#include "core/search/insertion_scan.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/search/insertion_scan_vector.cpp"
// Routes are too short to fill wider vectors, and SVE's have no fixed size.
#ifndef HWY_DISABLED_TARGETS
#define HWY_DISABLED_TARGETS \
  (HWY_SSSE3 | HWY_AVX3 | HWY_AVX3_DL | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128)
#endif
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace flexvrp::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::ScalableTag<double>;
using Vector = hn::Vec<Tag>;
constexpr Tag tag;
constexpr int lanes = static_cast<int>(hn::MaxLanes(tag));

struct Roads {
  Vector distance;
  Vector drive;
};

HWY_INLINE Vector all(double value) {
  return hn::Set(tag, value);
}

HWY_INLINE Vector load(const WorkingRoute& route, WorkingRoute::Column column, int position) {
  return hn::LoadU(tag, route.column(column) + position);
}

/// Roads from coordinates. They are the same both ways, so each is computed once and shifted a
/// lane.
class PlaneRoads {
 public:
  HWY_INLINE PlaneRoads(const WorkingRoute& route, int first, const ScanStop& stop)
      : route_(&route), stop_(&stop), carried_(distances(first)) {}

  HWY_INLINE void next(int leg, Roads& in, Roads& out) {
    const auto numbers = hn::Iota(hn::RebindToSigned<Tag>(), 1);
    const auto rotation =
        hn::IndicesFromVec(tag, hn::And(numbers, hn::Set(hn::RebindToSigned<Tag>(), lanes - 1)));
    const Vector following = distances(leg + lanes);
    in.distance = carried_;
    out.distance =
        hn::TableLookupLanes(hn::IfThenElse(hn::FirstN(tag, 1), following, carried_), rotation);
    in.drive = in.distance * all(stop_->drive_per_distance);
    out.drive = out.distance * all(stop_->drive_per_distance);
    carried_ = following;
  }

 private:
  [[nodiscard]] HWY_INLINE Vector distances(int position) const {
    const Vector across = load(*route_, WorkingRoute::x, position) - all(stop_->point.x);
    const Vector up = load(*route_, WorkingRoute::y, position) - all(stop_->point.y);
    const Vector straight = hn::Sqrt((across * across) + (up * up));
    if (stop_->rounding.scale == 0) return straight;
    return hn::Floor((straight * all(stop_->rounding.scale)) + all(stop_->rounding.offset)) *
           all(stop_->rounding_unit);
  }

  const WorkingRoute* route_;
  const ScanStop* stop_;

  Vector carried_;
};

class MatrixRoads {
 public:
  HWY_INLINE MatrixRoads(const WorkingRoute& route, int /*first*/, const ScanStop& stop)
      : route_(&route), stop_(&stop) {}

  HWY_INLINE void next(int leg, Roads& in, Roads& out) const {
    in = gather(leg, stop_->distances_in, stop_->times_in);
    out = gather(leg + 1, stop_->distances_out, stop_->times_out);
  }

 private:
  HWY_INLINE Roads gather(int position, const double* distances, const double* times) const {
    const hn::Rebind<Node, Tag> nodes;
    // An open end has no column; the caller overwrites its lane.
    const auto index = hn::PromoteTo(
        hn::RebindToSigned<Tag>(),
        hn::Min(hn::LoadU(nodes, route_->nodes() + position), hn::Set(nodes, stop_->open_end - 1)));
    const Vector distance = hn::Min(hn::GatherIndex(tag, distances, index), all(scan_infinity));
    if (times == nullptr) return {distance, distance * all(stop_->drive_per_distance)};
    return {distance, hn::Min(hn::GatherIndex(tag, times, index), all(scan_infinity)) *
                          all(stop_->drive_share)};
  }

  const WorkingRoute* route_;
  const ScanStop* stop_;
};

template <class RoadSource>
double scan(const WorkingRoute& route, LegRange legs, const ScanStop& stop,
            const ScanPrices& prices, double* HWY_RESTRICT bounds) {
  const bool open_ended = route.node(legs.end) == stop.open_end;
  const Vector zero = hn::Zero(tag);
  RoadSource roads(route, legs.first, stop);
  Vector legs_left = all(legs.end - legs.first) - hn::Iota(tag, 0);
  Vector least = all(infinity);
  for (int leg = legs.first; leg < legs.end; leg += lanes, legs_left -= all(lanes)) {
    Roads in{};
    Roads out{};
    roads.next(leg, in, out);
    if (open_ended) {
      out.distance = hn::IfThenElseZero(legs_left > all(1), out.distance);
      out.drive = hn::IfThenElseZero(legs_left > all(1), out.drive);
    }
    const Vector start =
        hn::Max(load(route, WorkingRoute::ready, leg) + in.drive, all(stop.place.open));
    const Vector in_time = hn::Min(start, all(stop.place.close));
    const Vector late =
        in_time + all(stop.place.service) + out.drive - load(route, WorkingRoute::latest, leg + 1);
    const Vector warp = load(route, WorkingRoute::warp_before, leg) + (start - in_time) +
                        load(route, WorkingRoute::warp_after, leg + 1) + hn::Max(zero, late);
    const Vector distance = in.distance + out.distance - load(route, WorkingRoute::distance, leg);
    Vector bound = all(prices.offset) + (all(prices.distance) * distance);
    if (prices.drive != 0) {
      bound += all(prices.drive) * (in.drive + out.drive - load(route, WorkingRoute::drive, leg));
    }
    bound += all(prices.warp) * hn::Max(zero, warp - all(tolerance));
    bound = hn::IfThenElse(legs_left > zero, bound, all(infinity));
    hn::StoreU(bound, tag, bounds + leg);
    least = hn::Min(least, bound);
  }
  return hn::GetLane(hn::MinOfLanes(tag, least));
}

InsertionScan choose_scan(bool has_matrix) {
  return has_matrix ? &scan<MatrixRoads> : &scan<PlaneRoads>;
}

}  // namespace
}  // namespace flexvrp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace flexvrp {

HWY_EXPORT(choose_scan);

InsertionScan vector_insertion_scan(const Network& network) {
  return HWY_DYNAMIC_DISPATCH(choose_scan)(network.has_matrix());
}

}  // namespace flexvrp
#endif
