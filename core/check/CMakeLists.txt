flexvrp_library(check OPTIMISE 2 PUBLIC flexvrp_rules)
