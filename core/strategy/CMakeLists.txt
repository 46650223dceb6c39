find_package(TBB REQUIRED)

flexvrp_library(strategy PUBLIC flexvrp_search PRIVATE TBB::tbb)
target_compile_definitions(flexvrp_strategy PRIVATE FLEXVRP_VERSION="${PROJECT_VERSION}")
