# flexvrp_optimise(TARGET level)
# Lowers a release build's level for code outside the search, which keeps a cold build short.
function(flexvrp_optimise target level)
  # Of inline code that several objects hold, the linker keeps any one copy.
  if(level LESS 1)
    message(FATAL_ERROR "${target}: unoptimised copies of inline code would slow the search")
  endif()
  target_compile_options(${target} PRIVATE $<$<OR:$<CONFIG:Release>,$<CONFIG:>>:-O${level}>)
  if(FLEXVRP_SANITIZE AND level EQUAL 1)
    target_compile_options(${target} PRIVATE -Og) # GCC compiles this in half the time of -O1.
  endif()
endfunction()

# flexvrp_unite(TARGET)
# Compiles the target's sources of each folder as one, so that their headers are read and their
# templates instantiated once. Names in anonymous namespaces must then differ within a folder.
function(flexvrp_unite target)
  if(NOT FLEXVRP_UNITY)
    return()
  endif()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  # GCC takes the included sources for headers, which should have no anonymous namespace.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME folder)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${folder})
  endforeach()
endfunction()

# flexvrp_precompile(TARGET)
# Gives a target of level 1 the standard headers, parsed once for all such targets.
function(flexvrp_precompile target)
  # A compiler cache would pass over every source that uses them.
  if(CMAKE_CXX_COMPILER_LAUNCHER OR NOT PROJECT_IS_TOP_LEVEL)
    return()
  endif()
  if(NOT TARGET flexvrp_headers)
    file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/empty.cpp CONTENT "")
    add_library(flexvrp_headers OBJECT EXCLUDE_FROM_ALL ${PROJECT_BINARY_DIR}/empty.cpp)
    target_link_libraries(flexvrp_headers PRIVATE fmt::fmt)
    target_compile_definitions(flexvrp_headers PRIVATE _FILE_OFFSET_BITS=64)
    flexvrp_optimise(flexvrp_headers 1)
    target_precompile_headers(flexvrp_headers PRIVATE
        <algorithm> <array> <charconv> <chrono> <cmath> <deque> <filesystem> <functional> <map>
        <memory> <numeric> <optional> <ranges> <set> <span> <stop_token> <string> <unordered_map>
        <variant> <vector> <fmt/core.h>)
  endif()
  # hiredis asks for this, and GCC uses the headers only where it agrees with them.
  target_compile_definitions(${target} PRIVATE _FILE_OFFSET_BITS=64)
  target_precompile_headers(${target} REUSE_FROM flexvrp_headers)
endfunction()

# flexvrp_library(NAME [AS_ONE] [OPTIMISE level] [PUBLIC libs...] [PRIVATE libs...])
# A static library flexvrp_NAME of the sources in the current directory, built only where needed.
# AS_ONE is for subfolders that are too small to be worth a run of the compiler each.
function(flexvrp_library name)
  cmake_parse_arguments(ARG "AS_ONE" "OPTIMISE" "PUBLIC;PRIVATE" ${ARGN})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  add_library(flexvrp_${name} STATIC EXCLUDE_FROM_ALL ${sources})
  flexvrp_unite(flexvrp_${name})
  if(ARG_AS_ONE)
    set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${name})
  endif()
  target_include_directories(flexvrp_${name} PUBLIC ${PROJECT_SOURCE_DIR})
  target_link_libraries(flexvrp_${name} PUBLIC ${ARG_PUBLIC} PRIVATE ${ARG_PRIVATE})
  if(DEFINED ARG_OPTIMISE)
    flexvrp_optimise(flexvrp_${name} ${ARG_OPTIMISE})
  endif()
  if(ARG_OPTIMISE EQUAL 1)
    flexvrp_precompile(flexvrp_${name})
  endif()
endfunction()

# flexvrp_test(DIRECTORY libs...)
# A GoogleTest program DIRECTORY_test of the sources in tests/DIRECTORY. If it tests
# core/DIRECTORY, it is part of the target core_tests, and its tests have the label "core".
function(flexvrp_test directory)
  file(GLOB sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/tests/${directory}/*.cpp)
  add_executable(${directory}_test ${sources})
  flexvrp_unite(${directory}_test)
  target_link_libraries(${directory}_test PRIVATE ${ARGN} GTest::gmock GTest::gtest_main)
  target_compile_options(${directory}_test PRIVATE -O0)
  target_compile_definitions(${directory}_test PRIVATE FLEXVRP_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  set(label program)
  if(IS_DIRECTORY ${PROJECT_SOURCE_DIR}/core/${directory})
    set(label core)
    add_dependencies(core_tests ${directory}_test)
  endif()
  # The limits are there only to end a test that hangs.
  set(seconds 1200)
  if(CMAKE_CROSSCOMPILING_EMULATOR)
    set(seconds 24000) # Tests are about 20 times slower under qemu.
  endif()
  gtest_discover_tests(${directory}_test DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 300
                       PROPERTIES TIMEOUT ${seconds} LABELS ${label})
endfunction()
