#pragma once

#include <string>
#include <string_view>

#include "core/io/reading/draft.h"

// The doubts that only the whole problem shows. It must have passed validate().

namespace flexvrp {

/// Columns that are not read but look like rules, and headers that are read only in part. This one
/// works on a problem that was read halfway, too.
void doubt_columns(Draft& draft);
/// All the others below.
void raise_doubts(Draft& draft);

/// Turns the doubts that `--accept` names into notes.
void drop_accepted_doubts(Draft& draft);

/// A capacity without a demand, and loads that suggest another unit than the capacity's.
void doubt_loads(Draft& draft);
/// Places at 0, 0, far from all others, with latitude and longitude swapped, or in degrees under x
/// and y.
void doubt_places(Draft& draft);
/// Plain numbers in sheets that seem to be in another unit of time than the rest.
void doubt_times(Draft& draft);
/// Drives that no vehicle can make, by a factor that suggests a unit.
void doubt_drives(Draft& draft);

/// The orders' columns that are not read, and could be loads.
[[nodiscard]] std::vector<std::string> unread_amounts(const SheetFacts& facts);
/// Such as `stop "a" (line 3)`.
[[nodiscard]] std::string cite(PlaceIndex place, const Draft& draft);
/// Whether anything makes the problem's times minutes.
[[nodiscard]] bool counts_minutes(const Draft& draft);

}  // namespace flexvrp
