flexvrp_library(schedule OPTIMISE 2 PUBLIC flexvrp_model)
