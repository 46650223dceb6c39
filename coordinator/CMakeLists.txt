flexvrp_library(coordinator AS_ONE OPTIMISE 1 PUBLIC flexvrp_store flexvrp_strategy PRIVATE flexvrp_flags)
