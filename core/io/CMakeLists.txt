find_package(nlohmann_json 3.11 REQUIRED)

flexvrp_library(io OPTIMISE 1 PUBLIC flexvrp_model PRIVATE nlohmann_json::nlohmann_json)
