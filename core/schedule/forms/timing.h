#pragma once

#include <concepts>
#include <cstdint>

#include "core/schedule/terms/timing_terms.h"

namespace flexvrp {

/// A forward state belongs to a route's head, and a backward one to its tail. A backward function
/// is kept mirrored in time, so that one step serves both.
enum class Direction : std::uint8_t { forward, backward };

/// An exact representation of the DP's functions. An object holds scratch space and serves one
/// thread.
///
/// The functions leave out TimedLeg::sure_wages. What remains is small and does not grow
/// with the route, so that ceilings and bounds from minima stay sharp.
///
/// A tail's function lacks the window cost of its first node if that has a lead-in, since the leg
/// before decides where the window lies. Crossing that leg adds it.
///
/// - `begin` gives the state at a vehicle's departure (forward) or return (backward).
/// - `extend` crosses a leg and adds the window cost at its far end. Values above `ceiling` may
///   come out wrong, but stay above it.
/// - `join` is the least timing cost of a head, a leg and a tail.
/// - `least` is a state's minimum.
template <class T>
concept Timing = std::constructible_from<T, const TimingTerms&> &&
                 requires(T timing, const T::State& in, T::State& out, Direction direction,
                          Step step, double ceiling) {
                   timing.begin(direction, step.vehicle, out);
                   timing.extend(direction, in, step, ceiling, out);
                   { timing.join(in, step, in) } -> std::same_as<double>;
                   { T::least(in) } -> std::same_as<double>;
                 };

}  // namespace flexvrp
