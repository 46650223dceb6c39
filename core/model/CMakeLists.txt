flexvrp_library(model OPTIMISE 2 PUBLIC fmt::fmt)
