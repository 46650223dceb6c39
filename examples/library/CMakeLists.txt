cmake_minimum_required(VERSION 3.25)
project(first_plan LANGUAGES CXX)

set(FLEXVRP_GIT_URL "" CACHE STRING "Build flexvrp from this repository, in place of an installed one")
set(FLEXVRP_GIT_TAG main CACHE STRING "Its branch, tag or commit")

if(FLEXVRP_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(flexvrp GIT_REPOSITORY ${FLEXVRP_GIT_URL} GIT_TAG ${FLEXVRP_GIT_TAG})
  FetchContent_MakeAvailable(flexvrp)
else()
  find_package(flexvrp 0.1 REQUIRED)
endif()

add_executable(first_plan main.cpp)
target_link_libraries(first_plan PRIVATE flexvrp::core)
