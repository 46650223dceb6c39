find_package(hwy REQUIRED)
find_path(NANOFLANN_INCLUDE_DIR nanoflann.hpp REQUIRED)

flexvrp_library(search AS_ONE PUBLIC flexvrp_check PRIVATE hwy::hwy)
target_include_directories(flexvrp_search SYSTEM PRIVATE ${NANOFLANN_INCLUDE_DIR})
# Highway has this file include itself, once for each instruction set.
set_source_files_properties(rebuild/insertion_scan_vector.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
