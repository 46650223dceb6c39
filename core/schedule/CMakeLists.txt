flexvrp_library(schedule PUBLIC flexvrp_model)
