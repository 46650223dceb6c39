// The search holds a route as one list of nodes, reloads among them.
#pragma once

#include <span>
#include <vector>

#include "core/model/routes.h"
#include "core/search/compiled_problem.h"

namespace flexvrp {

void write_route(const CompiledProblem& problem, int vehicle, std::span<const Node> nodes,
                 Route& out);

/// Leaves out the reloads at depots where the vehicle may not.
void append_nodes(const CompiledProblem& problem, const Route& route, std::vector<Node>& out);

/// Replaces another vehicle's reloads with this one's, at the same depot if it can. If it has none,
/// they stay, as violations.
void use_own_reloads(const CompiledProblem& problem, int vehicle, std::span<Node> nodes);

/// Takes out the pairs that are split or in the wrong order, and then the reloads that are too
/// many or leave a trip without a stop.
void drop_broken_parts(const CompiledProblem& problem, int vehicle, std::vector<Node>& nodes);

}  // namespace flexvrp
