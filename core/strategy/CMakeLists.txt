find_package(TBB REQUIRED)

flexvrp_library(strategy PUBLIC flexvrp_search PRIVATE TBB::tbb)
