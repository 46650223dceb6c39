#pragma once

#include "core/model/problem.h"

namespace flexvrp {

/// The part of `validate` for what binds stops to each other or to vehicles: alternatives,
/// relations, usual vehicles and split stops. All else must be valid.
void validate_relations(const Problem& problem);

}  // namespace flexvrp
