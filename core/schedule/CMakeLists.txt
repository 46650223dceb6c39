flexvrp_library(schedule AS_ONE PUBLIC flexvrp_model)
