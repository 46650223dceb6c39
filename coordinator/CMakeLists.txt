flexvrp_library(coordinator OPTIMISE 1 PUBLIC flexvrp_store flexvrp_strategy PRIVATE flexvrp_io)
