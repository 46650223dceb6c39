// What a search may take of a plan that it is given.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/search/plan/fair_shares.h"
#include "core/search/plan/option_book.h"
#include "core/search/plan/unserved_stops.h"
#include "core/search/search_space.h"

namespace flexvrp {

/// Tells a new search's parts what belongs to others. Returns, by node, whether it does.
[[nodiscard]] std::vector<char> set_aside(const SearchSpace& space, const Routes& frozen,
                                          std::span<const std::uint64_t> reserved,
                                          WorkingPlan& plan, OptionBook& book, FairShares& shares);

/// Gives the route's divisible nodes the parts that it has for them.
void restore_parts(const CompiledProblem& problem, const Route& route, WorkingPlan& plan);

/// The route's nodes, without those that the plan has already or that its vehicle may not serve.
/// Divisible ones get their parts, as far as any are outstanding.
[[nodiscard]] std::vector<Node> nodes_to_load(const Route& route, const UnservedStops& unserved,
                                              const OptionBook& book, WorkingPlan& plan);

}  // namespace flexvrp
