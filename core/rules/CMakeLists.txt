flexvrp_library(rules AS_ONE OPTIMISE 1 PUBLIC flexvrp_schedule)
