#pragma once

#include <string>
#include <string_view>

#include "core/model/problem.h"
#include "core/text/short_number.h"

namespace flexvrp {

/// A point in time for a sentence, as a clock time if the input had those. It keeps the
/// seconds, or a rule broken by less than a minute would look kept.
[[nodiscard]] std::string time_text(const Problem& problem, double time);
/// "1 stop" or "2 stops".
[[nodiscard]] std::string count_text(std::size_t count, std::string_view noun);
/// "its delivery, stop b", said of the other stop of the shipment.
[[nodiscard]] std::string partner_text(const Problem& problem, const Shipment& shipment,
                                       StopIndex stop);

}  // namespace flexvrp
