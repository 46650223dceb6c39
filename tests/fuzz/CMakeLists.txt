# Replaying a few seeds needs no speed, and optimising would lengthen a cold build.
add_compile_options($<$<CONFIG:Release>:-O0>)

add_library(fuzz_main OBJECT main.cpp)
target_link_libraries(fuzz_main PUBLIC flexvrp_model)
target_compile_definitions(fuzz_main PRIVATE $<$<BOOL:${FLEXVRP_FUZZ}>:FLEXVRP_LIBFUZZER>)
add_library(fuzz_readers STATIC bundle.cpp)
target_link_libraries(fuzz_readers PUBLIC flexvrp_io flexvrp_search)

# flexvrp_fuzzer(NAME LIBRARIES libs... [SEEDS directories...])
# The program NAME_fuzzer, which starts from seeds/NAME and these further directories. With
# FLEXVRP_FUZZ it is a libFuzzer; otherwise it is a test that replays the seeds.
function(flexvrp_fuzzer name)
  cmake_parse_arguments(ARG "" "" "LIBRARIES;SEEDS" ${ARGN})
  add_executable(${name}_fuzzer ${name}_fuzzer.cpp)
  target_link_libraries(${name}_fuzzer PRIVATE fuzz_main ${ARG_LIBRARIES})
  set(seeds tests/fuzz/seeds/${name} ${ARG_SEEDS})
  if(FLEXVRP_FUZZ)
    target_link_options(${name}_fuzzer PRIVATE -fsanitize=fuzzer)
    file(GENERATE OUTPUT ${name}.seeds CONTENT "$<JOIN:${seeds},\n>\n") # For scripts/fuzz.
  else()
    add_test(NAME FuzzSeeds.${name} COMMAND ${name}_fuzzer ${seeds}
             WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  endif()
endfunction()

flexvrp_fuzzer(function LIBRARIES flexvrp_schedule)
flexvrp_fuzzer(json LIBRARIES fuzz_readers SEEDS examples tests/cases)
flexvrp_fuzzer(text LIBRARIES fuzz_readers)
include(${PROJECT_SOURCE_DIR}/packaging/cmake/c_libraries.cmake)
flexvrp_fuzzer(workbook LIBRARIES fuzz_readers flexvrp::zip)
flexvrp_fuzzer(plan LIBRARIES fuzz_readers flexvrp_report)
flexvrp_fuzzer(roads LIBRARIES fuzz_readers flexvrp_roads)
target_sources(roads_fuzzer PRIVATE canned_http.cpp)
flexvrp_fuzzer(cluster LIBRARIES flexvrp_flags)
