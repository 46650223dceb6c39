// Highway compiles this file once for each instruction set, and picks one at run time.
// Every version does the same arithmetic in the same order, so all give the same plans.
#include "core/search/rebuild/insertion_scan.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/search/rebuild/insertion_scan_vector.cpp"
// SSSE3 and AVX3_DL would only add compile time. The vectors of SVE and RVV have no fixed size.
#ifndef HWY_DISABLED_TARGETS
#define HWY_DISABLED_TARGETS \
  (HWY_SSSE3 | HWY_AVX3_DL | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)
#endif
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace flexvrp::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::ScalableTag<float>;
using Vector = hn::Vec<Tag>;
constexpr Tag tag;
constexpr hn::RebindToSigned<Tag> integers;
constexpr int lanes = static_cast<int>(hn::MaxLanes(tag));
static_assert(lanes <= WorkingRoute::padding);

HWY_INLINE Vector all(float value) {
  return hn::Set(tag, value);
}

HWY_INLINE Vector load(const WorkingRoute& route, WorkingRoute::Column column, int position) {
  return hn::LoadU(tag, route.column(column) + position);
}

struct Detours {
  Vector distance;  ///< Both roads together.
  Vector drive_in;
  Vector drive_out;
};

/// Roads from coordinates. They are the same both ways, so the road out is the next lane's road in,
/// and the last lane has no leg.
template <bool rounded>
struct PlaneRoads {
  static constexpr int legs = lanes - 1;

  HWY_INLINE static Detours at(const WorkingRoute& route, int leg, const ScanStop& stop) {
    const Vector across = load(route, WorkingRoute::x, leg) - all(stop.point.x);
    const Vector up = load(route, WorkingRoute::y, leg) - all(stop.point.y);
    Vector in = (hn::Sqrt((across * across) + (up * up)) * all(stop.scale)) + all(stop.offset);
    if constexpr (rounded) in = hn::Floor(in) * all(stop.unit);
    const auto next = hn::And(hn::Iota(integers, 1), hn::Set(integers, lanes - 1));
    Vector out = hn::TableLookupLanes(in, hn::IndicesFromVec(tag, next));
    const auto is_open_end =
        hn::LoadU(integers, route.nodes() + leg + 1) == hn::Set(integers, stop.open_end);
    out = hn::IfThenZeroElse(hn::RebindMask(tag, is_open_end), out);
    return {in + out, all(stop.pace) * in, all(stop.pace) * out};
  }
};

struct MatrixRoads {
  static constexpr int legs = lanes;

  HWY_INLINE static Detours at(const WorkingRoute& route, int leg, const ScanStop& stop) {
    // The padding may hold coordinates from a vehicle on other roads, and those are no rows.
    const auto has_leg = hn::FirstN(integers, route.last() - leg);
    const auto gather = [&](const float* row, int shift, int position) HWY_ATTR {
      const auto rows = hn::BitCast(integers, load(route, WorkingRoute::x, position));
      return hn::GatherIndex(tag, row, hn::IfThenElseZero(has_leg, hn::ShiftLeftSame(rows, shift)));
    };
    Vector in = gather(stop.distances.in, stop.distances.shift, leg);
    Vector out = gather(stop.distances.out, stop.distances.shift, leg + 1);
    const Vector distance = in + out;
    if (stop.times.in != nullptr) {
      in = gather(stop.times.in, stop.times.shift, leg);
      out = gather(stop.times.out, stop.times.shift, leg + 1);
    }
    return {distance, all(stop.pace) * in, all(stop.pace) * out};
  }
};

/// The times at which the stop could start, and the warp that comes of them.
struct Starts {
  Vector earliest;
  Vector latest;
  Vector warp;
};

HWY_INLINE Vector for_longer_day(const ScanDay& day, int leg, const ScanStop& stop,
                                 const Detours& detour, Vector drive, const Starts& starts,
                                 float warp_price) {
  const Vector zero = hn::Zero(tag);
  const Vector more_drive = detour.drive_in + detour.drive_out - drive;
  const Vector more_work = more_drive + all(stop.service);
  const Vector elapsed = hn::LoadU(tag, day.elapsed + leg);
  const Vector back =
      starts.earliest + all(stop.service) + detour.drive_out + (all(day.busy) - elapsed - drive);
  const Vector span = hn::Max(back, all(day.earliest_return)) -
                      hn::Min(starts.latest - detour.drive_in - elapsed, all(day.latest_departure));
  const Vector longer =
      hn::Max(hn::Max(more_work - all(day.idle), span - starts.warp - all(day.duration)), zero);
  const Vector broken = hn::Max(longer - all(day.to_limit), zero) +
                        hn::Max(more_drive - all(day.drive_left), zero) + all(day.late_by_pauses);
  const Vector overtime = hn::Max(longer - all(day.to_surcharge), zero);
  return hn::IfThenElse(
      hn::Or(more_work < zero, detour.drive_out <= all(stop.shortcut_drive)),
      (all(day.wage) * more_work) - all(day.shortcut_gain),
      (all(day.wage) * longer) + (all(day.surcharge) * overtime) + (all(warp_price) * broken));
}

// A copy of the stop cannot overlap the bounds, so its fields stay in registers.
template <class Roads, bool with_day>
void scan(std::span<ScanRoute> routes, const ScanStop& shared_stop, float warp_price) {
  const ScanStop stop = shared_stop;
  const Vector zero = hn::Zero(tag);
  const Vector nothing = all(std::numeric_limits<float>::infinity());
  for (ScanRoute& scanned : routes) {
    const WorkingRoute& route = *scanned.route;
    const int last = route.last();
    const ScanTimes times(route, with_day ? scanned.day : nullptr);
    const float before = times.warp;
    Vector least = nothing;
    for (int leg = 0; leg < last; leg += Roads::legs) {
      const Detours detour = Roads::at(route, leg, stop);
      const Vector ready = hn::LoadU(tag, times.ready + leg);
      const Vector latest = hn::LoadU(tag, times.latest + leg + 1);
      const Vector start = hn::Max(ready + detour.drive_in, all(stop.open));
      const Vector deadline =
          hn::Min(latest - all(stop.service) - detour.drive_out, all(stop.close));
      Vector warp = hn::Max(start - deadline, zero);
      if (before > 0) {
        const Vector slack = latest - ready - load(route, WorkingRoute::drive, leg);
        warp += hn::Min(hn::Max(slack + all(before), zero), all(before));
      }
      const Vector added = detour.distance - load(route, WorkingRoute::distance, leg);
      Vector bound = (all(scanned.distance_price) * added) + (all(warp_price) * warp);
      if (scanned.drive_price != 0) {
        bound += all(scanned.drive_price) *
                 (detour.drive_in + detour.drive_out - load(route, WorkingRoute::drive, leg));
      }
      if constexpr (with_day) {
        bound +=
            for_longer_day(*scanned.day, leg, stop, detour, load(route, WorkingRoute::drive, leg),
                           {start, deadline, warp}, warp_price);
      }
      bound = hn::IfThenElse(hn::FirstN(tag, std::min(last - leg, Roads::legs)), bound, nothing);
      hn::StoreU(bound, tag, scanned.bounds + leg);
      least = hn::Min(least, bound);
    }
    scanned.least = hn::GetLane(hn::MinOfLanes(tag, least));
  }
}

template <class Roads>
InsertionScan scan_on(bool with_day) {
  return with_day ? &scan<Roads, true> : &scan<Roads, false>;
}

InsertionScan choose_scan(bool has_matrix, bool rounded, bool with_day) {
  if constexpr (lanes == 1) return &scalar_insertion_scan;
  if (has_matrix) return scan_on<MatrixRoads>(with_day);
  return rounded ? scan_on<PlaneRoads<true>>(with_day) : scan_on<PlaneRoads<false>>(with_day);
}

}  // namespace
}  // namespace flexvrp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace flexvrp {

HWY_EXPORT(choose_scan);

InsertionScan vector_insertion_scan(const Network& network, bool with_day) {
  return HWY_DYNAMIC_DISPATCH(choose_scan)(network.has_matrix(), network.rounding().scale != 0,
                                           with_day);
}

}  // namespace flexvrp
#endif
