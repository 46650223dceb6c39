cmake_minimum_required(VERSION 3.25)
project(flexvrp VERSION 0.1.0 LANGUAGES CXX)

option(FLEXVRP_TESTS "Build the tests and micro-benchmarks" OFF)
option(FLEXVRP_WERROR "Treat compiler warnings as errors" OFF)
option(FLEXVRP_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)

include(cmake/settings.cmake)
include(cmake/targets.cmake)

add_subdirectory(core)
add_subdirectory(common)
add_subdirectory(coordinator)
add_subdirectory(worker)
add_subdirectory(cli)

if(FLEXVRP_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(benchmarks)
endif()
