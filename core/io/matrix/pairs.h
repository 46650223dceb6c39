#pragma once

#include <string>
#include <string_view>

#include "core/io/reading/formats.h"

namespace flexvrp {

/// A table with a row for each pair of places, such as "from,to,km", as the text of a labelled
/// matrix. Empty if the table is of another form. Throws InputError if it lacks or repeats pairs.
[[nodiscard]] std::string square_of_pairs(std::string_view text, Measure measure);

}  // namespace flexvrp
