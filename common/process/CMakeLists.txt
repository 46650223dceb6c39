find_package(fmt REQUIRED)
find_package(spdlog REQUIRED)
find_package(Threads REQUIRED)

flexvrp_library(process OPTIMISE 0 PUBLIC fmt::fmt Threads::Threads PRIVATE spdlog::spdlog)
