#pragma once

#include "core/io/reading/draft.h"
#include "core/io/sheet/sheet.h"

// What the readers of orders and of a fleet do alike.

namespace flexvrp {

[[nodiscard]] TimeSettings time_settings(const Draft& draft);

/// Finds the column that says which day a row is for.
void review_dates(Guesses& guesses);

/// Before the first row: notes how the columns were understood, and keeps that in the facts.
void note_columns(const Sheet& sheet, const SheetKind& kind, Draft& draft);
/// After the last row: adds the sheet's notes and doubts, and what it said of times.
void note_rows(const Sheet& sheet, Draft& draft);

/// The columns that were read, or left out on purpose, as `--column` takes them.
[[nodiscard]] std::vector<std::string> column_flags(const SheetFacts& facts);

}  // namespace flexvrp
