#pragma once

#include <string>
#include <string_view>

#include "core/io/reading/draft.h"

// The doubts that only the whole problem shows. It must have passed validate().

namespace flexvrp {

/// All of those below.
void raise_doubts(Draft& draft);

/// Turns the doubts that `--accept` names into notes.
void drop_accepted_doubts(Draft& draft);

/// A capacity without a demand, and loads that suggest another unit than the capacity's.
void doubt_loads(Draft& draft);
/// Places at 0, 0, far from all others, or with latitude and longitude swapped.
void doubt_places(Draft& draft);
/// Plain numbers in sheets that seem to be in another unit of time than the rest.
void doubt_times(Draft& draft);
/// Drives that no vehicle can make, by a factor that suggests a unit.
void doubt_drives(Draft& draft);

/// Such as `stop "a" (line 3)`.
[[nodiscard]] std::string cite(PlaceIndex place, const Draft& draft);
/// Whether anything makes the problem's times minutes.
[[nodiscard]] bool counts_minutes(const Draft& draft);

}  // namespace flexvrp
