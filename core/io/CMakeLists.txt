flexvrp_library(io OPTIMISE 1 PUBLIC flexvrp_model)
