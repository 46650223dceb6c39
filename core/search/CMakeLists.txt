find_package(hwy REQUIRED)
find_path(NANOFLANN_INCLUDE_DIR nanoflann.hpp REQUIRED)

flexvrp_library(search AS_ONE PUBLIC flexvrp_check PRIVATE hwy::hwy)
target_include_directories(flexvrp_search SYSTEM PRIVATE ${NANOFLANN_INCLUDE_DIR})
# Highway has this file include itself, once for each instruction set.
set_source_files_properties(rebuild/insertion_scan_vector.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

if(FLEXVRP_TUNABLE)
  # One call for each field, so that the header stays the only list of them.
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS parameters.h)
  file(READ parameters.h header)
  string(REGEX MATCHALL "\n  (int|double) [a-z_]+ =" fields "${header}")
  list(TRANSFORM fields REPLACE "\n  [a-z]+ ([a-z_]+) =" "set(\"\\1\", parameters.\\1)")
  file(CONFIGURE OUTPUT set_parameters.inc CONTENT "@fields@;\n" @ONLY)
  target_include_directories(flexvrp_search PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
  target_compile_definitions(flexvrp_search PRIVATE FLEXVRP_TUNABLE)
endif()
